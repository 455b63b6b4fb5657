import type { Dispatcher } from "undici";
import { messageOf } from "../dataset.ts";
import { basicAuthorization, credentialsOf } from "./credentials.ts";
import { type ProxySetting, proxyFor } from "./proxy.ts";

const SILENCE_MILLISECONDS = 30_000;
const MOST_REDIRECTS = 10;
const REDIRECTS = [300, 301, 302, 303, 307, 308];

/** A failure that another attempt would only repeat. */
export class Refusal extends Error {}

/** The proxy is at fault, so another address for the file would not help. */
export class ProxyFailure extends Error {
  constructor(
    { variable, address }: ProxySetting,
    problem: string,
    readonly lasting: boolean,
  ) {
    super(`The proxy ${address}, which ${variable} names, ${problem}`);
  }
}

/** Lends the response to a GET. Redirects are followed here, since each hop has its own proxy and credentials. */
export async function withResponse(
  address: string,
  headers: Readonly<Record<string, string>>,
  use: (response: Dispatcher.ResponseData) => Promise<void>,
): Promise<void> {
  const first = new URL(address);
  const login = (first.username || first.password) && credentialsOf(`${first.username}:${first.password}`);
  for (let url = first, hops = 0; hops <= MOST_REDIRECTS; hops++) {
    const proxy = proxyFor(url);
    const agent = await agentFor(proxy);
    try {
      const response = await agent.request({
        method: "GET",
        origin: url.origin,
        path: url.pathname + url.search,
        headers: {
          ...headers,
          ...(login && url.origin === first.origin && { authorization: basicAuthorization(login) }),
        },
        headersTimeout: SILENCE_MILLISECONDS,
        bodyTimeout: SILENCE_MILLISECONDS,
      });
      // Dropping a body that was not read to its end raises an abort error, which is no news.
      response.body.on("error", () => {});
      const { location } = response.headers;
      if (!REDIRECTS.includes(response.statusCode) || typeof location !== "string") return await use(response);
      url = redirected(url, location);
    } catch (error) {
      throw proxy ? blamed(proxy, url, error) : error;
    } finally {
      await agent.destroy();
    }
  }
  throw new Refusal(`the server redirects in a loop, or more than ${MOST_REDIRECTS} times`);
}

async function agentFor(proxy?: ProxySetting): Promise<Dispatcher> {
  const { Agent, ProxyAgent } = await import("undici");
  if (!proxy) return new Agent();
  const { address, credentials } = proxy;
  const login = credentials && (address.startsWith("socks") ? credentials : { token: basicAuthorization(credentials) });
  // Many proxies refuse to tunnel to port 80, so plain HTTP is forwarded.
  return new ProxyAgent({ uri: address, proxyTunnel: false, ...login });
}

function redirected(from: URL, location: string): URL {
  const url = URL.canParse(location, from.href) ? new URL(location, from) : undefined;
  if (url?.protocol === "http:" || url?.protocol === "https:") return url;
  throw new Refusal("the server redirects to something that is not an http or https address");
}

export const codeOf = (error: unknown): string => (error instanceof Error && "code" in error ? String(error.code) : "");

/** With a proxy, the only host that this process looks up or connects to is the proxy. */
function blamed(proxy: ProxySetting, url: URL, error: unknown): unknown {
  if (!(error instanceof Error) || error.name === "DataError") return error;
  const code = codeOf(error);
  const otherwise = `or add ${url.hostname} to no_proxy.`;
  if (/^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN|E(HOST|NET)UNREACH|UND_ERR_CONNECT_TIMEOUT)$/.test(code)) {
    const problem = `cannot be reached: ${messageOf(error) || code}. Mend or unset ${proxy.variable}, ${otherwise}`;
    return new ProxyFailure(proxy, problem, code === "ENOTFOUND");
  }
  if (/\(407\)|status 407/.test(error.message)) {
    const problem = proxy.credentials ? "refuses the user and password" : "asks for a user and password";
    return new ProxyFailure(proxy, `${problem}. Set ${proxy.variable} to http://USER:PASSWORD@HOST:PORT.`, true);
  }
  const status = /^Proxy response \((\d+)\)/.exec(error.message)?.[1];
  if (status) error.message = `the connection was refused with status ${status}`;
  // Either end may be at fault, and a mirror may well get through.
  error.message = `${error.message || code} (through the proxy ${proxy.address}, which ${proxy.variable} names)`;
  return error;
}
