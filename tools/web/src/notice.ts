// The bar under the header, for one message at a time.
import { button, byId, make } from "./dom.ts";

export function showNotice(text: string, ...controls: Node[]): void {
  const close = button("Close", hideNotice);
  byId("notice").replaceChildren(make("span", {}, text), ...controls, close);
}

export function hideNotice(): void {
  byId("notice").replaceChildren();
}
