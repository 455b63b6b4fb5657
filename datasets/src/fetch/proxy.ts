import { BlockList, isIP } from "node:net";
import { DataError } from "../dataset.ts";
import { type Credentials, credentialsOf, masked } from "./credentials.ts";

export interface ProxySetting {
  /** The environment variable that names it, in the user's spelling. */
  readonly variable: string;
  /** Without the credentials. */
  readonly address: string;
  readonly credentials?: Credentials;
}

/** The proxy that the environment sets for `url`. A variable that does not apply to it may hold anything. */
export function proxyFor(url: URL): ProxySetting | undefined {
  const exempt = setting("no_proxy").value.split(/[,\s]+/);
  if (exempt.some((entry) => entry && covers(entry.toLowerCase(), url))) return undefined;
  const names = url.protocol === "https:" ? ["https_proxy", "all_proxy", "http_proxy"] : ["http_proxy", "all_proxy"];
  const chosen = names.map(setting).find(({ value }) => value);
  return chosen && parsed(chosen.variable, chosen.value);
}

function setting(name: string): { variable: string; value: string } {
  const variable = process.env[name] === undefined ? name.toUpperCase() : name;
  return { variable, value: process.env[variable]?.trim() ?? "" };
}

function parsed(variable: string, value: string): ProxySetting {
  // The password ends at the last "@". A URL parser would take the user for the host if it held a "/" or a "#".
  const [, scheme = "http", userinfo, host] = /^(?:([a-z\d]+):\/\/)?(?:(.*)@)?(.*)$/is.exec(value) ?? [];
  // Host names are always left to a SOCKS proxy, which is what socks5h asks for.
  const protocol = scheme.toLowerCase().replace(/^socks(5h)?$/, "socks5");
  const address = `${protocol}://${host.replace(/\/.*/s, "")}`;
  if (!["http", "https", "socks5"].includes(protocol) || !/^[^/]*[^/:](\/|$)/.test(host) || !URL.canParse(address)) {
    throw new DataError(
      `${variable} is "${masked(value)}", which is not the address of an http, https or socks5 proxy. ` +
        "Set it to HOST:PORT or http://USER:PASSWORD@HOST:PORT, or unset it.",
    );
  }
  return { variable, address, credentials: userinfo ? credentialsOf(userinfo) : undefined };
}

const bare = (host: string): string => host.replace(/^\[|\]$|\.$/g, "");

/** Whether an entry of `no_proxy` stands for the host of `url`. */
function covers(entry: string, url: URL): boolean {
  if (entry === "*") return true;
  const [, name = entry, port] = /^(\[.*\]|[^:]*):(\d+)$/.exec(entry) ?? [];
  if (port && port !== (url.port || (url.protocol === "https:" ? "443" : "80"))) return false;
  const host = bare(url.hostname);
  if (isIP(host)) return inRange(host, bare(name));
  return `.${host}`.endsWith(`.${bare(name).replace(/^\*?\./, "")}`);
}

function inRange(address: string, range: string): boolean {
  const [family, width] = isIP(address) === 6 ? (["ipv6", 128] as const) : (["ipv4", 32] as const);
  const [start, bits = String(width)] = range.split("/");
  if (isIP(start) !== isIP(address) || !/^\d+$/.test(bits) || Number(bits) > width) return false;
  const list = new BlockList();
  list.addSubnet(start, Number(bits), family);
  return list.check(address, family);
}
