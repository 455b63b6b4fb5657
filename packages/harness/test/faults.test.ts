import { expect, test } from "vitest";
import { Faults } from "../src/cluster/faults.ts";

test("repeats collapse, whatever ids they name, and hide no other fault", () => {
  const lines = [];
  const faults = new Faults((line) => lines.push(line));
  for (let job = 0; job < 7; job++) faults.report(`no lock for run-${job}`);
  faults.report("full");
  expect(lines).toEqual(["no lock for run-0", "no lock for run-1 (2 times)", "no lock for run-3 (4 times)", "full"]);
});

test("faults that all differ are bounded too", () => {
  let lines = 0;
  const faults = new Faults(() => lines++);
  for (let length = 1; length < 2000; length++) faults.report("x".repeat(length));
  expect(lines).toBeLessThan(40);
});
