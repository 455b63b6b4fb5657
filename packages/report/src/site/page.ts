import { createHash } from "node:crypto";
import { shortHash } from "@perennial/store";
import { asideOf, type Cell, footnotes, groupAt, type Table } from "../tables/table.ts";
import { type Content, html, Markup } from "./html.ts";
import { SCRIPT } from "./script.ts";
import { STYLE } from "./style.ts";

/** Marks a page as ours, and so as safe to replace. */
export const GENERATOR = '<meta name="generator" content="Perennial">';

const SCRIPT_HASH = createHash("sha256").update(SCRIPT).digest("base64");
const POLICY = `default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${SCRIPT_HASH}'`;

/** A page that needs no other file. `home` is the address of the index, on every page but the index. */
export function page(title: string, body: Content, home?: string): string {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
${new Markup(GENERATOR)}
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>${new Markup(STYLE)}</style>
</head>
<body>
${home !== undefined && html`<nav><a href="${home}">Leaderboard</a></nav>`}
<main>
<h1>${title}</h1>
${body}
</main>
<script>${new Markup(SCRIPT)}</script>
</body>
</html>
`.text;
}

/** A name that is safe as a file and in an address. A hash keeps apart names that had to be changed. */
export function slug(name: string): string {
  const safe = name
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, "-")
    .slice(0, 60);
  return safe === name ? safe : `${safe}-${shortHash(name).slice(0, 8)}`;
}

export function methodFile(id: string): string {
  return `method-${slug(id)}.html`;
}

/** `folder` leads from the page to the method pages. */
export function tableMarkup(table: Table, folder: string): Markup {
  const { title, subtitle, columns, rows } = table;
  const notes = footnotes(table);
  const align = (i: number): Content => columns[i].numeric && html` class="numeric"`;
  const cell = (own: Cell, i: number): Markup => {
    const { text, style, value, method } = own;
    if (method !== undefined) return html`<th scope="row"><a href="${folder}${methodFile(method)}">${text}</a></th>`;
    const content = style === "best" ? html`<strong>${text}</strong>` : style ? html`<code>${text}</code>` : text;
    return html`<td${align(i)}${value !== undefined && html` data-value="${value}"`}>${content}${asideOf(own)}</td>`;
  };
  // Each group is a body of its own, so that sorting keeps it together.
  const starts = [...rows.keys()].filter((i) => i === 0 || groupAt(table, i) !== undefined);
  const bodies = starts.map((start, i) => {
    const group = groupAt(table, start);
    const heading =
      group !== undefined &&
      html`<tr class="group"><th scope="rowgroup" colspan="${columns.length}">${group}</th></tr>`;
    return html`<tbody>${heading}${rows.slice(start, starts[i + 1]).map((cells) => html`<tr>${cells.map(cell)}</tr>\n`)}</tbody>`;
  });
  return html`<p class="note">${subtitle}</p>
<div class="scroll" role="region" tabindex="0" aria-label="${title}: ${subtitle}"><table>
<thead><tr>${columns.map(({ heading }, i) => html`<th scope="col"${align(i)}><button type="button">${heading}</button></th>`)}</tr></thead>
${bodies}
</table></div>
<p class="note">${notes.text}</p>${notes.commands.map((command) => html`<pre><code>${command}</code></pre>`)}`;
}
