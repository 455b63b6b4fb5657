// Installs and builds whatever is out of date, with nothing but Node and npm. It is JavaScript with no dependencies,
// since it runs before any are there. Any arguments are further tasks and options for turbo.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const { packageManager, engines } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const options = {
  cwd: root,
  shell: process.platform === "win32",
  env: { ...process.env, TURBO_TELEMETRY_DISABLED: "1" },
};

/** @type {(message: string) => never} */
function fail(message) {
  console.error(message);
  process.exit(1);
}

const leastNode = engines.node.replace(">=", "");
if (process.versions.node.localeCompare(leastNode, "en", { numeric: true }) < 0) {
  fail(`Perennial needs Node ${leastNode} or later, and this is ${process.versions.node}.`);
}

const found = spawnSync("pnpm", ["--version"], { ...options, encoding: "utf8" }).stdout?.trim();
const launcher = `pnpm@${found}` === packageManager ? ["pnpm"] : ["npx", "--yes", "--prefer-offline", packageManager];

const tasks = process.argv.slice(2);

/** @type {(...words: string[]) => void} */
function pnpm(...words) {
  const [command, ...rest] = [...launcher, ...words];
  // Standard output is left to the command that follows, if one does.
  const { status } = spawnSync(command, rest, { ...options, stdio: ["ignore", tasks.length > 0 ? 1 : 2, 2] });
  if (status !== 0) fail(`"${[command, ...rest].join(" ")}" failed. Put right what it reports above, and try again.`);
}

const stampPath = join(root, "node_modules", ".setup.json");
const stamp = existsSync(stampPath) ? JSON.parse(readFileSync(stampPath, "utf8")) : {};
const lock = createHash("sha256")
  .update(readFileSync(join(root, "pnpm-lock.yaml")))
  .digest("hex");
if (stamp.lock !== lock) pnpm("install", "--frozen-lockfile", "--prod=false", "--config.confirmModulesPurge=false");
writeFileSync(stampPath, JSON.stringify({ lock }));

pnpm("exec", "turbo", "run", "build", ...tasks);
