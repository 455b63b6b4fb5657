import {
  holdsData,
  isOutput,
  type OutputKind,
  type OutputOptions,
  readText,
  StoreError,
  writeOutput,
} from "@perennial/store";

const ANY_MARKER = /^\s*<!--\s*perennial\s*:\s*(?:start|end)/im;
const ANY_BLOCK = /^<!-- perennial:start( \S+|) -->$[\s\S]*?^<!-- perennial:end\1 -->$/gm;

const MARKED: OutputKind = { name: "a file with marked blocks", isOurs: (_, whole) => ANY_MARKER.test(whole()) };

/**
 * Puts Markdown between the marker lines of a file and keeps all else, its encoding and line ends too. A new file gets
 * the markers, and so does one that holds only other blocks. `force` adds them to a file with other blocks and text, and
 * replaces one without any.
 */
export function writeMarkdownBlock(path: string, markdown: string, name?: string, options: OutputOptions = {}): void {
  if (name !== undefined && !/^\w+(?:[.-]\w+)*$/.test(name)) {
    throw new StoreError(`"${name}" cannot name a block. Use letters, digits and single hyphens.`);
  }
  const [start, end] = ["start", "end"].map((edge) => `<!-- perennial:${edge}${name ? ` ${name}` : ""} -->`);
  const unmarked = (): StoreError =>
    new StoreError(
      `${path} was left untouched. Mark the place for the tables with the line ${start} and, below it, the line ${end}, ` +
        "once each.",
    );
  const content = (): Uint8Array[] => {
    const isMarked = isOutput(path, MARKED);
    if (holdsData(path) && !isMarked && !options.force) throw unmarked();
    const { text, encoding } = isMarked ? readText(path) : { text: "", encoding: "utf-8" };
    const lines = text.split(/(?<=\n|\r(?!\n))/);
    const isAbsent = [start, end].every((marker) => markerLines(lines, marker).length === 0);
    if (isAbsent && (options.force || text.replace("\ufeff", "").replace(ANY_BLOCK, "").trim() === "")) {
      const added = [...(text ? [""] : []), ...(/[^\r\n]$/.test(text) ? [""] : []), start, end];
      lines.push(...added.map((line) => line + (text.match(/\r\n?/)?.[0] ?? "\n")));
    }
    const [starts, ends] = [start, end].map((marker) => markerLines(lines, marker));
    if (starts.length !== 1 || ends.length !== 1 || ends[0] < starts[0]) throw unmarked();
    const lineEnd = lines[starts[0]].match(/[\r\n]+$/)?.[0] ?? "\n";
    const block = `\n${markdown}\n`.replaceAll("\n", lineEnd);
    const result = [...lines.slice(0, starts[0] + 1), block, ...lines.slice(ends[0])].join("");
    const bytes = Buffer.from(result, encoding === "utf-8" ? "utf8" : "utf16le");
    return [encoding === "utf-16be" ? bytes.swap16() : bytes];
  };
  // Whose the file is, `content` decides, since it can say which markers are missing.
  writeOutput(path, MARKED, content, { ...options, force: true });
}

/** The lines that hold only `marker`, give or take spaces and letter case. Those in fenced code are examples. */
function markerLines(lines: readonly string[], marker: string): number[] {
  const squeezed = (text: string): string => text.replace(/\s/g, "").toLowerCase();
  let fence: string | undefined;
  return [...lines.keys()].filter((i) => {
    const edge = lines[i].match(/^\s*(`{3,}(?!.*`)|~{3,})/)?.[1];
    if (edge && (fence === undefined || edge.startsWith(fence))) fence = fence ? undefined : edge;
    return fence === undefined && squeezed(lines[i]) === squeezed(marker);
  });
}
