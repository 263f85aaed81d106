// Drives the page in Chromium as a user would. PLAYGROUND names the page, and CHROMIUM the browser if it is not
// `chromium` on the PATH.
import { execFileSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { type Browser, type BrowserContextOptions, chromium, type Locator, type Page } from "playwright-core";

export function setting(name: string): string {
  const value = process.env[name];
  if (!value) throw new Error(`set ${name} to a file's path`);
  return value;
}

export const pageUrl = pathToFileURL(setting("PLAYGROUND")).href;

export function launchBrowser(): Promise<Browser> {
  const executablePath =
    process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

export type Pane = "Grammar" | "Input";

/** Each action returns once the results have followed it. */
export class Playground {
  /** Uncaught exceptions, errors on the console, and requests for anything but the page. */
  readonly faults: string[] = [];
  readonly panel: Locator;

  private constructor(readonly page: Page) {
    this.panel = page.getByRole("tabpanel");
    page.on("pageerror", (error) => this.faults.push(String(error)));
    page.on("console", (message) => {
      if (message.type() === "error") this.faults.push(message.text());
    });
    page.on("request", (request) => {
      if (!request.url().startsWith(pageUrl) && !/^(blob|data):/.test(request.url()))
        this.faults.push(request.url());
    });
  }

  /** In a new profile, with no network. */
  static async open(browser: Browser, options: BrowserContextOptions = {}, url = pageUrl): Promise<Playground> {
    const context = await browser.newContext({
      offline: true,
      viewport: { width: 1360, height: 800 },
      ...options,
    });
    const opened = new Playground(await context.newPage());
    await opened.page.goto(url);
    await opened.settled();
    return opened;
  }

  async settled(): Promise<void> {
    await this.page.locator("#panel[aria-busy=false]").waitFor();
  }

  editor(pane: Pane): Locator {
    return this.page.getByRole("textbox", { name: pane, exact: true });
  }

  /** Of a text that is short enough to be drawn whole. */
  async text(pane: Pane): Promise<string> {
    return (await this.editor(pane).locator(".cm-line").allTextContents()).join("\n");
  }

  status(pane: Pane): Promise<string> {
    return this.page.locator(`#${pane.toLowerCase()}-status`).innerText();
  }

  problems(pane: Pane): Locator {
    return this.page.getByRole("list", { name: `${pane}: problems` }).getByRole("listitem");
  }

  underlined(pane: Pane): Promise<string[]> {
    return this.editor(pane).locator(".cm-lintRange-error").allTextContents();
  }

  /** Replaces the whole text, and does not wait. */
  async paste(pane: Pane, text: string): Promise<void> {
    await this.editor(pane).press("ControlOrMeta+a");
    await this.editor(pane).evaluate((element, pasted) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", pasted);
      element.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    }, text);
  }

  async write(pane: Pane, text: string): Promise<void> {
    await this.paste(pane, text);
    await this.settled();
  }

  async chooseGrammar(label: string): Promise<void> {
    await this.page.locator("#ready").selectOption({ label });
    await this.settled();
  }

  async chooseMethod(value: string): Promise<void> {
    await this.page.locator("#method").selectOption({ value });
    await this.settled();
  }

  async openTab(name: string): Promise<void> {
    await this.page.getByRole("tab", { name }).click();
    await this.settled();
  }

  /** The lines of the tokens, the tree or the forest. */
  lines(): Promise<string[]> {
    return this.panel.locator("[role=option]").allTextContents();
  }
}
