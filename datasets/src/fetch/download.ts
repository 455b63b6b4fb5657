import { existsSync, statSync } from "node:fs";
import { open, rm } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { renamePatiently } from "@perennial/disk";
import type { Dispatcher } from "undici";
import { unwritable } from "../cache.ts";
import { fileNameOf, type RemoteFile } from "../catalogue.ts";
import { DataError, messageOf, type ProgressOptions } from "../dataset.ts";
import { sha256OfFile } from "../fingerprint.ts";
import { codeOf, ProxyFailure, Refusal, withResponse } from "./request.ts";

export interface DownloadOptions extends ProgressOptions {
  /** The waits between attempts that bring nothing new; the download fails when they run out. */
  readonly retryMilliseconds?: readonly number[];
  /** The longest that a server's `Retry-After` can make one wait. */
  readonly longestWaitSeconds?: number;
}

/** The server has said when to come back. */
class Busy extends Error {
  constructor(
    status: number,
    readonly seconds: number,
  ) {
    super(`the server answered with status ${status} and asks for a wait of ${seconds} s`);
  }
}

/** Fetches a file to `path`, which appears only once the hash is right. An earlier partial download is resumed. */
export async function download(file: RemoteFile, path: string, options: DownloadOptions): Promise<void> {
  if (existsSync(path)) return;
  const partial = `${path}.part`;
  // Bytes left by an earlier command may be the bad ones, so those get a second try from the start.
  for (let tries = sizeOf(partial) > 0 ? 2 : 1; ; tries--) {
    await complete(file, partial, options);
    const sha256 = await sha256OfFile(partial);
    if (sha256 === file.sha256) return renamePatiently(partial, path);
    await rm(partial);
    if (tries === 1) throw new Error(`its SHA-256 is ${sha256} instead of ${file.sha256}`);
  }
}

async function complete(file: RemoteFile, partial: string, options: DownloadOptions): Promise<void> {
  const { retryMilliseconds: waits = [500, 1500, 4000], longestWaitSeconds = 60, onNotice } = options;
  let furthest = sizeOf(partial);
  for (let failures = 0; sizeOf(partial) < file.bytes; ) {
    try {
      await transfer(file, partial, options);
    } catch (error) {
      if (error instanceof DataError) throw error;
      if (sizeOf(partial) > furthest) failures = 0;
      furthest = Math.max(furthest, sizeOf(partial));
      const last = failures === waits.length;
      if (error instanceof ProxyFailure && (error.lasting || last)) throw new DataError(error.message);
      if (error instanceof Refusal || codeOf(error) === "ENOTFOUND" || last)
        throw new Error(messageOf(error) || codeOf(error));
      const seconds = error instanceof Busy ? Math.min(error.seconds, longestWaitSeconds) : 0;
      if (error instanceof Busy) {
        const capped = seconds < error.seconds ? ", the longest that Perennial waits," : "";
        onNotice?.(`Waiting ${seconds} s${capped} for ${fileNameOf(file)}: ${error.message}.`);
      }
      await sleep(Math.max(waits[failures++], seconds * 1000));
    }
  }
}

function transfer(file: RemoteFile, partial: string, { onProgress }: DownloadOptions): Promise<void> {
  const held = sizeOf(partial);
  const headers = {
    "user-agent": "perennial",
    "accept-encoding": "identity",
    ...(held > 0 && { range: `bytes=${held}-` }),
  };
  return withResponse(file.url, headers, async (response) => {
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
  });
}

/** Where in the file the response begins: a server may ignore the range and start again. */
function startOf({ statusCode, headers }: Dispatcher.ResponseData, file: RemoteFile, held: number): number {
  if (statusCode !== 200 && statusCode !== 206) {
    const passing = statusCode >= 500 || [408, 416, 429].includes(statusCode);
    const seconds = secondsToWait(headers);
    if (passing && seconds > 0) throw new Busy(statusCode, seconds);
    const hint = statusCode === 401 ? ", so it wants a user and password, or other ones" : "";
    throw new (passing ? Error : Refusal)(`the server answered with status ${statusCode}${hint}`);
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

/** NaN without a readable `Retry-After`. A date counts from the server's own clock, since ours may be wrong. */
function secondsToWait(headers: Dispatcher.ResponseData["headers"]): number {
  const text = String(headers["retry-after"]).trim();
  if (/^\d+(\.\d+)?$/.test(text)) return Number(text);
  // One of HTTP's three forms of a date names no zone.
  const timeOf = (date: string): number => Date.parse(/\d:\d\d \d{4}$/.test(date) ? `${date} GMT` : date);
  return Math.ceil((timeOf(text) - (timeOf(String(headers.date)) || Date.now())) / 1000);
}

function sizeOf(path: string): number {
  return statSync(path, { throwIfNoEntry: false })?.size ?? 0;
}

function rethrowUnwritable(error: unknown): never {
  throw unwritable(error);
}
