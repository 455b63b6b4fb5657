import { fileURLToPath } from "node:url";
import { toText } from "@perennial/report";
import { isAccount, readBundles } from "@perennial/store";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { pluginObstacle } from "../src/plan/obstacle.ts";
import { parseSpec } from "../src/plan/spec.ts";
import { misdescription } from "../src/verify/description.ts";
import { bare, entered, everythingShown, leaderboardOf, objections, ran, read, rehashed } from "./trust-field.ts";

const set = Object.assign;
const [plain, mine] = [await entered("td-lambda"), await entered("mine")];
const good = await ran("lstd");
const measured = await ran("mine:stepSize=0.0123", [0, 1], { metrics: [parseSpec("my-error")] });

function edited(line, edit) {
  const copy = structuredClone(line);
  edit(copy);
  return rehashed(copy);
}
const failed = (line, edit) =>
  edited(line, (run) => edit(set(run, { outcome: { status: "failed", error: "Error: no" } })));
const rowsOf = (lines, options?) =>
  JSON.parse(toText(leaderboardOf(lines, options), "json", {})).tables.flatMap(({ rows }) => rows);

describe("any edit of a line fails verify, or changes nothing that is shown", () => {
  const bundles = [plain, mine, good, measured];
  const isComposite = (value) => typeof value === "object" && value !== null;
  const placesIn = (value, path = []) =>
    Object.entries(value).flatMap(([key, inner]) => [
      { path: [...path, key], value: inner },
      ...(isComposite(inner) ? placesIn(inner, [...path, key]) : []),
    ]);
  const everywhere = bundles.flat().flatMap((line) => placesIn(line));
  const WORDS = [
    "default",
    "default ",
    "Preset",
    "manual\u200b",
    "contest",
    "higher",
    "fraction",
    "x@builtin",
    "best of 9",
  ];

  const EDITS = {
    remove: (parent, key) => (Array.isArray(parent) ? parent.splice(key, 1) : delete parent[key]),
    nudge(parent, key, pick) {
      const value = parent[key];
      if (typeof value === "string") parent[key] = value + [" ", "x", "@builtin", "@user"][pick % 4];
      else if (typeof value === "number") parent[key] = [value + 1, -value, value * (1 + 1e-15), 0][pick % 4];
      else if (Array.isArray(value)) value.push(value[pick % value.length] ?? "stepSize");
      else if (isComposite(value)) value[["extra", "constructor", "url", "source"][pick % 4]] = pick % 3 ? "x" : 1;
      else parent[key] = !value;
    },
    reorder(parent, key) {
      const value = parent[key];
      if (Array.isArray(value)) value.reverse();
      else if (isComposite(value)) parent[key] = Object.fromEntries(Object.entries(value).reverse());
    },
    word: (parent, key, pick) => set(parent, { [key]: WORDS[pick % WORDS.length] }),
    borrow(parent, key, pick) {
      const alike = everywhere.filter(({ path }) => path.at(-1) === key);
      parent[key] = structuredClone(alike[pick % alike.length].value);
    },
  };

  /** Puts back what docs/store.md calls unverifiable. */
  function vouchedFor(line, original) {
    if (line.search) return line;
    const tuning = isAccount(line.info.tuning) ? original.info.tuning : line.info.tuning;
    const outcome = { ...line.outcome, cost: { ...line.outcome.cost, seconds: original.outcome.cost.seconds } };
    return { ...line, info: { ...line.info, tuning }, outcome, provenance: original.provenance };
  }

  const before = everythingShown(bundles.flat());

  test("the lines as they are verify", async () => expect(await objections(bundles.flat())).toBe(""));

  test.each([
    ["a built-in's run", good, 0],
    ["a user's run", measured, 0],
    ["an entrant's run", mine, 1],
    ["a built-in's search", plain, 0],
    ["a user's search", mine, 0],
  ])("%s", async (_, bundle, index) => {
    const original = bundle[index];
    const places = placesIn(original).map(({ path }) => path);
    const edit = fc.record({
      path: fc.constantFrom(...places),
      kind: fc.constantFrom(...Object.keys(EDITS)),
      pick: fc.nat(999),
      rehash: fc.boolean(),
    });
    let verified = 0;
    const holds = async ({ path, kind, pick, rehash }) => {
      const line = structuredClone(original);
      EDITS[kind](
        path.slice(0, -1).reduce((value, key) => value[key], line),
        path.at(-1),
        pick,
      );
      // With other terms and a new id, it may be another true run or search.
      const isTerm = path.some((key) => ["scoring", "caps", "settings", "lambda"].includes(key));
      if (rehash && !isTerm && (line.search ?? line).spec) rehashed(line);
      if (JSON.stringify(line) === JSON.stringify(original) || (await objections(bundle.with(index, line)))) return;
      verified++;
      const field = bundles.flat().map((one) => (one === original ? vouchedFor(line, original) : one));
      expect(everythingShown(field)).toEqual(before);
    };
    await fc.assert(fc.asyncProperty(fc.noBias(edit), holds), { seed: 1, numRuns: 100, endOnFailure: true });
    expect(verified).toBeGreaterThan(0);
  });

  test("a key that is given twice means the same to both", async () => {
    const text = JSON.stringify(good[0]);
    const twice = (value) => text.replace('"tuning":"default"', `"tuning":"default","privileges":${value}`);
    expect(await objections([twice('["simulator"]')])).toContain("info.privileges");
    expect(everythingShown([twice("[]")])).toEqual(everythingShown([text]));
  });
});

test.each([
  ["a built-in's title", good, ({ info }) => set(info.method, { title: "Poor" }), "info.method.title"],
  ["a user's title", measured, ({ info }) => set(info.method, { title: "LSTD(λ)" }), "info.method.title"],
  ["a user's paper", measured, ({ info }) => set(info.method.paper, { year: 1988 }), "paper.year"],
  ["a user's metric's title", measured, ({ info }) => info.metrics.map((one) => set(one, { title: "x" })), "title"],
  ["the order of metrics", measured, ({ info }) => info.metrics.reverse(), "info.metrics[0]"],
  ["the extra metrics", measured, ({ info }) => info.extraMetrics.push("x"), "extraMetrics"],
  [
    "a metric listed twice",
    good,
    ({ info }) => info.metrics.unshift({ ...info.metrics[0], better: "higher" }),
    "info.metrics",
  ],
  ["a metric that was never measured", good, ({ outcome }) => set(outcome.metrics, { constructor: 1 }), "constructor"],
  ["an unknown parameter", good, ({ spec }) => set(spec.method.params, { best: true }), 'no parameter "best"'],
  ["a parameter out of range", good, ({ spec }) => set(spec.method.params, { lambda: 2 }), '"lambda" of lstd must be'],
  ["metrics out of order", good, ({ spec }) => spec.metrics.reverse(), "spec.metrics[0].id"],
  ["a metric that is left out", good, ({ spec }) => spec.metrics.shift(), "spec.metrics[0].id"],
  ["another track", good, ({ spec }) => set(spec, { track: "control" }), "spec.track"],
  ["a test sample without a test", good, ({ spec }) => set(spec.scoring, { testSamples: 5 }), "testSamples"],
  [
    "a model that is not used",
    good,
    ({ spec }) => set(spec, { model: { id: "mlp", version: 1, params: {} } }),
    "model",
  ],
  ["a search on fewer metrics", plain, ({ search }) => search.spec.metrics.shift(), "spec.metrics[0].id"],
])("%s is a mismatch", async (_, [line], edit, reason) => {
  const found = await objections([edited(line, edit)]);
  expect(found).toMatch(/^mismatch/);
  expect(found).toContain(reason);
});

test.each([
  "default ",
  "DEFAULT",
  "de\u200bfault",
  "d\u0435fault",
  "ｐｒｅｓｅｔ",
  "Contest.",
  "defauIt",
  "\u202etluafed",
  "",
])("the tuning %j is a mismatch, and is never shown", async (tuning) => {
  const lines = measured.map((line) => edited(line, ({ info }) => set(info, { tuning })));
  expect(await objections(lines)).toContain("info.tuning");
  expect(rowsOf(lines)[0].tuning).toBe("manual");
});

test.each(["the paper's defaults", "best of 5", "ручной", "网格搜索"])("%j is an account of a search", (tuning) => {
  expect(isAccount(tuning)).toBe(true);
});

test("a title of another release is no mismatch, and is not shown", async () => {
  const old = edited(good[0], ({ info, provenance }) => {
    for (const part of [info.method, info.stream, ...info.metrics]) part.title = "Old";
    provenance.perennial = "0.0.1";
  });
  expect(await objections([old])).toBe("");
  expect(everythingShown([old, good[0]])).toEqual(everythingShown([good[0]]));
});

test.each(["leaderboard", "test/fixtures"])("every run in %s is described as verify demands", (folder) => {
  const runs = readBundles([fileURLToPath(new URL(`../../../${folder}`, import.meta.url))]).summaries();
  const settings = new Map(runs.map((run) => [JSON.stringify([{ ...run.spec, seed: 0 }, run.info]), run]));
  const atHand = [...settings.values()].filter(({ spec }) => !pluginObstacle(spec, bare));
  expect(atHand.length).toBeGreaterThan(0);
  expect(atHand.flatMap((run) => misdescription(run, bare) ?? [])).toEqual([]);
});

describe("bundles that are read together", () => {
  test("are refused if a metric is listed twice, or runs disagree on its direction", () => {
    const twice = edited(good[0], ({ info }) => info.metrics.push(info.metrics[0]));
    expect(() => read([twice])).toThrow(/line 2\) lists the metric "rms-error" twice/);
    const flipped = edited(good[0], ({ info }) => set(info.metrics[0], { better: "higher" }));
    expect(() => read([flipped, ...measured])).toThrow(/disagree on whether more or less of "rms-error"/);
    expect(leaderboardOf([flipped]).boards[0].headline.better).toBe("lower");
  });

  test("report copies that disagree, in either order", () => {
    const retitled = edited(good[0], ({ info }) => set(info.method, { title: "Poor" }));
    const slandered = edited(good[0], ({ info }) => set(info, { tuning: "on the test seeds" }));
    for (const order of [(copy) => [copy, good[0]], (copy) => [good[0], copy]]) {
      expect(() => read(order(retitled))).toThrow("disagree on its method's title");
      const notices = [];
      expect(read(order(slandered), { onNotice: (text) => notices.push(text) }).summaries()[0].info.tuning).toBe(
        "default",
      );
      expect(notices).toEqual([expect.stringContaining("disagree on its tuning")]);
    }
  });
});

describe("a stranger", async () => {
  const rivals = [...good, ...measured];
  const worst = await ran("td-lambda:stepSize=1e-9", [0, 1, 2]);
  const ofRivals = (lines) => rowsOf(lines).filter(({ runs }) => rivals.some(({ id }) => runs.includes(id)));

  test("gains nothing by an extra seed, and ranks last for a missing one", async () => {
    expect(rowsOf([...rivals, ...worst]).at(-1).method).toBe("td-lambda");
    expect(toText(leaderboardOf([...rivals, ...worst]), "table", {})).toContain("Extra seed 2 is ignored");
    expect(rowsOf([good[0], ...measured, ...worst]).at(-1)).toMatchObject({ method: "lstd", seeds: { missing: [1] } });
  });

  test.each([
    ["on another seed", ({ spec }) => set(spec, { seed: 2 })],
    ["of another version", ({ spec }) => set(spec.method, { version: 0 })],
    ["with other words", ({ info }) => set(info, { tuning: "cheated", method: { label: "a", title: "Poor" } })],
  ])("cannot hurt or rename a rival with failed runs %s", (_, edit) => {
    const forged = [good[0], measured[0]].map((line) => failed(line, edit));
    expect(ofRivals([...forged, ...rivals, ...worst])).toEqual(ofRivals([...rivals, ...worst]));
  });

  test("cannot describe a rival's row by a failed run on a seed that it lacks", () => {
    const forged = failed(measured[0], ({ info }) =>
      set(info, { tuning: "cheated", method: { label: "a", title: "b" } }),
    );
    const row = rowsOf([forged, measured[1], ...good, ...worst]).at(-1);
    expect(row).toMatchObject({ title: "Mine", label: "mine:stepSize=0.0123", tuning: "manual" });
  });

  const standing = (lines) =>
    rowsOf(lines, { inContest: true })
      .filter(({ runs }) => runs.includes(plain[1].id))
      .map(({ entrant, mark, variant }) => ({ entrant, mark, variant }));

  test.each([
    ["a method that is not at hand", ({ spec }) => set(spec.method, { id: "ghost", source: "b" }), "ghost"],
    [
      "a metric that is not at hand",
      ({ spec }) => spec.metrics.push({ id: "ghost", version: 1, params: {} }),
      "td-lambda",
    ],
  ])("cannot claim a rival's runs by a search with %s", (_, edit, name) => {
    const forged = edited(plain[0], ({ search }) => edit(set(search, { name, atEdge: ["lambda"] })));
    expect(standing([...plain, forged])).toEqual(standing(plain));
    expect(standing([forged, ...plain.slice(1)])[0].entrant).toBeNull();
  });

  test("cannot take a rival's row or role by a true search that fixes what the rival found", async () => {
    const { lambda } = plain[0].search.winner.params;
    const narrow = await entered(`td-lambda:lambda=${lambda}`);
    expect([await objections(narrow), narrow[1].id]).toEqual(["", plain[1].id]);
    expect(standing([...plain, ...narrow])).toEqual(standing(plain));
    const atDefault = await entered(`td-lambda:lambda=${plain[0].search.spec.method.params.lambda}`);
    const marks = rowsOf([...plain, ...atDefault], { inContest: true }).map(({ mark }) => mark);
    expect(marks.filter((mark) => mark === "plain")).toHaveLength(1);
  });

  test("cannot rename an entrant by running it with another metric", async () => {
    const again = await entered("td-lambda", { metrics: [parseSpec("my-error")] });
    expect(standing([...plain, ...again])).toEqual(standing(plain));
  });
});
