import type { StrayPreset } from "@perennial/store";
import { groupBy } from "../collections.ts";
import { type Row, settingName } from "../model.ts";

/** A contest's entrant has had its search, whatever it started from. */
export const presetsOf = ({ entrant, info }: Row): readonly StrayPreset[] => (entrant ? [] : (info.presets ?? []));

/** The values that rows took from presets which were not made for them, in a sentence for each origin. */
export function presetNotes(rows: readonly Row[]): string[] {
  const uses = rows.flatMap((row) => presetsOf(row).map((preset) => ({ ...preset, name: settingName(row) })));
  return groupBy(uses, ({ origin }) => origin).map(
    (same) => `From ${same[0].origin}: ${same.map(({ name, values }) => `${name} takes ${values}`).join("; ")}.`,
  );
}
