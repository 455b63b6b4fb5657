// A run that was stored before a built-in took the id of its plugin must not pass for that built-in.
import type { Kind } from "@perennial/core";
import type { PluginRecord } from "@perennial/store";
import { isReference } from "../plan/spec.ts";
import { withSide } from "../plugins/names.ts";
import type { Registry } from "../plugins/registry.ts";

/** The ids of the users' plugins in a record, at any depth. */
const usersIn = ({ id, source, params }: PluginRecord): string[] => [
  ...(source ? [id] : []),
  ...Object.values(params).flatMap((value) => (isReference(value) ? usersIn(value as PluginRecord) : [])),
];

const sharedIn = (kind: Kind, record: PluginRecord, registry: Registry): string[] =>
  usersIn(record).filter((id) => registry.find(kind, withSide(id, "builtin")));

/** A stored label, with sides where its record calls for them and nowhere else. */
export function markedLabel(kind: Kind, record: PluginRecord, label: string, registry: Registry): string {
  const shared = sharedIn(kind, record, registry);
  return label.replace(/(?<=^|=)([a-z0-9-]+)(@builtin|@user)?(?=$|[:(,)])/g, (whole, id, side, place) => {
    if (!shared.includes(id)) return id;
    if (place === 0) return withSide(id, record.source ? "user" : "builtin");
    return side ? whole : withSide(id, "user");
  });
}

export function markedTitle(metric: PluginRecord, title: string, registry: Registry): string {
  const mark = ` (${withSide(metric.id, "user")})`;
  return sharedIn("metric", metric, registry).includes(metric.id) && !title.endsWith(mark) ? title + mark : title;
}
