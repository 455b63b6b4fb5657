// What a stranger does: installs the tarball in an empty folder, and writes a method.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { filesIn } from "../support/docs.ts";

const ROOT = join(import.meta.dirname, "..", "..");
const MINUTES = 60_000;
const folder = mkdtempSync(join(tmpdir(), "perennial-install-"));
let packed: string[];

function execute(cwd, command, ...args) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, encoding: "utf8" });
  expect(status, `${command} ${args.join(" ")}\n${stdout}${stderr}`).toBe(0);
  return { stdout, stderr };
}

const perennial = (words, cwd = folder) =>
  execute(cwd, join(folder, "node_modules/.bin/perennial"), ...words.split(" "));
const tsc = (...args) =>
  execute(folder, process.execPath, join(ROOT, "node_modules/typescript/bin/tsc"), "--strict", ...args);

function write(files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

beforeAll(() => {
  const [{ filename, files }] = JSON.parse(execute(ROOT, "npm", "pack", "--json", "--pack-destination", folder).stdout);
  packed = files.map(({ path }) => path);
  // SQLite's addon can take minutes to compile, so the checkout's is used, with the version that it was built from.
  const sqlite = join("node_modules", "better-sqlite3");
  const { version } = JSON.parse(readFileSync(join(ROOT, sqlite, "package.json"), "utf8"));
  write({ "package.json": "{}" });
  execute(
    folder,
    "npm",
    "install",
    "--ignore-scripts",
    "--prefer-offline",
    `./${filename}`,
    `better-sqlite3@${version}`,
  );
  const addon = join(sqlite, "build", "Release", "better_sqlite3.node");
  cpSync(join(ROOT, addon), join(folder, addon));
}, 10 * MINUTES);

afterAll(() => rmSync(folder, { recursive: true, force: true }));

test("the tarball holds what package.json points to, and no sources or results but the contests'", () => {
  const { bin, exports } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const targets = Object.values(exports).flatMap((target) =>
    typeof target === "string" ? target : Object.values(target),
  );
  expect(packed).toEqual(expect.arrayContaining([bin.perennial, ...targets.map((path) => path.slice("./".length))]));
  expect(packed.filter((path) => /^leaderboard\/[^/]*\.jsonl$|(?<!\.d)\.ts$/.test(path))).toEqual([]);
});

test("a new method is ranked among the published rows, without running them", { timeout: 10 * MINUTES }, () => {
  perennial("new method mine");
  const { stdout } = perennial("enter mine --suite quick --out mine.jsonl");
  // SGD, UPGD, S-EWC and S-SI are in its division.
  expect(stdout.match(/^ +\d\S* of 5 .*\[/gm)).toHaveLength(3);
  const made = JSON.parse(perennial("runs --json").stdout).map(({ method }) => method.split(":")[0]);
  expect(new Set(made)).toEqual(new Set(["mine"]));
  expect(perennial("verify mine.jsonl --plugin plugins --sample 4").stdout).toContain("3 verified, 0 mismatched");
});

test("the types stand alone, and catch mistakes", () => {
  write({
    "typed.mts": `import { type Run, renderTables, runSuite } from "perennial";
      import { defineMethod, positive, z } from "perennial/plugin";
      const runs: Run[] = await runSuite({ streams: ["flipping-sign:tasks=1"], methods: ["sgd"], seeds: 1 });
      console.log(renderTables(runs));
      // @ts-expect-error
      export const wrong = () => renderTables(runs, { format: "pdf" });
      export default defineMethod({
        id: "a", version: 1, title: "A", role: "optimizer", params: z.object({ stepSize: positive(1) }),
        // @ts-expect-error
        create: ({ model, params }) => ({ step: model.rule(({ w }) => w.mul(params.stepSzie)) }),
      });`,
  });
  tsc("--noEmit", "plugins/mine.ts");
  // Authors of plugin packages emit declarations, for which every type must have a public name.
  tsc("--module", "nodenext", "--declaration", "--outDir", "out", "typed.mts");
  expect(execute(folder, process.execPath, "out/typed.mjs").stdout).toContain("flipping-sign");
});

test("TensorFlow.js is used through tfjs-node where that works, and through wasm where it does not", () => {
  write(Object.fromEntries(Object.entries(filesIn("tfjs.md")).map(([name, code]) => [join("tf", name), code])));
  const list = () => perennial("list method", join(folder, "tf"));
  const install = (name) =>
    symlinkSync(join(ROOT, "node_modules", name), join(folder, "node_modules", name), "junction");
  expect(list().stderr).toContain("Cannot find module '@tensorflow/tfjs'");
  mkdirSync(join(folder, "node_modules", "@tensorflow"));
  install("@tensorflow/tfjs");
  expect(list().stderr).toContain("npm install @tensorflow/tfjs-backend-wasm");
  install("@tensorflow/tfjs-backend-wasm");
  // The declarations of TensorFlow.js itself do not pass a current compiler.
  tsc("--noEmit", "--skipLibCheck", "tf/plugins/gelu-net.ts", "tf/plugins/tf-adamax.ts");

  // The real package downloads its library from outside the registry, so the JavaScript backend plays its part.
  const standIn = (kernel) => ({
    "node_modules/@tensorflow/tfjs-node/index.js": `const tf = require("@tensorflow/tfjs");
      tf.registerBackend("tensorflow", tf.findBackendFactory("cpu"));
      for (const config of tf.getKernelsForBackend("cpu"))
        tf.registerKernel({ ...config, backendName: "tensorflow", kernelFunc: ${kernel} });`,
  });
  write(standIn("config.kernelFunc"));
  expect(list()).toEqual({
    stdout: expect.stringContaining("tf-adamax"),
    stderr: "TensorFlow.js uses @tensorflow/tfjs-node.\n",
  });
  write(standIn('() => { throw new Error("too new a Node"); }'));
  expect(list()).toEqual({
    stdout: expect.stringContaining("tf-adamax"),
    stderr: expect.stringMatching(/uses its wasm backend.*too new a Node/),
  });
});
