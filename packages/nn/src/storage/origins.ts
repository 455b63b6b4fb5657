let tracing: { readonly origins: WeakMap<object, Error>; readonly hear: (thing: object) => void } | undefined;

/** While origins are traced, remembers the stack that made `thing`. Otherwise it does nothing. */
export function noteOrigin(thing: object): void {
  tracing?.origins.set(thing, new Error());
  tracing?.hear(thing);
}

export const originOf = (thing: object): Error | undefined => tracing?.origins.get(thing);

/** Traces origins during `use`, and tells `hear` of each thing as it is made. */
export function tracingOrigins<Result>(hear: (thing: object) => void, use: () => Result): Result {
  tracing = { origins: new WeakMap(), hear };
  try {
    return use();
  } finally {
    tracing = undefined;
  }
}
