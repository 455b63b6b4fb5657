import { existsSync, readdirSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import {
  checkOutput,
  isOutput,
  type OutputKind,
  type OutputOptions,
  type RunSource,
  writeOutput,
} from "@perennial/store";
import { groupBy } from "../collections.ts";
import type { Board, Leaderboard, Row } from "../model.ts";
import { boardTable, type LayoutOptions } from "../tables/board-table.ts";
import { checkLayout } from "../tables/layout.ts";
import { overallTable } from "../tables/overall-table.ts";
import { Figures } from "./figures.ts";
import { html, type Markup } from "./html.ts";
import { methodPage, methodSection } from "./method-page.ts";
import { GENERATOR, methodFile, page, tableMarkup } from "./page.ts";
import { streamFile, streamPage } from "./stream-page.ts";

export type SiteOptions = LayoutOptions & { readonly title: string };

const PAGE: OutputKind = {
  name: "a page that Perennial wrote",
  isOurs: (start) =>
    start.startsWith(`<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n${GENERATOR}`),
};

/**
 * Writes `out/index.html` and `out/pages/`, or, if `out` is `NAME.html`, that file and `NAME-pages/` beside it. Only pages
 * that Perennial wrote are ever removed. Returns the path of the index.
 */
export function writeSite(
  out: string,
  leaderboard: Leaderboard,
  source: RunSource,
  options: SiteOptions,
  output?: OutputOptions,
): string {
  checkLayout(leaderboard, options);
  const stem = out.match(/^(.*)\.html?$/i)?.[1];
  const [index, folder] = stem === undefined ? [join(out, "index.html"), join(out, "pages")] : [out, `${stem}-pages`];
  const { boards } = leaderboard;
  const names = [
    ...boards.map(streamFile),
    ...boards.flatMap(({ rows }) => rows.map(({ spec }) => methodFile(spec.method.id))),
  ];
  const pages = new Set(names.map((name) => join(folder, name)));
  for (const path of [index, ...pages]) checkOutput(path, PAGE, output);

  const home = `../${encodeURIComponent(basename(index))}`;
  // All is drawn before anything is written, so that a failure or a signal leaves the old site whole.
  const texts = new Map<string, string>();
  const sections: { row: Row; markup: Markup }[] = [];
  for (const board of boards) {
    const figures = new Figures(board, source);
    texts.set(join(folder, streamFile(board)), streamPage(board, figures, home));
    for (const rows of groupBy(board.rows, ({ spec }) => spec.method.id)) {
      sections.push({ row: rows[0], markup: methodSection(board, rows, figures) });
    }
  }
  for (const parts of groupBy(sections, ({ row }) => row.spec.method.id)) {
    const [{ row }] = parts;
    texts.set(
      join(folder, methodFile(row.spec.method.id)),
      methodPage(
        row,
        parts.map(({ markup }) => markup),
        home,
      ),
    );
  }
  texts.set(index, indexPage(leaderboard, `${encodeURIComponent(basename(folder))}/`, options));
  for (const [path, text] of texts) writeOutput(path, PAGE, () => [text], output);

  const present = existsSync(folder)
    ? readdirSync(folder).filter((name) => /^(stream|method)-.*\.html$/.test(name))
    : [];
  for (const path of present.map((name) => join(folder, name)))
    if (!pages.has(path) && isOutput(path, PAGE)) rmSync(path, { force: true });
  return index;
}

function indexPage({ boards, overall }: Leaderboard, folder: string, options: SiteOptions): string {
  const across = overall.map(overallTable).map((table) => html`<h2>${table.title}</h2>${tableMarkup(table, folder)}`);
  const stream = (board: Board): Markup => html`<h2>${board.info.stream.title}</h2>
${tableMarkup(boardTable(board, options), folder)}
<p><a href="${folder}${streamFile(board)}">Curves, plots and all metrics of ${board.info.stream.title}</a></p>`;
  return page(options.title, [
    options.about !== undefined && html`<p>${options.about}</p>`,
    across,
    boards.map(stream),
  ]);
}
