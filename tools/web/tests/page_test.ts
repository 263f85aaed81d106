// Gives each test of a file a new profile in one browser.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import type { Browser, BrowserContextOptions } from "playwright-core";
import { launchBrowser, Playground } from "./playground.ts";

let browser: Browser;
before(async () => {
  browser = await launchBrowser();
});
after(() => browser.close());

/** It also fails if the page throws, reports an error, or asks for anything from outside. */
export function pageTest(
  name: string,
  body: (playground: Playground) => Promise<void>,
  options: BrowserContextOptions = {},
): void {
  test(name, async () => {
    const playground = await Playground.open(browser, options);
    try {
      await body(playground);
      assert.deepEqual(playground.faults, []);
    } finally {
      await playground.page.context().close();
    }
  });
}
