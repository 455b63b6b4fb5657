import type { Entrant, Setting } from "./model.ts";

/** What tables need to know of a suite that has rules. */
export type Contest = {
  /** What to pass to `perennial enter --suite`. */
  readonly suite: string;
  /** The rules on a setting's stream, in a sentence. */
  rules(setting: Setting): string;
  /** Undefined for a row that was not tuned under the rules. */
  entrant(setting: Setting): Entrant | undefined;
};
