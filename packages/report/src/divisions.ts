/** The divisions of a contest, from the least given to the most. */
export const DIVISIONS = {
  none: "No privileges",
  tasks: "Task boundaries or identity",
  "stored-samples": "Stored samples",
  simulator: "Simulator",
} as const;

export type Division = keyof typeof DIVISIONS;

/** A method competes where its greatest privilege puts it. */
export function divisionOf(privileges: readonly string[]): Division {
  const greatest = (["simulator", "stored-samples"] as const).find((name) => privileges.includes(name));
  return greatest ?? (privileges.length > 0 ? "tasks" : "none");
}

/** Rows by division, in the order of `DIVISIONS`, and last those that have none. No group is empty. */
export function byDivision<Item extends { readonly division: Division | null }>(rows: readonly Item[]): Item[][] {
  return [...Object.keys(DIVISIONS), null]
    .map((name) => rows.filter(({ division }) => division === name))
    .filter(({ length }) => length > 0);
}
