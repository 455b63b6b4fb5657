import { builtinSuites, InputError, KINDS, type Kind, loadSuite, suggest, summaryOf } from "@perennial/harness";
import type { Command } from "commander";
import { pluginOption, workspaceWith } from "../options.ts";
import { columns, divertConsole, print } from "../terminal.ts";

const LISTABLE = [...KINDS, "suite"] as const;

interface Entry {
  readonly kind: Kind | "suite";
  readonly id: string;
  /** Where a built-in and a user's plugin share the id. */
  readonly name?: string;
  readonly title?: string;
  readonly track?: string;
  readonly privileges?: readonly string[];
  readonly file?: string;
}

export function addListCommand(program: Command): void {
  program
    .command("list")
    .description("list the plugins and suites at hand")
    .argument("[kind]", LISTABLE.map((kind) => `${kind}s`).join(", "))
    .addOption(pluginOption())
    .option("--json", "print an array, with each plugin's parameters")
    .action(async (word: string | undefined, flags: { plugin?: string[]; json?: boolean }) => {
      divertConsole();
      const kinds = word === undefined ? LISTABLE : [kindNamed(word)];
      const { registry } = await workspaceWith(flags.plugin);
      const groups = await Promise.all(
        kinds.map(
          async (kind): Promise<Entry[]> =>
            kind === "suite"
              ? suites()
              : registry.all(kind).map((plugin) => ({
                  ...summaryOf(plugin),
                  ...(registry.isShared(kind, plugin.definition.id) && { name: registry.nameOf(plugin) }),
                })),
        ),
      );
      if (flags.json) return print(JSON.stringify(groups.flat(), null, 2));
      print(groups.map((entries, index) => section(kinds[index], entries)).join("\n\n"));
    });
}

function kindNamed(word: string): Entry["kind"] {
  const kind = LISTABLE.find((known) => known === word.toLowerCase().replace(/s$/, ""));
  if (kind) return kind;
  if (/^data/i.test(word)) throw new InputError('Data sets are listed by "perennial data list".');
  throw new InputError(`There is no kind "${word}". ${suggest(word, LISTABLE)}`);
}

function suites(): Promise<Entry[]> {
  return Promise.all(
    builtinSuites().map(async (id) => {
      const { title, description } = await loadSuite(id);
      return { kind: "suite" as const, id, title, description };
    }),
  );
}

function section(kind: string, entries: readonly Entry[]): string {
  const showTracks = new Set(entries.map(({ track }) => track)).size > 1;
  const rows = entries
    .toSorted((a, b) => (b.track ?? "").localeCompare(a.track ?? ""))
    .map(({ id, name = id, title = "", track = "", privileges = [], file }) => [
      name,
      ...(showTracks ? [track] : []),
      title,
      [...privileges, ...(file ? [file] : [])].join(", "),
    ]);
  return `${kind[0].toUpperCase()}${kind.slice(1)}s\n${columns(rows, "  ")}`;
}
