import { createHash } from "node:crypto";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { createServer } from "node:http";
import { afterEach, expect, test, vi } from "vitest";
import { isCached } from "../src/cache.ts";
import { pull } from "../src/fetch/pull.ts";
import { importDataset, loadDataset } from "../src/index.ts";
import { file, refusal, scratch, useScratch } from "./helpers.ts";

useScratch();

const body = Buffer.from(`a,label\n${"0.5,0\n1.5,1\n".repeat(50)}`);
const corrupt = Buffer.from(body.toString().replace("0.5", "0.6"));
// A connection is cut once the client has stored what was sent, so that no test depends on timing.
const cuts = [];
const quickly = { retryMilliseconds: [1, 1], onProgress: () => cuts.pop()?.destroy() };
const entryAt = (origin) => ({
  id: "toy",
  title: "Toy",
  classes: ["low", "high"],
  source: {
    files: [{ url: `${origin}/toy.csv`, bytes: body.length, sha256: createHash("sha256").update(body).digest("hex") }],
  },
});

const servers = [];
afterEach(() => {
  cuts.length = 0;
  for (const server of servers.splice(0)) server.close().closeAllConnections();
});

/** Answers each request with the next handler, and with the last from then on. */
async function serve(...handlers) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push({ url: request.url, range: request.headers.range });
    handlers[Math.min(requests.length, handlers.length) - 1](
      response,
      Number(/\d+/.exec(request.headers.range ?? "0")),
    );
  });
  servers.push(server);
  await once(server.listen(0, "127.0.0.1"), "listening");
  const origin = `http://127.0.0.1:${server.address().port}`;
  return { origin, requests, entry: entryAt(origin) };
}

const head = (response, start) =>
  response.writeHead(start ? 206 : 200, {
    "content-length": body.length - start,
    ...(start && { "content-range": `bytes ${start}-${body.length - 1}/${body.length}` }),
  });
const whole = (response, start) => head(response, start).end(body.subarray(start));
const status = (code) => (response) => response.writeHead(code).end();
const cut = (bytes) => (response, start) => {
  head(response, start).write(bytes.subarray(start, start + 100));
  cuts.push(response);
};

test("downloads with progress, names the classes and keeps no download", async () => {
  const { entry } = await serve(whole);
  const onProgress = vi.fn();
  await pull(entry, { onProgress });
  expect(await loadDataset("toy")).toMatchObject({ classes: ["low", "high"], train: { count: 100 } });
  expect(onProgress).toHaveBeenCalledWith({
    label: "Downloading toy.csv",
    done: body.length,
    total: body.length,
  });
  expect(readdirSync(scratch("cache/datasets/downloads"))).toEqual([]);
});

test("follows a redirect and retries a busy server", async () => {
  const { entry, requests } = await serve(
    status(503),
    (response) => response.writeHead(302, { location: "/moved" }).end(),
    whole,
  );
  await pull(entry, quickly);
  expect(requests.map(({ url }) => url)).toEqual(["/toy.csv", "/toy.csv", "/moved"]);
});

test("resumes cut connections for as long as they bring something new", async () => {
  const { entry, requests } = await serve(cut(body));
  await pull(entry, quickly);
  expect(requests.map(({ range }) => range)).toEqual([undefined, ...[1, 2, 3, 4, 5, 6].map((n) => `bytes=${n}00-`)]);
});

test("starts again when the server ignores the range", async () => {
  const { entry } = await serve(cut(body), (response) => whole(response, 0));
  expect((await pull(entry, quickly)).trainCount).toBe(100);
});

test("a later pull resumes, and starts again if the kept bytes were bad", async () => {
  const { entry, requests } = await serve(cut(corrupt), status(404), whole);
  await refusal(pull(entry, quickly));
  await pull(entry, quickly);
  expect(requests.slice(2).map(({ range }) => range)).toEqual(["bytes=100-", undefined]);
});

test.each([
  [
    "an error page with status 200",
    (response) => response.writeHead(200, { "content-type": "text/html" }).end("<html>"),
    /web page/,
  ],
  ["a wrong hash", (response) => response.end(corrupt), /SHA-256 is \w{64} instead of/],
  ["a wrong size", (response) => response.end("a"), /has 1 bytes instead of/],
  ["too much", (response) => response.writeHead(200).write(Buffer.concat([body, body])), /more than/],
  ["a missing file", status(404), /status 404/],
  ["a lasting failure", status(500), /status 500/],
  ["a dropped connection", (response) => response.destroy(), /closed/],
  ["a loop of redirects", (response) => response.writeHead(302, { location: "/toy.csv" }).end(), /302|loop/i],
])("refuses %s, and says how to import instead", async (_, handler, cause) => {
  const { entry } = await serve(handler);
  const message = await refusal(pull(entry, quickly));
  expect(message).toMatch(cause);
  expect(message).toContain("perennial data import toy.csv --name toy");
  expect(isCached("toy")).toBe(false);
});

test("takes a mirror from the option or the environment", async () => {
  const [official, mirror] = [await serve(status(404)), await serve(whole)];
  vi.stubEnv("PERENNIAL_MIRROR", `${mirror.origin}/b`);
  await pull(official.entry, { mirror: `${mirror.origin}/a/` });
  await pull(official.entry, {});
  expect([official.requests, mirror.requests.map(({ url }) => url)]).toEqual([[], ["/a/toy.csv", "/b/toy.csv"]]);
});

test("honours HTTP_PROXY and NO_PROXY", async () => {
  const [official, proxy] = [await serve(whole), await serve(whole)];
  vi.stubEnv("HTTP_PROXY", proxy.origin);
  await pull(official.entry, quickly);
  expect([official.requests, proxy.requests.map(({ url }) => url)]).toEqual([[], [`${official.origin}/toy.csv`]]);
  vi.stubEnv("NO_PROXY", "127.0.0.1");
  await pull(official.entry, quickly);
  expect([official.requests.length, proxy.requests.length]).toEqual([1, 1]);
});

test("two pulls at once both succeed", async () => {
  const { entry } = await serve(whole);
  const [first, second] = await Promise.all([pull(entry, quickly), pull(entry, quickly)]);
  expect(first).toEqual(second);
});

test("import recognises a pinned file under any name, and keeps its id from other content", async () => {
  const { entry } = await serve(status(404));
  const { dataset, official } = await importDataset([file("download (1).csv", body)], {}, [entry]);
  expect([dataset.id, dataset.classes, official]).toEqual(["toy", ["low", "high"], "toy"]);
  const impostor = importDataset([file("toy.csv", corrupt)], { name: "toy", replace: true }, [entry]);
  expect(await refusal(impostor)).toMatch(/does not match the official Toy/);
});
