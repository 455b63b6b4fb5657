import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { fakeRun, scratchFolder, sourceOf } from "../../store/test/runs.ts";
import { reproduceCommand } from "../src/command.ts";
import * as report from "../src/index.ts";
import { toCsv } from "../src/tables/csv.ts";
import { toJson } from "../src/tables/json.ts";
import { toLatex } from "../src/tables/latex.ts";
import { toTerminal } from "../src/tables/terminal.ts";
import { contest, field } from "./contest-sample.ts";
import { HOSTILE_TITLES, sample } from "./sample.ts";

const leaderboard = report.buildLeaderboard(sample);
const tables = report.layOut(leaderboard);

test("the terminal table shows scores, lost seeds, privileges and cost", () => {
  const runs = [0, 1].flatMap((seed) => [
    fakeRun({ seed, score: 0.5 + seed / 50 }),
    fakeRun({
      seed,
      method: "er",
      title: "\x1b[2J世界",
      score: seed ? "diverged" : 0.9,
      info: { privileges: ["stored-samples"] },
    }),
  ]);
  expect(toTerminal(report.layOut(report.buildLeaderboard(runs), { metrics: [] }))).toMatchInlineSnapshot(`
    "DIGITS  digits, model mlp, 2 seeds

                                     Online
    Rank  Method    Setting  accuracy (%) ↑    95% interval  Seeds                Privileges       State  Gradients    Time  Tuning
    ────  ────────  ───────  ──────────────  ──────────────  ───────────────────  ──────────────  ──────  ─────────  ──────  ───────
    1     SGD       sgd        51.00 ± 1.00  [38.29, 63.71]  2                    none            4.1 kB         2k  1.50 s  default
    2      [2J世界  er                90.00               –  1 of 2 (1 diverged)  stored-samples  4.1 kB         2k  1.50 s  default
    Mean ± standard error over seeds. A rank is a range where paired t-tests at 5% cannot separate rows.
    A row that lacks seeds ranks below every row that has more; its means cover the seeds that it completed.
    "
  `);
});

test("a narrow terminal drops the least needed columns and says so", () => {
  const lines = toTerminal(tables.slice(0, 1), { width: 150 }).split("\n");
  expect(lines.find((line) => line.startsWith("─")).length).toBeLessThanOrEqual(150);
  expect(lines.at(-2)).toMatch(/also shows: .*Gradients, Time/);
  expect(lines.at(-2)).not.toMatch(/Plasticity|Forgetting/);
});

test("hostile titles stay text in the terminal, JSON and CSV", () => {
  for (const title of HOSTILE_TITLES) expect(toTerminal(tables)).toContain(title);
  const json = JSON.parse(toJson(leaderboard)).tables[0].rows;
  expect(json.slice(0, 2).map(({ title }) => title)).toEqual(HOSTILE_TITLES);
  const csv = parse(toCsv(leaderboard), { columns: true });
  expect(csv.slice(0, 2).map(({ title }) => title)).toEqual([HOSTILE_TITLES[0], "'=1+1"]);
  expect(Number(csv[1].difference)).toBe(json[1].difference.mean);
  expect(json[1].difference.mean).toBeCloseTo(-0.09, 12);
});

test("Markdown escapes markup and keeps its columns", () => {
  const markdown = report.toMarkdown(tables.slice(0, 1));
  expect(markdown).toContain(
    String.raw`| &lt;script&gt;alert(1)&lt;/script&gt; \| 50% &amp; \$x\_1\$ | ${"`script`"} | **81.00 ± 0.58** |`,
  );
  expect(markdown).not.toContain("<");
  const widths = markdown.match(/^\|.*/gm).map((line) => line.split(/(?<!\\)\|/).length);
  expect(new Set(widths).size).toBe(1);
  expect(report.toMarkdown([{ ...tables[0], title: "![1](x) [a](b)" }])).toContain(String.raw`![1]\(x) \[a]\(b)`);
});

test("LaTeX escapes markup and marks the best", () => {
  const latex = toLatex(tables);
  expect(latex).toContain(
    String.raw`\textless{}script\textgreater{}alert(1)\textless{}/script\textgreater{} \textbar{} 50\% \& {\char36}x\_1{\char36} & \texttt{script} & \textbf{81.00 $\pm$ 0.58}`,
  );
  expect(latex).toMatch(/^[\n -~]*$/);
});

test.skipIf(spawnSync("pdflatex", ["--version"]).error)("LaTeX compiles alone and inside a paper", () => {
  const cwd = scratchFolder();
  const long = { ...tables[0], rows: Array(100).fill(tables[0].rows[0]) };
  const divided = report.layOut(report.buildLeaderboard(field, { contest }));
  writeFileSync(join(cwd, "tables.tex"), toLatex([...tables, long, ...divided]));
  writeFileSync(
    join(cwd, "paper.tex"),
    String.raw`\documentclass{article}\usepackage{booktabs}\begin{document}\input{tables}\typeout{Text goes on}\end{document}`,
  );
  const compile = (file) =>
    spawnSync("pdflatex", ["-halt-on-error", "-interaction=nonstopmode", file], { cwd, encoding: "utf8" }).stdout;
  const alone = compile("tables.tex");
  expect(alone).toContain("Output written");
  expect(alone).not.toContain("too large");
  expect(compile("paper.tex")).toMatch(/Text goes on.*Output written/s);
});

test("curves export as one value a line", () => {
  const runs = [fakeRun({ score: 0.1 + 0.2, params: { a: 1, b: 2 } })];
  const rows = parse([...report.curvesToCsv(runs, sourceOf(runs))].join(""), { columns: true });
  expect(rows).toHaveLength(4);
  expect(rows[0]).toMatchObject({
    method: "sgd:a=1,b=2",
    step: "1000",
    curve: "online-accuracy",
    value: "0.30000000000000004",
  });
});

test.each(["utf8", "utf16le"])(
  "a marked block is replaced, and the rest of a %s file with CRLF is kept",
  (encoding) => {
    const path = join(scratchFolder(), "README.md");
    const marked = (inner) => `<!-- perennial:start -->\n${inner}<!--perennial:end-->\n`;
    const readme = (inner) =>
      `\ufeff# Café\n\`\`\`\n${marked("example\n")}\`\`\`\n${marked(inner)}Bye`.replaceAll("\n", "\r\n");
    writeFileSync(path, readme("old\n"), encoding);
    for (const _ of [1, 2]) report.writeMarkdownBlock(path, "new $&\n");
    expect(readFileSync(path, encoding)).toBe(readme("\nnew $&\n\n"));
    expect(() => report.writeMarkdownBlock(path, "x\n", "other")).toThrow("<!-- perennial:start other -->");
    expect(readFileSync(path, encoding)).toBe(readme("\nnew $&\n\n"));
  },
);

test.skipIf(process.platform === "win32")("the command that reproduces a row survives a shell", () => {
  const label = "mine:note=it's $(echo x) [1,2]";
  const command = reproduceCommand(fakeRun({ info: { method: { label, title: "" } } }), [3]);
  const words = spawnSync("sh", ["-c", `printf '%s\\n' ${command}`], { encoding: "utf8" }).stdout.split("\n");
  expect(words).toEqual(expect.arrayContaining([label, "3..3"]));
});
