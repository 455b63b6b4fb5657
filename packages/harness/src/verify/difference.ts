/** The first place where two pieces of plain data differ, with both values. */
export function firstDifference(stored: unknown, found: unknown, place: string): string | undefined {
  if (isComposite(stored) && isComposite(found) && Array.isArray(stored) === Array.isArray(found)) {
    for (const key of new Set([...Object.keys(stored), ...Object.keys(found)])) {
      const inner = Array.isArray(stored) ? `${place}[${key}]` : `${place}.${key}`;
      const difference = firstDifference(own(stored, key), own(found, key), inner);
      if (difference) return difference;
    }
    return undefined;
  }
  return stored === found ? undefined : `${place} is stored as ${shown(stored)}, but comes out as ${shown(found)}`;
}

const isComposite = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;

const own = (value: Record<string, unknown>, key: string): unknown =>
  Object.hasOwn(value, key) ? value[key] : undefined;

const shown = (value: unknown): string => (value === undefined ? "nothing" : JSON.stringify(value).slice(0, 100));
