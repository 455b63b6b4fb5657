// Where things were made and used, for --debug. Unless origins are being traced, each function here does nothing.

export interface OriginListener {
  made(thing: object): void;
  /** The numbers of a matrix are about to go to a network or to a plugin. */
  used(thing: object): void;
}

interface Tracing {
  readonly origins: WeakMap<object, { readonly stack: Error; readonly source: object | undefined }>;
  readonly listener: OriginListener;
  source?: object;
}

let tracing: Tracing | undefined;

export function noteOrigin(thing: object): void {
  tracing?.origins.set(thing, { stack: new Error(), source: tracing.source });
  tracing?.listener.made(thing);
}

export function noteUse(thing: object): void {
  tracing?.listener.used(thing);
}

/** What is made from now on belongs to the gradient of `source`. */
export function noteDerivation(source: object | undefined): void {
  if (tracing) tracing.source = source;
}

/** The stack that made `thing`. */
export const originOf = (thing: object): Error | undefined => tracing?.origins.get(thing)?.stack;

export const derivedFrom = (thing: object): object | undefined => tracing?.origins.get(thing)?.source;

export function tracingOrigins<Result>(listener: OriginListener, use: () => Result): Result {
  tracing = { origins: new WeakMap(), listener };
  try {
    return use();
  } finally {
    tracing = undefined;
  }
}
