import { unescape as percentDecoded } from "node:querystring";

export interface Credentials {
  readonly username: string;
  readonly password: string;
}

/** Reads the `user:password` of an address. A `%` that begins no escape stands for itself. */
export function credentialsOf(userinfo: string): Credentials {
  const [username, ...rest] = userinfo.split(":");
  return { username: percentDecoded(username), password: percentDecoded(rest.join(":")) };
}

export function basicAuthorization({ username, password }: Credentials): string {
  return `Basic ${Buffer.from(`${username}:${password}`).toString("base64")}`;
}

/** An address fit to be shown, even one so malformed that no parser finds its password. */
export function masked(address: string): string {
  return address.replace(/^([a-z\d]+:\/\/)?.*@/is, "$1***@");
}
