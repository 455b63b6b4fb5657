import { type Board, boardName } from "../model.ts";
import { boardTable } from "../tables/board-table.ts";
import { citation, parameters } from "./details.ts";
import type { Figures } from "./figures.ts";
import { type Content, html, type Markup } from "./html.ts";
import { page, slug, tableMarkup } from "./page.ts";

export function streamFile(board: Board): string {
  return `stream-${slug(boardName(board))}.html`;
}

export function streamPage(board: Board, figures: Figures, home: string): string {
  const { rows, info, spec } = board;
  const toggles = figures.leaders.map((row) => {
    const { name, className } = figures.series(row);
    return html`<label><input type="checkbox" value="${className}" autocomplete="off" checked> ${name}</label>`;
  });
  const curves = figures.curveNames(rows).map((name) => figures.curve(name, rows));
  const body = html`${tableMarkup(boardTable(board, { metrics: "all", differences: true }), "")}
${toggles.length > 1 && html`<fieldset><legend>Rows in the curves and trade-offs</legend>${toggles}</fieldset>`}
${section("Learning curves", curves)}
${section("Sensitivity", figures.sensitivity(rows))}
${section("Trade-offs", figures.tradeOffs())}
${section(
  "Held-out scores",
  figures.leaders.flatMap((row) => figures.matrix(row)),
)}
<h2>Protocol</h2>
${citation(info.stream.paper)}
${parameters(
  spec.stream,
  Object.entries(spec.data).map(([id, fingerprint]) => [`data: ${id}`, fingerprint]),
)}`;
  return page(info.stream.title, body, home);
}

function section(title: string, figures: readonly Markup[]): Content {
  return figures.length > 0 && html`<h2>${title}</h2><div class="figures">${figures}</div>`;
}
