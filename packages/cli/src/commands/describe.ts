import { readFileSync } from "node:fs";
import {
  builtinSuites,
  formatValue,
  InputError,
  KINDS,
  type PluginSummary,
  rangeInWords,
  suggest,
  suitePath,
  summaryOf,
} from "@perennial/harness";
import type { Command } from "commander";
import { pluginOption, workspaceWith } from "../options.ts";
import { columns, divertConsole, print } from "../terminal.ts";

export function addDescribeCommand(program: Command): void {
  program
    .command("describe")
    .description("show a plugin's paper, parameters and presets, or a built-in suite")
    .argument("<id>")
    .addOption(pluginOption())
    .action(async (id: string, flags: { plugin?: string[] }) => {
      divertConsole();
      const { registry } = await workspaceWith(flags.plugin);
      const pages = KINDS.filter((kind) => registry.find(kind, id)).map((kind) =>
        page(summaryOf(registry.get(kind, id))),
      );
      if (builtinSuites().includes(id)) pages.push(readFileSync(suitePath(id), "utf8").trimEnd());
      if (pages.length > 0) return print(pages.join("\n\n"));
      const ids = KINDS.flatMap((kind) => registry.all(kind).map(({ definition }) => definition.id));
      throw new InputError(`There is no plugin or suite "${id}". ${suggest(id, [...ids, ...builtinSuites()])}`);
    });
}

function page(plugin: PluginSummary): string {
  const { kind, id, version, title, description, paper, parameters, presets = [], search = {} } = plugin;
  const facts = Object.entries({
    Kind: `${plugin.role === "optimizer" ? "method (an optimiser, which others can wrap)" : kind}, version ${version}`,
    Track: plugin.track,
    Paper: paper && [`${paper.authors}, "${paper.title}", ${paper.year}`, paper.url].filter(Boolean).join(", "),
    Privileges: plugin.privileges && (plugin.privileges.join(", ") || "none"),
    Model: plugin.model,
    "Ranked by": plugin.headline,
    Better: plugin.better,
    Measured: plugin.optional ? "when asked for with --metric" : undefined,
    "Same bits": plugin.sameBits ? undefined : "not promised",
    File: plugin.file,
  }).flatMap(([name, value]) => (value ? [[name, value]] : []));
  const parameterLines = parameters.flatMap(({ name, accepts, description, default: initial }) => [
    `  ${name}${initial === undefined ? "" : ` = ${formatValue(initial)}`}  (${accepts})`,
    ...(description ? [`      ${description}`] : []),
  ]);
  const pairs = (params: object): string => formatValue({ ...params }).slice(1, -1);
  const presetRows = presets.map(({ streams, when, params }) => [
    [streams?.join(", ") ?? "every stream", when && `with ${pairs(when)}`].filter(Boolean).join(" "),
    pairs(params),
  ]);
  const searchRows = Object.entries(search).map(([name, range]) => [name, rangeInWords(range)]);
  return [
    [`${id}: ${title}`, description].filter(Boolean).join("\n"),
    columns(facts, "  "),
    parameters.length > 0 && `Parameters\n${parameterLines.join("\n")}`,
    searchRows.length > 0 && `Searched in a contest\n${columns(searchRows, "  ")}`,
    presets.length > 0 && `Presets (later ones win)\n${columns(presetRows, "  ")}`,
  ]
    .filter(Boolean)
    .join("\n\n");
}
