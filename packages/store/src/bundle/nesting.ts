/**
 * Whether parsed input nests more than `most` deep, as a value that holds itself does. Whatever reads it afterwards
 * may then recurse. `a.b` counts twice, since such a parameter reaches into the plugin that `a` names.
 */
export function nestsDeeper(value: unknown, most: number): boolean {
  if (most < 0) return true;
  if (typeof value !== "object" || value === null) return false;
  if (Array.isArray(value)) return value.some((item) => nestsDeeper(item, most - 1));
  return Object.entries(value).some(([key, item]) => nestsDeeper(item, most - key.split(".").length));
}
