// Makes elements. A string is always text; only `fromReport` reads markup.
import type { ReportHtml } from "./jobs.ts";
import { speedUpGrid } from "./large_grid.ts";

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export function fromReport(html: ReportHtml): HTMLElement {
  const part = make("div", { innerHTML: html });
  speedUpGrid(part);
  return part;
}

export function note(...content: (Node | string)[]): HTMLElement {
  return make("p", { className: "note" }, ...content);
}

export function button(label: string, onclick: () => void): HTMLButtonElement {
  return make("button", { type: "button", onclick }, label);
}

/** If the browser withholds the clipboard, it calls `select`, so that the user can copy the text. */
export function copyButton(text: string, select: () => void): HTMLButtonElement {
  const copy = button("Copy", async () => {
    try {
      await navigator.clipboard.writeText(text);
      copy.textContent = "Copied";
    } catch {
      select();
      copy.textContent = "Selected: copy it with the keyboard";
    }
  });
  return copy;
}

/** An element of page.html. */
export function byId<Found extends HTMLElement = HTMLElement>(id: string): Found {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page lacks #${id}`);
  return found as Found;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
