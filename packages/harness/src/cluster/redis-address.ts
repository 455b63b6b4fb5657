import { X509Certificate } from "node:crypto";
import { readFileSync } from "node:fs";
import { isIP } from "node:net";
import { type ConnectionOptions, createSecureContext } from "node:tls";
import { InputError } from "../errors.ts";

/** As redis-py names them. */
const TLS_FILES = ["ssl_ca_certs", "ssl_certfile", "ssl_keyfile"];

export interface RedisAddress {
  /** Host and port. Messages quote no other part of the URL, since any may hold a secret. */
  readonly server: string;
  readonly host: string;
  readonly port: number;
  readonly db: number;
  readonly username?: string;
  readonly password?: string;
  readonly tls?: ConnectionOptions;
}

export function parseRedisAddress(address: string): RedisAddress {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url?.hostname || !/^rediss?:$/.test(url.protocol) || !/^\/?\d*$/.test(url.pathname) || url.hash) {
    throw malformed();
  }
  const secure = url.protocol === "rediss:";
  if (![...url.searchParams.keys()].every((key) => secure && TLS_FILES.includes(key))) throw malformed();
  const host = url.hostname.replace(/^\[|\]$/g, "");
  return {
    server: url.host,
    host,
    port: Number(url.port || 6379),
    db: Number(url.pathname.slice(1)),
    username: decoded(url.username) || undefined,
    password: decoded(url.password) || process.env.PERENNIAL_REDIS_PASSWORD,
    tls: secure ? tlsOptions(host, url.searchParams) : undefined,
  };
}

function malformed(): InputError {
  return new InputError(
    "The queue must have the form redis://[USER:PASSWORD@]HOST[:PORT][/DATABASE], or rediss:// for TLS. " +
      "Percent-encode signs in a password, or give it in PERENNIAL_REDIS_PASSWORD. " +
      `Only rediss:// takes parameters: ${TLS_FILES.join(", ")}.`,
  );
}

function tlsOptions(host: string, parameters: URLSearchParams): ConnectionOptions {
  const [ca, cert, key = cert] = TLS_FILES.map((name) => {
    const path = parameters.get(name);
    if (path === null) return undefined;
    return orElse(`Cannot read the file that the queue's ${name} names`, () => readFileSync(path));
  });
  // Node passes over authorities that it cannot read, and half a pair, in silence.
  if (ca) orElse("The queue's ssl_ca_certs must hold certificates as PEM", () => new X509Certificate(ca.toString()));
  if (key && !cert) throw new InputError("The queue's ssl_keyfile needs an ssl_certfile.");
  if (cert) {
    orElse("The queue's ssl_certfile and ssl_keyfile must hold a certificate and its unencrypted key as PEM", () =>
      createSecureContext({ cert, key }),
    );
  }
  // Node sends no server name unless it is given one, and TLS allows no IP address there.
  return { ca, cert, key, servername: isIP(host) ? undefined : host };
}

function orElse<Result>(complaint: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw new InputError(`${complaint} (${(error as NodeJS.ErrnoException).code}).`);
  }
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
