import { Console } from "node:console";
import { keepPlain, plain } from "@perennial/harness";

export { plain };

// Only these two can write an escape code.
const [writeStyled, writeStatus] = [keepPlain(process.stdout), keepPlain(process.stderr)];

/** The lines at the bottom of the terminal that are redrawn in place. */
let status: readonly string[] = [];

export const isInteractive = (): boolean => process.stderr.isTTY === true && process.env.TERM !== "dumb";

/** Writes a command's result. */
export function print(text: string): void {
  showStatus([]);
  process.stdout.write(`${text}\n`);
}

/** Writes text as it is, but for its control characters, of which only the codes for bold are kept. */
export function printWithBold(text: string): void {
  const codes = ["\x1b[1m", "\x1b[22m"];
  const parts = text.split(/(\p{Cc}\[(?:1|22)m)/u);
  writeStyled(parts.map((part) => (codes.includes(part) ? part : plain(part))).join(""));
}

/** Writes a message to standard error, above the progress bars. */
export function notify(message: string): void {
  const shown = status;
  showStatus([]);
  process.stderr.write(`${withoutPasswords(message)}\n`);
  showStatus(shown);
}

function withoutPasswords(text: string): string {
  return text.replace(/(\b[a-z][a-z+]{0,30}:\/\/)\S*@/gi, "$1***@").replace(/([?&]password=)[^\s&]*/gi, "$1***");
}

/** Replaces the status lines. Off a terminal there are none. */
export function showStatus(lines: readonly string[]): void {
  if (!isInteractive() || (status.length === 0 && lines.length === 0)) return;
  const erase = status.length > 0 ? `\x1b[${status.length}F\x1b[J` : "";
  // Wrapping is off meanwhile, since a wrapped line would spoil the count of lines to erase.
  writeStatus(`${erase}\x1b[?7l${lines.map((line) => `${plain(line)}\n`).join("")}\x1b[?7h`);
  status = lines;
}

/** Keeps what plugins print away from standard output. */
export function divertConsole(): void {
  globalThis.console = new Console({ stdout: process.stderr, colorMode: false });
}

export function columns(cells: readonly (readonly string[])[], indent = ""): string {
  const rows = cells.map((row) => row.map(plain));
  const widths = rows[0]?.map((_, at) => rows.reduce((most, row) => Math.max(most, row[at].length), 0));
  const pad = (cell: string, at: number): string => cell.padEnd(widths[at]);
  return rows.map((row) => (indent + row.map(pad).join("  ")).trimEnd()).join("\n");
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

export function duration(seconds: number): string {
  if (seconds < 9.95) return `${seconds.toFixed(1)} s`;
  if (seconds < 120) return `${Math.round(seconds)} s`;
  if (seconds < 7200) return `${Math.round(seconds / 60)} min`;
  return seconds < 172_800 ? `${(seconds / 3600).toFixed(1)} h` : `${(seconds / 86_400).toFixed(1)} days`;
}
