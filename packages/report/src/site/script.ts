/** Runs in the browser: sorts tables, hides series and saves plots. The pages are complete without it. */
export const SCRIPT = `
function sortBy(heading) {
  const ascending = heading.ariaSort !== "ascending";
  for (const other of heading.parentElement.cells) other.removeAttribute("aria-sort");
  heading.ariaSort = ascending ? "ascending" : "descending";
  for (const body of heading.closest("table").tBodies) sortRows(body, heading.cellIndex, ascending);
}

function sortRows(body, column, ascending) {
  const keyed = [...body.querySelectorAll("tr:not(.group)")].map((row) => {
    const { dataset, textContent } = row.cells[column];
    return { row, text: textContent, value: Number(dataset.value), absent: textContent === "–" };
  });
  const order = (a, b) => a.value - b.value || a.text.localeCompare(b.text, "en", { numeric: true });
  keyed.sort((a, b) => a.absent - b.absent || (ascending ? order(a, b) : order(b, a)));
  body.append(...keyed.map(({ row }) => row));
}

function save(figure) {
  const svg = new XMLSerializer().serializeToString(figure.querySelector("svg"));
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  link.download = figure.dataset.file;
  link.click();
}

document.addEventListener("click", ({ target }) => {
  if (target.matches("th button")) sortBy(target.parentElement);
  if (target.matches("figcaption button")) save(target.closest("figure"));
});

document.addEventListener("change", ({ target }) => {
  for (const mark of document.querySelectorAll("." + target.value)) mark.style.display = target.checked ? "" : "none";
});
`;
