import fs from "node:fs";
import { join } from "node:path";
import glob from "fast-glob";
import { expect, onTestFinished, test, vi } from "vitest";
import { writeWhole } from "../../store/src/index.ts";
import { scratchFolder } from "../../store/test/runs.ts";

function failing(platform, code, times) {
  const real = Object.getOwnPropertyDescriptor(process, "platform");
  Object.defineProperty(process, "platform", { value: platform });
  vi.spyOn(Atomics, "wait").mockReturnValue("timed-out");
  const rename = vi.spyOn(fs, "renameSync");
  for (let i = 0; i < times; i++) {
    rename.mockImplementationOnce(() => {
      throw Object.assign(new Error(code), { code, syscall: "rename" });
    });
  }
  onTestFinished(() => {
    Object.defineProperty(process, "platform", real ?? {});
    vi.restoreAllMocks();
  });
  return rename;
}

test.each([
  ["win32", "EPERM", 3, 4, "new"],
  ["win32", "EBUSY", 1, 2, "new"],
  ["win32", "EACCES", 99, 12, "old"],
  ["win32", "ENOSPC", 1, 1, "old"],
  ["linux", "EPERM", 1, 1, "old"],
])("on %s, %s %i times makes %i tries and leaves the %s file", (platform, code, times, tries, left) => {
  const folder = scratchFolder();
  const path = join(folder, "file");
  fs.writeFileSync(path, "old");
  const rename = failing(platform, code, times);
  if (left === "new") writeWhole(path, ["new"]);
  else expect(() => writeWhole(path, ["new"])).toThrow("Cannot write");
  expect(rename).toHaveBeenCalledTimes(tries);
  expect([fs.readdirSync(folder), fs.readFileSync(path, "utf8")]).toEqual([["file"], left]);
});

test("no other code renames by itself", () => {
  const files = glob.sync(["packages/*/src/**/*.ts", "datasets/src/**/*.ts"], {
    cwd: join(import.meta.dirname, "../../.."),
    absolute: true,
  });
  const renaming = files.filter((file) => /\brename(Sync)?\(/.test(fs.readFileSync(file, "utf8")));
  expect(renaming).toEqual([expect.stringContaining("packages/disk/src/index.ts")]);
});
