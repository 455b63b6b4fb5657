import { existsSync, statSync } from "node:fs";
import { open, rm } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { renamePatiently } from "@perennial/disk";
import type { Dispatcher } from "undici";
import { unwritable } from "../cache.ts";
import { fileNameOf, type RemoteFile } from "../catalogue.ts";
import { DataError, messageOf, type ProgressOptions } from "../dataset.ts";
import { sha256OfFile } from "../fingerprint.ts";

export interface DownloadOptions extends ProgressOptions {
  /** The waits between attempts that bring nothing new; the download fails when they run out. */
  readonly retryMilliseconds?: readonly number[];
}

const SILENCE_MILLISECONDS = 30_000;

/** A failure that another attempt would only repeat. */
class Refusal extends Error {}

/** Fetches a file to `path`, which appears only once the hash is right. An earlier partial download is resumed. */
export async function download(file: RemoteFile, path: string, options: DownloadOptions): Promise<void> {
  if (existsSync(path)) return;
  const { EnvHttpProxyAgent, interceptors } = await import("undici");
  // Many proxies refuse to tunnel to port 80, so plain HTTP is forwarded.
  const agent = new EnvHttpProxyAgent({ proxyTunnel: false });
  const dispatcher = agent.compose(interceptors.redirect({ maxRedirections: 10 }));
  const partial = `${path}.part`;
  try {
    // Bytes left by an earlier command may be the bad ones, so those get a second try from the start.
    for (let tries = sizeOf(partial) > 0 ? 2 : 1; ; tries--) {
      await complete(file, partial, dispatcher, options);
      const sha256 = await sha256OfFile(partial);
      if (sha256 === file.sha256) return renamePatiently(partial, path);
      await rm(partial);
      if (tries === 1) throw new Error(`its SHA-256 is ${sha256} instead of ${file.sha256}`);
    }
  } finally {
    await agent.destroy();
  }
}

async function complete(
  file: RemoteFile,
  partial: string,
  dispatcher: Dispatcher,
  options: DownloadOptions,
): Promise<void> {
  const waits = options.retryMilliseconds ?? [500, 1500, 4000];
  let furthest = sizeOf(partial);
  for (let failures = 0; sizeOf(partial) < file.bytes; ) {
    try {
      await transfer(file, partial, dispatcher, options);
    } catch (error) {
      if (error instanceof DataError) throw error;
      const code = error instanceof Error && "code" in error ? String(error.code) : "";
      if (sizeOf(partial) > furthest) failures = 0;
      furthest = Math.max(furthest, sizeOf(partial));
      if (error instanceof Refusal || code === "ENOTFOUND" || failures === waits.length)
        throw new Error(messageOf(error) || code);
      await sleep(waits[failures++]);
    }
  }
}

async function transfer(
  file: RemoteFile,
  partial: string,
  dispatcher: Dispatcher,
  { onProgress }: DownloadOptions,
): Promise<void> {
  const { request } = await import("undici");
  const held = sizeOf(partial);
  const response = await request(file.url, {
    dispatcher,
    headers: { "user-agent": "perennial", "accept-encoding": "identity", ...(held > 0 && { range: `bytes=${held}-` }) },
    headersTimeout: SILENCE_MILLISECONDS,
    bodyTimeout: SILENCE_MILLISECONDS,
  });
  // Dropping a body that was not read to its end raises an abort error, which is no news.
  response.body.on("error", () => {});
  try {
    if (response.statusCode === 416) await rm(partial, { force: true });
    let done = startOf(response, file, held);
    const target = await open(partial, done === 0 ? "w" : "a").catch(rethrowUnwritable);
    try {
      for await (const chunk of response.body) {
        done += chunk.length;
        if (done > file.bytes) throw new Refusal(`the server sent more than the file's ${file.bytes} bytes`);
        await target.appendFile(chunk).catch(rethrowUnwritable);
        onProgress?.({ label: `Downloading ${fileNameOf(file)}`, done, total: file.bytes });
      }
    } finally {
      await target.close();
    }
    if (done < file.bytes) throw new Error(`the server stopped after ${done} of ${file.bytes} bytes`);
  } finally {
    response.body.destroy();
  }
}

/** Where in the file the response begins: a server may ignore the range and start again. */
function startOf({ statusCode, headers }: Dispatcher.ResponseData, file: RemoteFile, held: number): number {
  if (statusCode !== 200 && statusCode !== 206) {
    const passing = statusCode >= 500 || [408, 416, 429].includes(statusCode);
    throw new (passing ? Error : Refusal)(`the server answered with status ${statusCode}`);
  }
  const start = statusCode === 206 ? held : 0;
  const length = Number(headers["content-length"]);
  if (String(headers["content-type"]).includes("html") && start + length !== file.bytes) {
    throw new Refusal("the server sent a web page, perhaps an error or a login page, instead of the file");
  }
  if (statusCode === 200 && length >= 0 && length !== file.bytes) {
    throw new Refusal(`the server's file has ${length} bytes instead of ${file.bytes}`);
  }
  if (statusCode === 206 && !String(headers["content-range"]).startsWith(`bytes ${held}-`)) {
    throw new Refusal("the server sent another part of the file than was asked for");
  }
  return start;
}

function sizeOf(path: string): number {
  return statSync(path, { throwIfNoEntry: false })?.size ?? 0;
}

function rethrowUnwritable(error: unknown): never {
  throw unwritable(error);
}
