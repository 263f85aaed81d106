// A browser lays out every cell of a table to find its columns' widths, which is too slow to follow the keys.
// The action table's font has one width, so here the columns are counted, and only rows in sight are laid out.

const mostCellsOfPlainTable = 1000;

/** Does nothing unless `parent` holds a large action table. */
export function speedUpGrid(parent: HTMLElement): void {
  const grid = parent.querySelector<HTMLTableElement>("#grid");
  const [groups, ...rows] = grid?.rows ?? [];
  if (!grid || !groups || rows.length * (rows[0]?.cells.length ?? 0) <= mostCellsOfPlainTable) return;
  const widths: number[] = [];
  for (const row of rows) {
    let column = 0;
    for (let cell = row.firstElementChild; cell; cell = cell.nextElementSibling) {
      widths[column] = Math.max(widths[column] ?? 0, cell.textContent.trimEnd().length);
      ++column;
    }
  }
  grid.className = "large";
  grid.style.setProperty("--columns", widths.map((width) => `${width + 2}ch`).join(" "));
  for (const heading of groups.cells) heading.style.gridColumn = `span ${heading.colSpan}`;
}
