import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { defineConfig } from "vitest/config";

const root = import.meta.dirname;
const paths: Record<string, [string]> = JSON.parse(readFileSync(resolve(root, "tsconfig.json"), "utf8")).compilerOptions
  .paths;

export default defineConfig({
  resolve: { alias: Object.entries(paths).map(([find, [path]]) => ({ find, replacement: resolve(root, path) })) },
  test: {
    // Kernels are compiled on first use, so a test's time says more about the cache than about the code.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Files share their modules, and with them the kernels that are already loaded.
    isolate: false,
    // The default leaves a core idle, which on a small machine is half of them.
    maxWorkers: "100%",
    projects: [
      {
        extends: true,
        test: { name: "unit", include: ["{packages,plugins,datasets,leaderboard,scripts,bench}/**/*.test.ts"] },
      },
      { extends: true, test: { name: "command", include: ["test/*.test.ts"], globalSetup: "test/support/build.ts" } },
      // These need Redis, Chromium and minutes, so only .ci/run has them.
      { extends: true, test: { name: "slow", include: ["test/slow/*.test.ts"], globalSetup: "test/support/build.ts" } },
    ],
  },
});
