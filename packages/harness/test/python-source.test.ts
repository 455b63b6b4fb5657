import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../../../test/support/folder.ts";
import { declaredIds, pythonSourceHash } from "../src/python/source.ts";

test("the hash of a Python file covers the local modules that it imports, and no others", () => {
  const used = ["a.py", "b.py", "c.py", "pack/__init__.py", "pack/d.py", "pack/e.py", "pack/f.py"];
  const folder = folderWith({
    ...Object.fromEntries([...used, "unused.py"].map((name) => [name, ""])),
    "main.py": "import torch, a as x, b  # unused\r\nfrom pack import (  # two\r\n  thing,\r\n  d,\r\n)\r\n",
    "pack/d.py": "from . import e\nfrom .f import g\ndef late():\n    from c import h\n",
  });
  const changesHash = (name) => {
    const before = pythonSourceHash(join(folder, "main.py"));
    appendFileSync(join(folder, name), "# edited\n");
    return pythonSourceHash(join(folder, "main.py")) !== before;
  };
  expect([...used, "unused.py"].filter(changesHash)).toEqual(used);
});

test.each([
  ["import perennial\nmodel = perennial.load(path)", []],
  ['\uFEFFimport torch, perennial\n@perennial.optimizer(\n  version=1, id="a")\ndef f(): ...', ["a"]],
  ["from perennial import learner\n@learner(id=NAME, version=1)\nclass A: ...", undefined],
])("the ids in %j are found without Python", (text, ids) => {
  expect(declaredIds(join(folderWith({ "main.py": text }), "main.py"))).toEqual(ids);
});
