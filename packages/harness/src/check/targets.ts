import { existsSync } from "node:fs";
import type { Kind, PluginReference } from "@perennial/core";
import { InputError, suggest } from "../errors.ts";
import { parseSpec } from "../plan/spec.ts";
import { namedFiles } from "../plugins/discover.ts";
import { KINDS } from "../plugins/registry.ts";
import { openWorkspace, type Workspace, type WorkspaceOptions } from "../workspace.ts";

/** A slash or a dot before any parameters, which no id has. */
const PATH = /^([a-z]:[\\/]|[^:(]*[\\/.])/i;

export interface Targets {
  readonly workspace: Workspace;
  readonly targets: readonly { readonly kind: Kind; readonly reference: PluginReference }[];
  /** The named files that did not load. */
  readonly unloaded: readonly string[];
}

/** The plugins that `words` name: each a file, a folder or a SPEC. A bare word is an id before it is a folder. */
export async function findTargets(words: readonly string[], options: WorkspaceOptions): Promise<Targets> {
  const notices = new Set<string>();
  const open = (paths: readonly string[]): Promise<Workspace> =>
    openWorkspace({
      ...options,
      plugins: [...(options.plugins ?? []), ...paths],
      onNotice: (notice) => {
        if (!notices.has(notice)) options.onNotice(notice);
        notices.add(notice);
      },
    });
  const certainPaths = words.filter((word) => PATH.test(word));
  const first = await open(certainPaths);
  const isId = (word: string): boolean => KINDS.some((kind) => first.registry.find(kind, word));
  const paths = words.filter((word) => PATH.test(word) || (!isId(word) && existsSync(word)));
  const workspace = paths.length > certainPaths.length ? await open(paths) : first;

  const plugins = KINDS.flatMap((kind) => workspace.registry.all(kind));
  const files = (await namedFiles(paths)).map(({ path }) => path);
  const unloaded = files.filter((path) => [...notices].some((notice) => notice.startsWith(`${path} did not load`)));
  const inFiles = plugins.flatMap((plugin) =>
    plugin.file && files.includes(plugin.file)
      ? [{ kind: plugin.definition.kind, reference: { id: workspace.registry.nameOf(plugin), params: {} } }]
      : [],
  );
  if (paths.length > 0 && inFiles.length + unloaded.length === 0) {
    throw new InputError(`There is no plugin in ${paths.join(" or ")}. "perennial new method NAME" writes one.`);
  }
  const byId = words
    .filter((word) => !paths.includes(word))
    .map(parseSpec)
    .flatMap((reference) => {
      const kinds = KINDS.filter((kind) => workspace.registry.find(kind, reference.id));
      if (kinds.length > 0) return kinds.map((kind) => ({ kind, reference }));
      const ids = plugins.map(({ definition }) => definition.id);
      const hint = notices.size > 0 ? "It may be in a file that did not load." : suggest(reference.id, ids);
      throw new InputError(`There is no plugin "${reference.id}". ${hint}`);
    });
  return { workspace, targets: [...inFiles, ...byId], unloaded };
}
