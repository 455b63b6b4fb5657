import { expect, test } from "vitest";
import { fakeRun } from "../../store/test/runs.ts";
import { buildLeaderboard, TEXT_FORMATS, toText } from "../src/index.ts";

const runWith = (method, values) => fakeRun({ method, info: { presets: [{ values, origin: "a preset" }] } });

test.each(TEXT_FORMATS)("%s shows a preset's values, but not for a contest's entrant", (format) => {
  const entered = { name: "a", chosen: {}, tried: 12, atEdge: [] };
  const contest = {
    suite: "s",
    rules: () => "",
    entrant: ({ spec }) => (spec.method.id === "a" ? entered : undefined),
  };
  const text = toText(buildLeaderboard([runWith("a", "rate=1"), runWith("b", "rate=2")], { contest }), format, {});
  expect(text).toContain("rate=2");
  expect(text).not.toContain("rate=1");
});

test("notes that would overflow a LaTeX caption go under the table", () => {
  const values = "rate=1, ".repeat(600);
  const [above, below] = toText(buildLeaderboard([runWith("a", values)]), "latex", {}).split("\\end{tabular}");
  expect([above.includes(values), below.includes(values)]).toEqual([false, true]);
});
