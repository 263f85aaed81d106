// The lines of a tree, a forest or the tokens, linked both ways to the input.
import { counted, make, note } from "./dom.ts";
import type { Editor } from "./editor.ts";
import type { Listing } from "./jobs.ts";
import { type Range, rangesIn } from "./positions.ts";

interface Row {
  element: HTMLElement;
  range: Range;
}

/** Rows are laid out only while their block is in sight. */
const rowsInBlock = 100;

class LinkedList {
  readonly box = make("div", { className: "listing", role: "listbox", tabIndex: 0 });
  private readonly rows: Row[];
  private chosen = -1;

  constructor(
    { lines }: Listing,
    text: string,
    private readonly editor: Editor,
  ) {
    const rangeOf = rangesIn(text);
    this.rows = lines.map((line, index) => {
      const label = make("span", { className: line.kind }, line.label);
      const element = make("div", { id: `line-${index}`, role: "option" }, line.lead, label);
      const range = rangeOf(line);
      element.onclick = () => this.choose(index);
      element.onmouseenter = () => editor.mark(range);
      return { element, range };
    });
    for (let first = 0; first < lines.length; first += rowsInBlock) {
      const elements = this.rows.slice(first, first + rowsInBlock).map((row) => row.element);
      this.box.append(make("div", { className: "block" }, ...elements));
    }
    this.box.onmouseleave = () => editor.mark(this.rows[this.chosen]?.range);
    this.box.onkeydown = (event) => this.onKey(event);
  }

  /** Highlights the last, and so the deepest, of the rows that hold a position of the input. */
  follow(position: number): void {
    this.highlight(this.rows.findLastIndex(({ range }) => range.from <= position && position < range.to));
    this.editor.mark(undefined);
    const pane = this.box.closest("[role=tabpanel]");
    const row = this.rows[this.chosen]?.element.getBoundingClientRect();
    if (!pane || !row) return;
    const sight = pane.getBoundingClientRect();
    if (row.top < sight.top || row.bottom > sight.bottom)
      pane.scrollTop += row.top - sight.top - sight.height / 2;
  }

  private choose(index: number): void {
    const row = this.rows[index];
    if (!row) return;
    this.highlight(index);
    row.element.scrollIntoView({ block: "nearest" });
    this.editor.mark(row.range);
  }

  private highlight(index: number): void {
    this.rows[this.chosen]?.element.removeAttribute("aria-selected");
    this.chosen = index;
    const element = this.rows[index]?.element;
    element?.setAttribute("aria-selected", "true");
    this.box.setAttribute("aria-activedescendant", element?.id ?? "");
  }

  private onKey(event: KeyboardEvent): void {
    const last = this.rows.length - 1;
    const target = { ArrowDown: this.chosen + 1, ArrowUp: this.chosen - 1, Home: 0, End: last }[event.key];
    const row = this.rows[this.chosen];
    if (target !== undefined) this.choose(target);
    else if (event.key === "Enter" && row) this.editor.select(row.range);
    else return;
    event.preventDefault();
  }
}

/** `text` is the input that the listing was made from. The list takes over the editor's `onCursorMove`. */
export function linkedListing(label: string, listing: Listing, text: string, editor: Editor): Node[] {
  const list = new LinkedList(listing, text, editor);
  list.box.ariaLabel = label;
  editor.onCursorMove = (position) => list.follow(position);
  if (listing.total === listing.lines.length) return [list.box];
  return [note(`These are the first ${counted(listing.lines.length, "line")} of ${listing.total}.`), list.box];
}
