import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { readRuns } from "perennial";
import { expect, test } from "vitest";
import { digests, perennial } from "../support/command.ts";
import { filesIn } from "../support/docs.ts";
import { folderWith } from "../support/folder.ts";

const MODULES = join(import.meta.dirname, "../../node_modules");
const SHORT =
  "run --stream flipping-sign:tasks=1,samplesPerTask=40 --method tf-adamax --model gelu-net:units=8 --backend wasm";

/** The plugins of the docs, with the very TensorFlow.js that Perennial finds. */
function project(files = {}) {
  const folder = folderWith({ ...filesIn("tfjs.md"), ...files });
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(join(MODULES, "@tensorflow"), join(folder, "node_modules/@tensorflow"), "junction");
  return folder;
}

test("the model and the optimiser of the docs learn together, and the backend is named once", async () => {
  const folder = project();
  const stream = "--stream flipping-sign:tasks=1,samplesPerTask=120 --window 40";
  const { code, stderr } = await perennial(
    folder,
    `run ${stream} --method tf-adamax:stepSize=0.01 --model gelu-net:units=8 --jobs 1 --backend wasm`,
  );
  expect(code, stderr).toBe(0);
  expect(stderr.match(/TensorFlow\.js uses its wasm backend/g)).toHaveLength(1);
  const [{ windows }] = readRuns(join(folder, "perennial.sqlite"));
  const [first, , last] = windows.map(({ values }) => values["online-loss"]);
  expect(last).toBeLessThan(first / 2);
});

/** The files of a second installation, which claims to be `version`. */
function secondCopy(version) {
  const { resolve } = createRequire(createRequire(import.meta.url).resolve("@tensorflow/tfjs"));
  const parts = ["", "-core", "-layers", "-converter", "-data", "-backend-cpu", "-backend-webgl"];
  return Object.fromEntries(
    parts.flatMap((part) => {
      const name = `@tensorflow/tfjs${part}`;
      const manifest = resolve(`${name}/package.json`);
      return ["package.json", JSON.parse(readFileSync(manifest, "utf8")).main].map((file) => [
        join("node_modules", name, file),
        readFileSync(join(dirname(manifest), file), "utf8").replaceAll(/'4\.\d+\.\d+'/g, `'${version}'`),
      ]);
    }),
  );
}

// The copy's own dependencies are found here.
const hoisted = { NODE_PATH: join(MODULES, ".pnpm/node_modules") };

test("a plugin's own copy of TensorFlow.js gives the same run, quietly", async () => {
  // A final softmax must be recognised in either copy, or the loss is wrong.
  const model = filesIn("tfjs.md")["plugins/gelu-net.ts"].replace(
    "shape.outputs }",
    'shape.outputs, activation: "softmax" }',
  );
  expect(model).toContain("softmax");
  const files = { ...filesIn("tfjs.md"), "plugins/gelu-net.ts": model };
  const one = await perennial(project(files), `${SHORT} --jobs 1 --json`);
  const two = await perennial(folderWith({ ...files, ...secondCopy("4.21.0") }), `${SHORT} --jobs 1 --json`, hoisted);
  expect(two.code, two.stderr).toBe(0);
  expect(two.stderr).not.toMatch(/already|overwrit/i);
  expect(digests(two)).toEqual(digests(one));
});

test("a copy of another major version is refused, and both are named", async () => {
  const folder = folderWith({ ...filesIn("tfjs.md"), ...secondCopy("3.21.0") });
  const { code, stderr } = await perennial(folder, `${SHORT} --jobs 1`, hoisted);
  expect(code).not.toBe(0);
  expect(stderr).toMatch(/3\.21\.0 \(.*tfjs-layers\), and Perennial uses 4.*tfjs-layers\)\. Run "npm install/);
});

// Like the real addon, this loads in any thread, and then breaks the one that loaded it before.
const MOCK = `const tf = require("@tensorflow/tfjs"), fs = require("fs"), { threadId } = require("worker_threads");
  const log = "loaded-" + process.pid;
  fs.appendFileSync(log, threadId + "\\n");
  tf.registerBackend("tensorflow", tf.findBackendFactory("cpu"));
  for (const config of tf.getKernelsForBackend("cpu"))
    tf.registerKernel({ ...config, backendName: "tensorflow", kernelFunc(input) {
      if (!fs.readFileSync(log, "utf8").endsWith(threadId + "\\n")) throw new Error("Tensor id not found");
      return config.kernelFunc(input);
    } });`;

test("only one thread loads tfjs-node, and PERENNIAL_TFJS_BACKEND overrules the choice", async () => {
  const folder = project({ "mock/@tensorflow/tfjs-node/index.js": MOCK });
  const command = (words, backend) =>
    perennial(folder, words, { NODE_PATH: join(folder, "mock"), PERENNIAL_TFJS_BACKEND: backend });
  const loads = () => readdirSync(folder).filter((name) => name.startsWith("loaded-"));

  expect((await command("list model", "wasm")).stderr).toBe(
    "TensorFlow.js uses its wasm backend, as PERENNIAL_TFJS_BACKEND says.\n",
  );
  expect((await command("list model", "gpu")).stderr).toContain('is "gpu". Set it to node, wasm or cpu');
  expect(loads()).toEqual([]);

  const { code, stderr } = await command(`${SHORT} --seeds 3 --jobs 3`, "");
  expect(code, stderr).toBe(0);
  expect(stderr.match(/TensorFlow\.js uses .*/g)).toEqual([
    "TensorFlow.js uses @tensorflow/tfjs-node.",
    expect.stringContaining("wasm backend in further threads"),
  ]);
  // Once in the command's process, and once in that of the runs.
  expect(loads().map((name) => readFileSync(join(folder, name), "utf8").match(/\n/g).length)).toEqual([1, 1]);
});
