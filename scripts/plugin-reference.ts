import type { Definition, Kind } from "@perennial/core";
import { formatValue, KINDS, type PluginSummary, rangeInWords, summaryOf, TRACK_NAMES } from "@perennial/harness";

const INTRODUCTION = `# Built-in plugins

Generated from the plugins' definitions by \`npm run docs:plugins\`. \`perennial describe ID\` shows the same with the
presets' values, and covers your own plugins too. To write one, start with the [tutorial](tutorial.md).`;

/** The text of docs/plugins.md. */
export function pluginReference(definitions: readonly Definition[]): string {
  const plugins = definitions.map((definition) => summaryOf({ definition })).sort((a, b) => (a.id < b.id ? -1 : 1));
  const groups = TRACK_NAMES.flatMap((track) =>
    KINDS.map((kind) => ({
      title: `${track[0].toUpperCase()}${track.slice(1)} ${kind}s`,
      members: plugins.filter((plugin) => plugin.track === track && plugin.kind === kind),
    })),
  ).filter(({ members }) => members.length > 0);
  const index = groups.map(({ title, members }) => [title, members.map(({ id }) => `[${id}](#${id})`).join(", ")]);
  const sections = groups.flatMap(({ title, members }) => [`## ${title}`, ...members.map(entry)]);
  return `${[INTRODUCTION, table(["Kind", "Ids"], index), ...sections].join("\n\n")}\n`;
}

function entry(plugin: PluginSummary): string {
  const { id, title, description, paper, version, parameters, search = {} } = plugin;
  const cited = paper && (paper.url ? `[${escaped(paper.title)}](${paper.url})` : `"${escaped(paper.title)}"`);
  const facts = [
    paper && `${escaped(paper.authors)}, ${cited}, ${paper.year}`,
    `Version ${version}`,
    ...PARTICULARS[plugin.kind](plugin),
    !plugin.sameBits && "No promise of the same bits",
  ];
  const rows = parameters.map((parameter) => [
    code(parameter.name),
    parameter.default === undefined ? "" : code(formatValue(parameter.default)),
    escaped(parameter.accepts),
    escaped(parameter.description ?? ""),
  ]);
  const searched = Object.entries(search).map(([name, range]) => `${code(name)} (${escaped(rangeInWords(range))})`);
  return [
    `### ${id}`,
    `**${escaped(title)}.** ${escaped(description ?? "")}`.trimEnd(),
    `${facts.filter(Boolean).join(". ")}.`,
    ...(rows.length > 0 ? [table(["Parameter", "Default", "Accepts", "Meaning"], rows)] : []),
    ...(searched.length > 0 ? [`A contest searches ${searched.join("; ")}.`] : []),
  ].join("\n\n");
}

const PARTICULARS: Record<Kind, (plugin: PluginSummary) => (string | false | undefined)[]> = {
  method({ role, privileges = [], presets = [] }) {
    const tuned = [...new Set(presets.flatMap(({ streams = [] }) => streams))];
    return [
      role === "optimizer" && "An optimiser",
      privileges.length > 0 && `Privileges: ${privileges.join(", ")}`,
      tuned.length > 0 && `Presets for ${tuned.map(code).join(", ")}`,
    ];
  },
  stream: ({ headline = "", model }) => [`Ranked by ${code(headline)}`, model && `Model: ${code(model)}`],
  model: () => [],
  metric: ({ better, optional }) => [
    better === "neither" ? "A diagnostic" : `The ${better}, the better`,
    optional && "Measured with `--metric`",
  ],
};

const code = (text: string): string => `\`${text}\``;

const escaped = (text: string): string => text.replace(/[\\`*_<[]/g, "\\$&");

function table(head: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  return [line(head), `|${"---|".repeat(head.length)}`, ...rows.map(line)].join("\n");
}
