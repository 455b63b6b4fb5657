// PyTorch plugins that go wrong, through the command.
import { chmodSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { perennial, start } from "../support/command.ts";
import { folderWith } from "../support/folder.ts";

const env = { PERENNIAL_PYTHON: process.env.PERENNIAL_PYTHON ?? "/usr/bin/python3" };
const RUN = "run --stream permuted-mnist:tasks=1,samplesPerTask=5 --held-out none --seeds 1 --jobs 1";
const PATIENCE = { timeout: 120_000 };

const FILES = {
  "plugins/helper.py": "def fail():\n    raise ValueError('no good')\n",
  "plugins/moody.py": `import os, subprocess, time, perennial
from helper import fail

@perennial.learner(id="moody", version=1)
class Moody:
    def __init__(self, model, mood="fine"):
        self.model, self.mood = model, mood

    def learn(self, inputs, labels):
        print("printed \\x1b[2J")
        os.write(2, b"written\\n")
        if self.mood == "raise":
            fail()
        if self.mood == "die":
            os._exit(7)
        if self.mood == "hang":
            with open("draft", "w") as file:
                print(os.getpgrp(), os.getppid(), os.getpid(), subprocess.Popen(["sleep", "200"]).pid, file=file)
            os.rename("draft", "pids")
            time.sleep(200)
`,
};

function isRunning(pid) {
  try {
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

async function expectAllGone(folder) {
  const pids = readFileSync(join(folder, "pids"), "utf8").trim().split(" ");
  expect(pids).toHaveLength(4);
  await vi.waitFor(() => expect(pids.filter(isRunning)).toEqual([]), 10_000);
}

test("an exception or a death fails that run alone, and printing disturbs nothing", PATIENCE, async () => {
  const methods = "--method moody:mood=raise --method moody:mood=die --method moody";
  const { stdout, stderr } = await perennial(folderWith(FILES), `${RUN} ${methods} --json`, env);
  const [raised, died, fine] = JSON.parse(stdout);
  expect(raised.error).toMatch(/^ValueError: no good\nTraceback.*\n {2}File "plugins\/moody.py", line 13, in learn\n/);
  expect(raised.error).toContain('File "plugins/helper.py", line 2');
  expect(raised.error).not.toMatch(/_session|_methods|\.ts:/);
  expect(died.error).toContain("died (exit code 7)");
  expect(fine.status).toBe("completed");
  expect(stderr.split("printed \\u001b[2J\nwritten\n").length - 1).toBeGreaterThanOrEqual(7);
  expect(stderr).not.toContain("\x1b[2J");
});

test("no process outlives a command that is killed", PATIENCE, async () => {
  const folder = folderWith(FILES);
  const { child } = start(folder, `${RUN} --method moody:mood=hang`, env);
  await vi.waitFor(() => expect(existsSync(join(folder, "pids"))).toBe(true), 100_000);
  child.kill("SIGKILL");
  await expectAllGone(folder);
});

test("--timeout ends a run that hangs", PATIENCE, async () => {
  const folder = folderWith(FILES);
  const { stdout } = await perennial(folder, `${RUN} --method moody:mood=hang --timeout 15 --json`, env);
  expect(JSON.parse(stdout)[0].error).toContain("--timeout");
  await expectAllGone(folder);
});

test("a missing interpreter or torch is named, and matters only to Python plugins", PATIENCE, async () => {
  const folder = folderWith({ ...FILES, bare: `#!/bin/sh\nexec ${env.PERENNIAL_PYTHON} -S -E "$@"\n` });
  chmodSync(join(folder, "bare"), 0o755);
  const absent = { PERENNIAL_PYTHON: join(folder, "absent") };
  const missing = await perennial(folder, `${RUN} --method moody`, absent);
  expect(missing).toMatchObject({ code: 2, stderr: expect.stringMatching(/PERENNIAL_PYTHON is .*absent, and there/) });
  const bare = await perennial(folder, `${RUN} --method moody`, { PERENNIAL_PYTHON: "./bare" });
  expect(bare).toMatchObject({ code: 2, stderr: expect.stringContaining("-m pip install torch") });
  const native = await perennial(folder, `${RUN} --method sgd`, absent);
  expect(native).toMatchObject({ code: 0, stderr: expect.not.stringMatching(/python|moody/i) });
});
