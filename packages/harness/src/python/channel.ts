// Blocking calls to Python, through two named pipes: a run's loop never yields, so Node's own pipes would stay silent.
import { execFileSync, spawn } from "node:child_process";
import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeSync } from "node:fs";
import { constants, tmpdir } from "node:os";
import { join } from "node:path";
import { StringDecoder } from "node:string_decoder";
import { errorCode } from "@perennial/store";
import { PythonError } from "./error.ts";
import { interpreter, MAIN_SCRIPT, pythonEnvironment } from "./interpreter.ts";

/** The kinds of packet, as in _main.py. Each has its kind and its length in two bytes apiece. */
const [PART, ANSWER, FAILURE, PRINTED] = [0, 1, 2, 3];
const PACKET_HEADER = 4;

/** This thread's, with torch imported and no run. They end when its pipes close, however that comes about. */
const idle: Channel[] = [];

export class Channel {
  readonly #requests: number;
  readonly #replies: number;
  readonly #inbox = Buffer.allocUnsafe(1 << 16);
  readonly #printed = new StringDecoder();
  #start = 0;
  #end = 0;
  #death: PythonError | undefined;

  static open(): Channel {
    const python = interpreter();
    const index = idle.findIndex((channel) => channel.python === python);
    return index < 0 ? new Channel(python) : idle.splice(index, 1)[0];
  }

  private constructor(private readonly python: string) {
    const [requests, replies] = pipes();
    // In a group of its own, which it ends as a whole, and which Ctrl-C does not reach before a checkpoint is saved.
    spawn(python, [MAIN_SCRIPT, "serve"], {
      detached: true,
      env: pythonEnvironment(),
      stdio: ["ignore", "ignore", "inherit", requests.read, replies.write],
    })
      .on("error", () => {})
      .unref();
    closeSync(requests.read);
    closeSync(replies.write);
    [this.#requests, this.#replies] = [requests.write, replies.read];
  }

  /** The answer is valid until the next request. */
  ask(request: Uint8Array): Buffer {
    const { kind, data } = this.#exchange(request);
    if (kind === ANSWER) return data;
    throw kind === FAILURE ? new PythonError(data.toString()) : this.#bury(data.toString());
  }

  /** Waits until the run's process has ended on this `request`, and keeps the warm one for the next run. */
  close(request: Uint8Array): void {
    if (this.#death) return;
    const { data } = this.#exchange(request);
    if (data.toString() === "0") idle.push(this);
    else this.#bury("");
  }

  #exchange(request: Uint8Array): { kind: number; data: Buffer } {
    if (this.#death) throw this.#death;
    try {
      for (let sent = 0; sent < request.length; ) sent += patiently(() => writeSync(this.#requests, request, sent));
    } catch (error) {
      // Its last words say why.
      if (errorCode(error) !== "EPIPE") throw error;
    }
    const parts: Buffer[] = [];
    while (this.#fill(PACKET_HEADER)) {
      const [kind, length] = [this.#inbox.readUInt16LE(this.#start), this.#inbox.readUInt16LE(this.#start + 2)];
      if (!this.#fill(PACKET_HEADER + length)) break;
      this.#start += PACKET_HEADER + length;
      const data = this.#inbox.subarray(this.#start - length, this.#start);
      if (kind === PART) parts.push(Buffer.from(data));
      else if (kind !== PRINTED) return { kind, data: parts.length > 0 ? Buffer.concat([...parts, data]) : data };
      else if (length > 0) process.stderr.write(this.#printed.write(data));
    }
    return { kind: -1, data: Buffer.alloc(0) };
  }

  /** False at the pipe's end. Packets come ten times a second whatever the plugin does, so the thread can be stopped. */
  #fill(bytes: number): boolean {
    while (this.#end - this.#start < bytes) {
      this.#inbox.copyWithin(0, this.#start, this.#end);
      this.#end -= this.#start;
      this.#start = 0;
      const read = patiently(() =>
        readSync(this.#replies, this.#inbox, this.#end, this.#inbox.length - this.#end, null),
      );
      if (read === 0) return false;
      this.#end += read;
    }
    return true;
  }

  #bury(status: string): PythonError {
    closeSync(this.#requests);
    closeSync(this.#replies);
    const signal = Object.entries(constants.signals).find(([, number]) => number === -Number(status))?.[0];
    const how = /^-?\d+$/.test(status) ? ` (${signal ?? `exit code ${status}`})` : "";
    const hint = signal === "SIGKILL" ? ", most likely because it used up memory" : "";
    this.#death = new PythonError(`The run's Python, ${this.python}, died${how}${hint}.`);
    return this.#death;
  }
}

function patiently(transfer: () => number): number {
  try {
    return transfer();
  } catch (error) {
    if (errorCode(error) === "EINTR") return patiently(transfer);
    throw error;
  }
}

function pipes(): { read: number; write: number }[] {
  const folder = mkdtempSync(join(tmpdir(), "perennial-python-"));
  try {
    const paths = ["requests", "replies"].map((name) => join(folder, name));
    execFileSync("mkfifo", paths, { env: { PATH: `${process.env.PATH}:/usr/bin:/bin` } });
    return paths.map((path) => {
      // Opening one end waits for the other, unless both are open already.
      const both = openSync(path, "r+");
      const ends = { read: openSync(path, "r"), write: openSync(path, "w") };
      closeSync(both);
      return ends;
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
