import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, truncateSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, afterEach, expect, test, vi } from "vitest";
import { chooseBackend } from "../src/index.ts";
import { hostMacros } from "../src/native/compiler.ts";
import { TARGETS } from "./support.ts";

const root = mkdtempSync(join(tmpdir(), "perennial-kernels-"));
afterAll(() => rmSync(root, { recursive: true }));
afterEach(() => vi.unstubAllEnvs());

test("without a compiler, auto falls back and says why, and native is refused", () => {
  vi.stubEnv("PATH", root);
  vi.stubEnv("CC", "");
  expect(chooseBackend("auto", root)).toEqual({ backend: "wasm", fallbackReason: expect.stringMatching(/compiler/) });
  expect(() => chooseBackend("native", root)).toThrow(/--backend wasm/);
});

test.runIf(TARGETS.length > 1)("a library that was cut short is built again, not loaded", () => {
  const [whole, cut] = [join(root, "whole"), join(root, "cut")];
  chooseBackend("native", whole);
  cpSync(whole, cut, { recursive: true });
  const [name] = readdirSync(join(cut, "kernels"));
  const { length } = readFileSync(join(cut, "kernels", name));
  truncateSync(join(cut, "kernels", name), 5000);
  expect(chooseBackend("native", cut)).toEqual({ backend: "native" });
  expect(readFileSync(join(cut, "kernels", name))).toHaveLength(length);
});

test.runIf(TARGETS.length > 1 && process.platform === "linux" && process.arch === "x64")(
  "the compiler finds the features that Linux lists, for systems without /proc",
  () => {
    const relevant = (names) =>
      ["sse2", "avx2", "avx512f", "avx512dq", "avx512vl"].filter((name) => names.includes(name));
    expect(relevant(hostMacros())).toEqual(relevant(readFileSync("/proc/cpuinfo", "utf8").split(/\s+/)));
  },
);
