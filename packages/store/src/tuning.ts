import { CONTEST_TUNING } from "./searches.ts";

/** What follows from a method's parameters alone. */
export const DERIVED_TUNINGS = ["default", "preset", "manual"];

const RESERVED = [...DERIVED_TUNINGS, CONTEST_TUNING];

/** Whether a `tuning` is somebody's own account of a search: text that no reader would take for a reserved word. */
export function isAccount(tuning: string): boolean {
  // These can make any text look like any other.
  if (/[^\P{Cc}\t\r\n]|\p{Bidi_Control}/u.test(tuning)) return false;
  const letters = [
    ...tuning
      .normalize("NFKD")
      .replace(/[I1|]/g, "l")
      .replaceAll("0", "o")
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]|\p{Default_Ignorable_Code_Point}/gu, ""),
  ];
  // A letter of another script may be the twin of any Latin one.
  const resembles = (word: string): boolean =>
    word.length === letters.length &&
    letters.some((letter, i) => letter === word[i]) &&
    letters.every((letter, i) => letter === word[i] || letter > "z");
  return letters.length > 0 && !RESERVED.some(resembles);
}
