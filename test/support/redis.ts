// A Redis server of a test's own, and workers for it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { expect, onTestFinished, vi } from "vitest";
import { type Started, start } from "./command.ts";
import { folderWith } from "./folder.ts";
import { TINY } from "./plugins.ts";

export const PASSWORD = "open-sesame";

/** The backend is a worker's to set. */
export const SETTING = TINY.replace(" --backend wasm", "");

/** The URL of a server that lasts as long as the test. With `tls`, the options for that, it speaks nothing else. */
export async function startRedis(tls?: readonly string[]): Promise<string> {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  const ports = tls ? ["--port", "0", "--tls-port", `${port}`, ...tls] : ["--port", `${port}`];
  const options = ["--bind", "127.0.0.1", ...ports, "--requirepass", PASSWORD, "--save", ""];
  const server = spawn("redis-server", options, { cwd: folderWith() });
  onTestFinished(() => void server.kill());
  let log = "";
  server.stdout.on("data", (text) => {
    log += text;
  });
  await vi.waitFor(() => expect(log).toContain("Ready to accept"), { timeout: 60_000 });
  return `redis${tls ? "s" : ""}://:${PASSWORD}@127.0.0.1:${port}`;
}

export const said = (process: Started, text: string) =>
  vi.waitFor(() => expect(process.stderr()).toContain(text), { timeout: 90_000 });

export const startWorker = (folder: string, url: string, stallAfter = 5) =>
  start(folder, `worker --queue ${url} --jobs 1 --backend wasm --stall-after ${stallAfter} --checkpoints saved`);
