import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { perennial } from "../support/command.ts";
import { filesIn } from "../support/docs.ts";
import { folderWith } from "../support/folder.ts";

vi.stubEnv("PERENNIAL_PYTHON", process.env.PERENNIAL_PYTHON ?? "/usr/bin/python3");
vi.setConfig({ testTimeout: 600_000 });

const learner = (id, learn) => `
@perennial.learner(id="${id}", version=1)
class Learner_${id}:
    def __init__(self, model, loss, step_size=0.02):
        self.model, self.loss, self.kept = model, loss, collections.deque(maxlen=20)
        self.optimizer = torch.optim.SGD(model.parameters(), lr=step_size)

    def learn(self, inputs, labels):
        self.optimizer.zero_grad()
        self.loss(self.model(inputs), labels).backward()
        ${learn}
        self.optimizer.step()
`;

const IMPORTS = "import collections, perennial, torch\nsteps = []\n";

async function failures(folder, words) {
  const reports = JSON.parse((await perennial(folder, `check ${words} --json`)).stdout);
  return Object.fromEntries(
    reports.map(({ id, checks }) => [id, checks.filter(({ status }) => status === "failed").map(({ id }) => id)]),
  );
}

test("a new Python method and that of the README pass the check", async () => {
  const folder = folderWith(filesIn("../README.md", "#"));
  expect((await perennial(folder, "new method mine --python")).stdout).toMatch(/mine\.py.*perennial check mine/s);
  expect(await failures(folder, "mine radam")).toEqual({ mine: [], radam: [] });
  expect(await perennial(folder, "new stream other --python")).toMatchObject({ code: 2 });
});

test("the check finds undeclared samples, and state in a global", async () => {
  const source =
    learner("hoards", "self.kept.append(inputs.numpy())") +
    learner("global", 'steps.append(0); self.optimizer.param_groups[0]["lr"] = 0.02 + 0.01 / len(steps)');
  const folder = folderWith({ "plugins/bad.py": IMPORTS + source });
  expect(await failures(folder, "plugins/bad.py")).toEqual({ hoards: ["privileges"], global: ["state"] });
});

test("a method whose gradients cannot be counted is told so, and gets no rank", async () => {
  const folder = folderWith({
    "plugins/bare.py":
      IMPORTS + learner("bare", "sum(w.square().sum() for w in self.model.parameters()).mul(1e-4).backward()"),
    "small.yaml": `seeds: 1
model: mlp:hidden=[4]
rules: { settings: 5, tuningSeeds: 1, plain: sgd, floor: chance, caps: { gradientsPerSample: 25 } }
streams: ["flipping-sign:tasks=2,samplesPerTask=20"]`,
  });
  const { stdout, stderr } = await perennial(folder, "enter bare --suite small.yaml --jobs 1 --out bare.jsonl");
  expect(stderr).toContain("cannot be measured against the cap of 25 gradients a sample");
  expect(stdout).toContain("could not be measured against the cap of 25 gradients a sample");
  expect(readFileSync(`${folder}/bare.jsonl`, "utf8")).toContain('"unmeasured":["gradientEvaluations"]');
  expect((await perennial(folder, "verify bare.jsonl --plugin plugins --jobs 1")).code).toBe(0);
});
