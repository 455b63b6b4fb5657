// Inputs for the parsers' property tests. FUZZ=100 runs a hundred times as many, from other seeds.
import fc from "fast-check";

const scale = Number(process.env.FUZZ ?? 1);

export const fuzzRuns = (numRuns: number) => ({ seed: scale, numRuns: numRuns * scale });

const WORDS = ["__proto__", "constructor", "toString", "length", "id", "params", "base", "sgd", "", "\x1b[2J", "a.b"];

/** JSON text, since JSON.stringify cannot write all of it. */
const oddJson = fc.oneof(
  fc.constantFrom(...WORDS).map((word) => JSON.stringify(word)),
  fc.constantFrom("0", "-1", "0.5", "1e999", "-1e308", "1e308", "5e-324", "1000000", "9007199254740991"),
  fc.constantFrom("null", "true", "[]", "{}", "[[]]", '{"__proto__":{"id":1}}', '{"toString":1}', '"0..4294967295"'),
  fc.constantFrom('{"from":0,"by":1,"count":1000000}', '{"float32":"AACAfw=="}', '{"id":"sgd","params":null}'),
  fc.constantFrom(90, 390, 3000).map((depth) => "[".repeat(depth) + "]".repeat(depth)),
  fc.json({ maxDepth: 2 }),
);

function placesIn(value): [object, string][] {
  if (typeof value !== "object" || value === null) return [];
  return Object.keys(value).flatMap((key) => [[value, key], ...placesIn(value[key])]);
}

/** The JSON of `valid`, with one or two values replaced, dropped, or put under another key. */
export function mutatedJson(valid: unknown): fc.Arbitrary<string> {
  const edit = fc.record({
    place: fc.noBias(fc.nat()),
    how: fc.constantFrom("replace", "replace", "replace", "drop", "rename"),
    json: oddJson,
    word: fc.constantFrom(...WORDS),
  });
  return fc.array(edit, { minLength: 1, maxLength: 2 }).map((edits) => {
    const copy = structuredClone(valid);
    const places = placesIn(copy);
    for (const [index, { place, how, word }] of edits.entries()) {
      const [parent, key] = places[place % places.length];
      const value = parent[key];
      if (how === "replace") parent[key] = `@${index}@`;
      else if (Array.isArray(parent)) parent.splice(Number(key), 1);
      else if (delete parent[key] && how === "rename")
        Object.defineProperty(parent, word, { value, enumerable: true, writable: true, configurable: true });
    }
    return JSON.stringify(copy).replace(/"@(\d)@"/g, (_, index) => edits[index].json);
  });
}

/** `valid` with a few stretches replaced by `pieces` or by anything. */
export function mutatedText(valid: string, pieces: readonly string[]): fc.Arbitrary<string> {
  const piece = fc.oneof(fc.constantFrom(...pieces, ...WORDS, "1e999"), fc.string({ unit: "binary", maxLength: 3 }));
  const edit = fc.tuple(fc.noBias(fc.nat(valid.length)), fc.nat(6), piece);
  return fc
    .array(edit, { minLength: 1, maxLength: 3 })
    .map((edits) => edits.reduce((text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut), valid));
}

/** Whether `action` gave a result. Any error but a refusal, which the command turns into exit 2, is thrown on. */
export async function accepted(action: () => unknown): Promise<boolean> {
  try {
    await action();
    return true;
  } catch (error) {
    if (["InputError", "StoreError", "DataError"].includes((error as Error).name)) return false;
    throw error;
  }
}
