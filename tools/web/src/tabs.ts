// The row of tabs, which is one stop for the Tab key. The arrow keys move within it.
import { make } from "./dom.ts";
import { viewsOfGrammar, viewsOfInput } from "./views.ts";
import { type ViewName, viewTitles } from "./work.ts";

export class Tabs {
  onChange = () => {};
  private readonly buttons = new Map<ViewName, HTMLElement>();
  private readonly conflictBadge = make("span", { className: "badge" });

  constructor(
    list: HTMLElement,
    private readonly panel: HTMLElement,
    private current: ViewName,
  ) {
    for (const group of [viewsOfGrammar, viewsOfInput]) {
      const names = Object.keys(group) as ViewName[];
      list.append(make("div", { role: "presentation" }, ...names.map((name) => this.addButton(name))));
    }
    this.buttons.get("conflicts")?.append(this.conflictBadge);
    list.onkeydown = (event) => this.onKey(event);
    this.view = current;
  }

  get view(): ViewName {
    return this.current;
  }

  set view(chosen: ViewName) {
    this.current = chosen;
    for (const [name, tab] of this.buttons) {
      tab.ariaSelected = String(name === chosen);
      tab.tabIndex = name === chosen ? 0 : -1;
    }
    this.panel.ariaLabel = viewTitles[chosen];
    this.onChange();
  }

  set conflictCount(count: number) {
    this.conflictBadge.textContent = count === 0 ? "" : String(count);
  }

  private addButton(name: ViewName): HTMLElement {
    const tab = make("button", { role: "tab" }, viewTitles[name]);
    tab.onclick = () => {
      this.view = name;
    };
    this.buttons.set(name, tab);
    return tab;
  }

  private onKey(event: KeyboardEvent): void {
    const names = [...this.buttons.keys()];
    const index = names.indexOf(this.current);
    const target = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
    const name = target === undefined ? undefined : names.at(target % names.length);
    if (!name || event.altKey || event.metaKey) return;
    event.preventDefault();
    this.view = name;
    this.buttons.get(name)?.focus();
  }
}
