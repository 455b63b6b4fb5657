import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { perennial } from "../support/command.ts";
import { folderWith } from "../support/folder.ts";

function blocksOf(page) {
  const text = readFileSync(new URL(`../../docs/${page}`, import.meta.url), "utf8");
  return [...text.matchAll(/^```(\w+)\n(.*?)^```/gms)].map(([, language, code]) => ({ language, code }));
}

test("the tutorial leads from an empty folder to a ranked method", { timeout: 600_000 }, async () => {
  const folder = folderWith();
  const outputs = [];
  for (const { language, code } of blocksOf("tutorial.md")) {
    if (language === "ts") writeFileSync(join(folder, `plugins/${/id: "(.*)"/.exec(code)[1]}.ts`), code);
    for (const line of language === "sh" ? code.trim().split("\n") : []) {
      const { code: exit, stdout, stderr } = await perennial(folder, line.replace(/^perennial /, ""));
      expect(exit, `${line}\n${stdout}${stderr}`).toBe(0);
      if (/enter|leaderboard|dark:/.test(line)) outputs.push(stdout);
    }
  }
  expect(outputs[0].match(/^ +\d\S* of 5 .*\[/gm)).toHaveLength(3);
  expect(outputs[1]).toMatch(/mine:pull=0.*untuned/);
  const [dark, sgd] = [...outputs[2].matchAll(/retained-accuracy ([\d.]+)%/g)].map(([, score]) => Number(score));
  expect(dark).toBeGreaterThan(sgd + 40);
});

test.each(["plugin-api.md", "losses.md", "../README.md"])("the examples of %s pass the check", async (page) => {
  const examples = blocksOf(page).filter(({ language }) => language === "ts");
  const folder = folderWith(Object.fromEntries(examples.map(({ code }, at) => [`plugins/example${at}.ts`, code])));
  expect((await perennial(folder, "check plugins")).stdout).toMatch(
    new RegExp(`\\n${examples.length} plugins? passed`),
  );
});
