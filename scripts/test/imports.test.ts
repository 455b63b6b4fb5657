import { expect, test } from "vitest";
import { folderWith } from "../../test/support/folder.ts";
import { wrongImports } from "../imports.ts";

test("imports that point the wrong way are found, and no others", () => {
  const root = folderWith({
    "packages/nn/src/a.ts":
      'import { z } from "zod";\nimport "@perennial/kernel";\nimport type { X } from "@perennial/core";',
    "packages/harness/src/a.ts": 'export * from "../../../plugins/index.ts";\nawait import("@perennial/report");',
    "packages/harness/test/a.test.ts": 'import "../../../plugins/index.ts";',
    "packages/nn/src/layers/a.ts": 'import "../storage/b.ts";\nimport type { X } from "../scheduler/c.ts";',
    "packages/stray/src/a.ts": "",
    "plugins/replay/a.ts":
      'import "perennial/plugin";\nimport "../optimizers/b.ts";\nimport {\n  Scope,\n} from "@perennial/core";',
  });
  expect(wrongImports(root)).toEqual([
    "packages/harness/src/a.ts:1: packages/harness may not import ../../../plugins/index.ts",
    "packages/harness/src/a.ts:2: packages/harness may not import @perennial/report",
    "packages/nn/src/a.ts:3: packages/nn may not import @perennial/core",
    "packages/nn/src/layers/a.ts:2: packages/nn may not import ../scheduler/c.ts",
    "packages/stray/src/a.ts: its package has no entry in scripts/imports.ts",
    "plugins/replay/a.ts:5: plugins may not import @perennial/core",
  ]);
});
