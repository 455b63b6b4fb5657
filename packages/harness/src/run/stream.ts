import { createRandom, type Dataset, type PluginReference, type Scope, type StreamContext } from "@perennial/core";
import type { Authors } from "../plugins/names.ts";
import type { Lookup } from "./types.ts";
import { amongParams } from "./wrapped.ts";

export interface StreamSources {
  readonly lookup: Lookup;
  readonly datasets: Readonly<Record<string, Dataset>>;
  readonly seed: number;
}

/** Creates a stream, and any that it wraps, within `parent`. Nothing of the method reaches its randomness. */
export function createStream(
  reference: PluginReference,
  sources: StreamSources,
  parent: Scope,
  authors: Authors = [],
): object {
  const definition = sources.lookup("stream", reference, authors);
  const [{ id }, { params }] = [definition, reference];
  const within = [...("version" in reference ? [] : authors), definition];
  return parent.nest((scope) => {
    const context: StreamContext<typeof params, object> = {
      params,
      random: createRandom([sources.seed, "stream", id], scope),
      state: scope.state,
      dataset(name) {
        if (Object.hasOwn(sources.datasets, name)) return sources.datasets[name];
        throw new Error(`${id} reads the data set "${name}", so its datasets() must name it.`);
      },
      stream: (inner) => createStream(amongParams(inner, params), sources, scope, within),
    };
    // A wrapped stream is of the same track, which planning has checked.
    return (definition.create as (context: object) => object)(context);
  });
}
