import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Kind, TrackName } from "@perennial/core";
import { type OutputKind, writeOutput } from "@perennial/store";
import { InputError, suggest } from "../errors.ts";
import { ID } from "../plugins/definition.ts";
import { withSide } from "../plugins/names.ts";
import { DEFAULT_TRACK, type Registry } from "../plugins/registry.ts";
import { TRACK_NAMES } from "../tracks/index.ts";
import { control } from "./control.ts";
import { prediction } from "./prediction.ts";
import { pythonMethod } from "./python.ts";
import { supervised } from "./supervised.ts";
import type { Templates } from "./template.ts";

const TEMPLATES: Readonly<Record<TrackName, Templates>> = {
  supervised,
  prediction,
  control,
};

const FOLDER = "plugins";
const LONGEST_ID = 64;
/** A plugin is its author's from the start, so `scaffold` itself refuses any file, and has no --force. */
const PLUGIN: OutputKind = { name: "a plugin", isOurs: () => true };

type ScaffoldOptions = { readonly track?: string; readonly folder?: string; readonly python?: boolean };

/** Writes a working plugin into `folder`'s plugins/, and gives its path and the commands that try it. */
export function scaffold(
  kind: Kind,
  id: string,
  registry: Registry,
  { track = DEFAULT_TRACK, folder = ".", python = false }: ScaffoldOptions,
): { path: string; commands: readonly string[] } {
  const templates = TRACK_NAMES.find((name) => name === track) && TEMPLATES[track as TrackName];
  if (!templates) throw new InputError(`There is no track "${track}". ${suggest(track, TRACK_NAMES)}`);
  if (python && (kind !== "method" || track !== "supervised")) {
    throw new InputError("Only a method of the supervised track can be written in Python. Leave out --python.");
  }
  const template = python ? pythonMethod : templates[kind];
  if (!template) throw new InputError(`The ${track} track has no ${kind}s: its methods make their own networks.`);
  if (!ID.test(id) || id.length > LONGEST_ID) {
    const limit = `at most ${LONGEST_ID} characters`;
    throw new InputError(
      `"${id}" cannot be an id. Use lower-case words joined by hyphens, as in my-${kind}: ${limit}.`,
    );
  }
  const taken = registry.find(kind, id);
  if (taken?.source) throw new InputError(`There is a ${kind} "${id}" already, in ${taken.file}. Choose another name.`);

  const path = join(FOLDER, `${id}.${python ? "py" : "ts"}`);
  const title = id[0].toUpperCase() + id.slice(1).replaceAll("-", " ");
  const content = (): string[] => {
    if (!existsSync(join(folder, path))) return [template.source(id, title)];
    throw new InputError(`${path} exists already, and is left as it is. Choose another name.`);
  };
  writeOutput(join(folder, path), PLUGIN, content);
  if (taken) {
    registry.notice(
      `"${id}" is also a built-in ${kind}. The id now means ${path}, and ${withSide(id, "builtin")} the built-in.`,
    );
  }
  return { path, commands: [`check ${id}`, ...template.commands(id)].map((command) => `perennial ${command}`) };
}
