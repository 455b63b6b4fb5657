import type { Definition, Definitions, Kind, TrackName } from "@perennial/core";
import type { RunSpec } from "@perennial/store";
import { InputError, suggest } from "../errors.ts";
import type { Lookup } from "../run/types.ts";
import { type Authors, authorsOf, type Name, readName, type Side, withSide } from "./names.ts";

export const KINDS: readonly Kind[] = ["method", "stream", "model", "metric"];

/** The track of a plugin that names none, of every optimiser, and the only one whose streams hand out a model. */
export const DEFAULT_TRACK: TrackName = "supervised";

export const trackOf = (definition: Definition): TrackName =>
  ("track" in definition ? definition.track : undefined) ?? DEFAULT_TRACK;

export interface Registered<Of extends Kind = Kind> {
  readonly definition: Definitions[Of];
  /** The real path of the file that exports it. */
  readonly file?: string;
  /** The hash of a user's plugin with its local imports. Built-in plugins have none. */
  readonly source?: string;
}

/** A file of methods that is dear to load. */
export interface Deferred {
  readonly file: string;
  /** Those that it seems to have. Without them, it is loaded for any id that nothing else has. */
  readonly ids?: readonly string[];
  load(): readonly Registered[];
}

const sideOf = ({ source }: Registered): Side => (source ? "user" : "builtin");

/** The plugins at hand. A user's may have the kind and id of a built-in, so that a new built-in breaks nobody. */
export class Registry {
  readonly #plugins = new Map<string, Registered>();
  readonly #deferred = new Set<Deferred>();
  readonly #noticed = new Set<string>();

  constructor(
    plugins: readonly Registered[] = [],
    private readonly onNotice?: (message: string) => void,
  ) {
    for (const plugin of plugins) this.add(plugin);
  }

  add(plugin: Registered): void {
    const { kind, id } = plugin.definition;
    const known = this.#plugins.get(`${sideOf(plugin)} ${kind} ${id}`);
    if (known?.definition === plugin.definition) return;
    if (known) {
      const where = ({ file, source }: Registered): string => `${file ?? "one"}${source ? "" : " (built in)"}`;
      throw new InputError(`Two ${kind}s have the id "${id}": ${where(known)} and ${where(plugin)}. Rename one.`);
    }
    this.#plugins.set(`${sideOf(plugin)} ${kind} ${id}`, plugin);
  }

  defer(file: Deferred): void {
    this.#deferred.add(file);
  }

  /**
   * A name that leaves the side open means the user's plugin, unless what is shipped wrote it, or the defaults of that
   * very plugin led to it.
   */
  find<Of extends Kind>(kind: Of, name: Name, authors: Authors = authorsOf(name)): Registered<Of> | undefined {
    const { id, side } = readName(name);
    if (side) return this.#on(side, kind, id);
    const [builtin, user] = [this.#on("builtin", kind, id), this.#on("user", kind, id)];
    if (!builtin || !user) return builtin ?? user;
    const meansBuiltin = (author: Authors[number]): boolean =>
      author === "shipped" ||
      author === user.definition ||
      author === this.#on("builtin", author.kind, author.id)?.definition;
    return authors.some(meansBuiltin) ? builtin : user;
  }

  /** Refuses an unknown id, offering the nearest. Gives notice where a user's plugin takes a built-in's place. */
  get<Of extends Kind>(kind: Of, name: Name, authors?: Authors): Registered<Of> {
    const { id, side } = readName(name);
    const found = this.find(kind, name, authors);
    if (found?.source && !side && this.isShared(kind, id)) {
      const builtin = withSide(id, "builtin");
      this.notice(`The ${kind} "${id}" is the one in ${found.file}. For the built-in of that id, write ${builtin}.`);
    }
    if (found) return found;
    if (this.find(kind, id)) {
      const hint = side === "user" ? "Name its file with --plugin." : `Yours is "${id}".`;
      throw new InputError(`There is no ${side === "user" ? "user's" : "built-in"} ${kind} "${id}". ${hint}`);
    }
    const otherKind = KINDS.find((other) => this.find(other, id));
    const ids = [...new Set(this.all(kind).map(({ definition }) => definition.id))];
    throw new InputError(`There is no ${kind} "${id}". ${otherKind ? `That is a ${otherKind}.` : suggest(id, ids)}`);
  }

  /** Whether both a built-in and a user's plugin have this id. */
  isShared(kind: Kind, id: string): boolean {
    return this.#on("builtin", kind, id) !== undefined && this.#on("user", kind, id) !== undefined;
  }

  /** The name that means this plugin whoever writes it: its id, with its side if the id is shared. */
  nameOf(plugin: Registered): string {
    const { kind, id } = plugin.definition;
    return this.isShared(kind, id) ? withSide(id, sideOf(plugin)) : id;
  }

  /** Without those users' plugins that share a built-in's id and are not `used`. */
  narrowedTo(used: readonly Definition[]): Registry {
    const stays = ({ definition, source }: Registered): boolean =>
      !source || used.includes(definition) || !this.isShared(definition.kind, definition.id);
    const plugins = [...this.#plugins.values()];
    return plugins.every(stays) ? this : new Registry(plugins.filter(stays));
  }

  builtins(): Registry {
    return new Registry([...this.#plugins.values()].filter(({ source }) => !source));
  }

  /** Tells the user, once. */
  notice(message: string): void {
    if (!this.#noticed.has(message)) this.onNotice?.(message);
    this.#noticed.add(message);
  }

  /** In order of id, a built-in before its namesake. */
  all<Of extends Kind>(kind: Of): Registered<Of>[] {
    if (kind === "method") this.#load(() => true);
    const key = (plugin: Registered): string => `${plugin.definition.id} ${sideOf(plugin)}`;
    return [...this.#plugins.values()]
      .filter((plugin): plugin is Registered<Of> => plugin.definition.kind === kind)
      .sort((a, b) => (key(a) < key(b) ? -1 : 1));
  }

  /** The files of users' plugins, from which a worker builds the same registry. */
  userFiles(): string[] {
    const loaded = [...this.#plugins.values()].flatMap(({ file, source }) => (file && source ? [file] : []));
    return [...new Set([...loaded, ...[...this.#deferred].map(({ file }) => file)])];
  }

  /** The files of those users' plugins that take part in a run, however deeply they are wrapped. */
  userFilesIn(spec: RunSpec): string[] {
    const text = JSON.stringify(spec);
    const used = [...this.#plugins.values()].filter(({ source }) => source && text.includes(source));
    return [...new Set(used.flatMap(({ file }) => file ?? []))];
  }

  readonly lookup: Lookup = (kind, name, authors) => this.get(kind, name, authors).definition;

  #load(wanted: (file: Deferred) => boolean): void {
    const files = [...this.#deferred].filter(wanted);
    for (const file of files) this.#deferred.delete(file);
    for (const plugin of files.flatMap((file) => file.load())) this.add(plugin);
  }

  #on<Of extends Kind>(side: Side, kind: Of, id: string): Registered<Of> | undefined {
    if (side === "user" && kind === "method" && this.#deferred.size > 0) {
      const isKnown = this.#plugins.has(`builtin method ${id}`) || this.#plugins.has(`user method ${id}`);
      this.#load(({ ids }) => ids?.includes(id) ?? !isKnown);
    }
    return this.#plugins.get(`${side} ${kind} ${id}`) as Registered<Of> | undefined;
  }
}
