import type { Column, Table } from "../../packages/report/src/tables/table.ts";

export function withColumns(table: Table, wanted: (column: Column) => boolean): Table {
  const kept = <Item>(items: readonly Item[]): Item[] => items.filter((_, at) => wanted(table.columns[at]));
  return { ...table, columns: kept(table.columns), rows: table.rows.map(kept) };
}
