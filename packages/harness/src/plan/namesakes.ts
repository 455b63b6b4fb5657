import type { PluginInfo, PluginRecord, RunSummary } from "@perennial/store";
import { builtinRegistry } from "../plugins/builtins.ts";
import { withSide } from "../plugins/names.ts";
import { isReference } from "./spec.ts";

/** The ids of the users' plugins in a record, at any depth. */
const usersIn = ({ id, source, params }: PluginRecord): string[] => [
  ...(source ? [id] : []),
  ...Object.values(params).flatMap((value) => (isReference(value) ? usersIn(value as PluginRecord) : [])),
];

/** A run that was stored before a built-in took the id of its plugin must not pass for that built-in. */
export async function withNamesakesMarked(runs: readonly RunSummary[]): Promise<readonly RunSummary[]> {
  const hasUsers = ({ spec: { stream, method, model } }: RunSummary): boolean =>
    [stream, method, model].some((record) => record && usersIn(record).length > 0);
  if (!runs.some(hasUsers)) return runs;
  const builtins = await builtinRegistry();
  return runs.map((run) => {
    if (!hasUsers(run)) return run;
    const { spec, info } = run;
    const marked = (kind: "stream" | "method" | "model", record: PluginRecord, shown: PluginInfo): PluginInfo => {
      const shared = usersIn(record).filter((id) => builtins.find(kind, id));
      const mark = (id: string): string => (shared.includes(id) ? withSide(id, "user") : id);
      return { ...shown, label: shown.label.replace(/(?<=^|=)[a-z0-9-]+(?=$|[:(,)])/g, mark) };
    };
    const stream = marked("stream", spec.stream, info.stream);
    const method = marked("method", spec.method, info.method);
    const model = spec.model && info.model && marked("model", spec.model, info.model);
    return { ...run, info: { ...info, stream, method, model } };
  });
}
