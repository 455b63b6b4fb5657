import { unique } from "../collections.ts";
import { reproduceCommand } from "../command.ts";
import { type Board, boardName, type Row, rowName } from "../model.ts";
import { boardTable } from "../tables/board-table.ts";
import { citation, parameters } from "./details.ts";
import type { Figures } from "./figures.ts";
import { html, type Markup } from "./html.ts";
import { page, tableMarkup } from "./page.ts";
import { streamFile } from "./stream-page.ts";

export function methodPage({ info }: Row, sections: readonly Markup[], home: string): string {
  return page(info.method.title, [citation(info.method.paper), sections], home);
}

/** What one method did on one stream. `rows` are its rows of the table, best first. */
export function methodSection(board: Board, rows: readonly Row[], figures: Figures): Markup {
  const table = boardTable(board, { differences: true });
  const kept = <Item>(items: readonly Item[]): Item[] => rows.map((row) => items[board.rows.indexOf(row)]);
  const own = { ...table, rows: kept(table.rows), groups: table.groups && kept(table.groups), notes: [] };
  // The stream's page has every curve; here are the first, and those that only some methods report.
  const curves = figures.curveNames(rows).filter((name, i) => i === 0 || !figures.isCommon(name));
  const plots = [
    ...curves.map((name) => figures.curve(name, rows)),
    ...figures.sensitivity(rows),
    ...figures.matrix(rows[0]),
  ];
  return html`<h2><a href="${streamFile(board)}" title="${boardName(board)}">${board.info.stream.title}</a></h2>
${tableMarkup(own, "")}
<div class="figures">${plots}</div>
<h3>Parameters and command</h3>
${rows.map((row, i) => setting(row, board, i === 0))}`;
}

function setting(row: Row, board: Board, open: boolean): Markup {
  const { spec, info, runs } = row;
  const machines = runs.map(
    ({ provenance: on }) => `Perennial ${on.perennial}, Node ${on.node}, ${on.backend}, ${on.cpu}`,
  );
  const losses = runs.flatMap(({ spec: { seed }, outcome }) => {
    if (outcome.status === "completed") return [];
    return [
      [
        `seed ${seed}`,
        outcome.status === "diverged" ? `diverged at step ${outcome.step}` : `failed: ${outcome.error.split("\n")[0]}`,
      ],
    ];
  });
  const facts = [["tuning", info.tuning], ["made with", unique(machines).join("; ") || "not run yet"], ...losses];
  return html`<details${open && html` open`}><summary><code>${rowName(row)}</code></summary>
${parameters(spec.method, facts)}
<pre><code>${reproduceCommand(row, board.seeds)}</code></pre>
</details>`;
}
