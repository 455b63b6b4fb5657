// Servers as sites run them: shared, restricted, behind TLS, or out of order.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createServer } from "node:tls";
import { Redis } from "ioredis";
import { expect, onTestFinished, test, vi } from "vitest";
import { perennial, start } from "../support/command.ts";
import { folderWith } from "../support/folder.ts";
import { HELD, optimizer } from "../support/plugins.ts";
import { PASSWORD, SETTING, said, startRedis, startWorker } from "../support/redis.ts";

const MINE = { "plugins/mine.ts": optimizer("mine") };
const submit = (folder, url, method = "sgd") =>
  start(folder, `run ${SETTING} --method ${method} --json --queue ${url}`);

function administer(url: string, options = {}): Redis {
  const redis = new Redis(url, options).on("error", () => {});
  onTestFinished(() => redis.disconnect());
  return redis;
}

/** The URL for a new user with these rights. */
async function userWith(url: string, rights: string): Promise<string> {
  await administer(url).call("ACL", "SETUSER", "lab", "on", `>${PASSWORD}`, ...rights.split(" "));
  return url.replace("//", "//lab");
}

/** A folder with `server` and `client`, each a self-signed `.pem` and its `.key`. */
function certificates(): string {
  const folder = folderWith();
  for (const name of ["server", "client"]) {
    const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=${name}`;
    const rest = `-addext subjectAltName=DNS:localhost,IP:127.0.0.1 -keyout ${name}.key -out ${name}.pem`;
    execFileSync("openssl", `${request} ${rest}`.split(" "), { cwd: folder, stdio: "ignore" });
  }
  return folder;
}

test("a worker on another database is neither counted nor waited for", async () => {
  const url = await startRedis();
  await said(startWorker(folderWith(MINE), `${url}/2`), "Waiting for runs");
  const submitter = submit(folderWith(MINE), `${url}/1`, "mine");
  await said(submitter, "No worker has joined");
  startWorker(folderWith(), `${url}/1`);
  expect((await submitter.ended).stdout).toContain("Every worker refused");
});

test("an older worker, which shows only by its connection's name, is counted", async () => {
  const url = `${await startRedis()}/1`;
  await administer(url, { connectionName: `bull:${btoa("perennial")}:w:older` }).ping();
  const submitter = submit(folderWith(), url);
  const redis = administer(url);
  await vi.waitFor(async () => expect(await redis.llen("bull:perennial:wait")).toBe(1), { timeout: 60_000 });
  expect(submitter.stderr()).not.toContain("No worker");
});

test("a dead worker's run moves on after its own --stall-after, whatever the others have", async () => {
  const url = await startRedis();
  // What an older worker with --stall-after 3600 leaves.
  await administer(url).set("bull:perennial:stalled-check", 1, "EX", 3600);
  const files = { "plugins/held.ts": HELD };
  const doomed = startWorker(folderWith({ ...files, hold: "" }), url, 2);
  const submitter = submit(folderWith(files), url, "held");
  await said(doomed, "held\n");
  await said(startWorker(folderWith(files), url, 3600), "Waiting for runs");
  doomed.child.kill("SIGKILL");
  expect((await submitter.ended).code).toBe(0);
});

test.each(["-client", "-@dangerous"])("a user with %s works, and its workers see each other", async (less) => {
  const url = await userWith(await startRedis(), `~bull:perennial:* +@all ${less}`);

  const able = startWorker(folderWith(MINE), url, 60);
  const unable = startWorker(folderWith(), url);
  await Promise.all([able, unable].map((worker) => said(worker, "Waiting for runs")));
  const { code, stderr } = await submit(folderWith(MINE), url, "mine --seeds 3").ended;
  expect(code).toBe(0);
  expect(stderr + able.stderr() + unable.stderr()).not.toMatch(/No worker|NOPERM/);
  expect(unable.stderr()).toContain("Refused");
  const differing = folderWith({ "plugins/mine.ts": optimizer("mine", "void 0") });
  expect((await submit(differing, url, "mine").ended).stdout).toContain("Every worker refused");
});

test.each(["~other:* +@all", "~* +@all -@scripting"])("a user with only %s gets one error", async (rights) => {
  const url = await userWith(await startRedis(), rights);
  for (const { ended } of [startWorker(folderWith(), url), submit(folderWith(), url)]) {
    const { code, stderr } = await ended;
    expect([code, stderr.match(/NOPERM/g)?.length]).toEqual([2, 1]);
    expect(stderr).not.toMatch(/\n\s+at /);
  }
});

test("a worker that Redis keeps refusing slows down, says little, and recovers", async () => {
  const url = await startRedis();
  const redis = administer(url);
  const lab = await userWith(url, "~* +@all");
  const worker = startWorker(folderWith(), lab);
  await said(worker, "Waiting for runs");
  // Its first job leaves it asking for the next, and not waiting to be woken.
  await redis.set("bull:perennial:prioritized", "of the wrong type");
  await redis.hset("bull:perennial:odd", "data", "{}");
  await redis.multi().lpush("bull:perennial:wait", "odd").zadd("bull:perennial:marker", 0, "0").exec();
  await said(worker, "(4 times)");
  expect(Number(/WRONGTYPE:count=(\d+)/.exec(await redis.info("errorstats"))[1])).toBeLessThan(50);
  await redis.del("bull:perennial:prioritized");
  expect((await submit(folderWith(), lab).ended).code).toBe(0);
  expect(worker.stderr().split("\n").length).toBeLessThan(20);
});

test("rediss:// sends the host's name, but no IP address", async () => {
  const folder = certificates();
  const [cert, key] = ["server.pem", "server.key"].map((name) => readFileSync(join(folder, name)));
  const names = [];
  const server = createServer({ cert, key }, (socket) => {
    names.push(socket.servername);
    socket.destroy();
  }).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  for (const host of ["localhost", "127.0.0.1"]) {
    await startWorker(folder, `rediss://${host}:${server.address().port}?ssl_ca_certs=server.pem`).ended;
  }
  expect([...new Set(names)]).toEqual(["localhost", false]);
});

test("rediss:// takes an authority and a client certificate, and says what is wrong with them", async () => {
  const folder = certificates();
  const files = { "cert-file": "server.pem", "key-file": "server.key", "ca-cert-file": "client.pem" };
  const url = await startRedis(Object.entries(files).flatMap(([key, name]) => [`--tls-${key}`, join(folder, name)]));
  const whole = `${url}?ssl_ca_certs=server.pem&ssl_certfile=client.pem&ssl_keyfile=client.key`;
  startWorker(folder, whole);
  expect((await submit(folder, whole).ended).code).toBe(0);
  for (const [wrong, complaint] of [
    [url, /self.signed/],
    [`${url}?ssl_ca_certs=server.pem`, /ssl_certfile and ssl_keyfile for yours/],
    [whole.replace("client.key", "server.key"), /a certificate and its unencrypted key/],
    [whole.replace("server.pem", "server.key"), /ssl_ca_certs must hold/],
    [whole.replace("client.key", PASSWORD), /ssl_keyfile names \(ENOENT/],
    [whole.replace("rediss", "redis"), /Only rediss/],
  ]) {
    const { code, stderr } = await perennial(folder, `worker --queue ${wrong}`);
    expect([code, stderr]).toEqual([2, expect.stringMatching(complaint)]);
    expect(stderr).not.toContain(PASSWORD);
  }
});
