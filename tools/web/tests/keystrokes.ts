// Times a keystroke in each pane with each tab open: from the key's event until the frame with all the results
// has been drawn. Fails if a median is over its budget.
import { viewTitles } from "../src/work.ts";
import { launchBrowser, type Pane, Playground } from "./playground.ts";

const budgets = { "An indented language": 100, Go: 1000 };
const keystrokes = 11;

async function timeKey({ page, panel }: Playground, key: string): Promise<number> {
  const timing = await panel.evaluateHandle((element) => ({
    taken: new Promise<number>((resolve) => {
      let pressed = 0;
      addEventListener(
        "keydown",
        (event) => {
          pressed = event.timeStamp;
        },
        { once: true, capture: true },
      );
      new MutationObserver((_, observer) => {
        if (element.ariaBusy !== "false") return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - pressed)));
      }).observe(element, { attributeFilter: ["aria-busy"] });
    }),
  }));
  await page.keyboard.press(key);
  return timing.evaluate(({ taken }) => taken);
}

/** Adds and removes a space at the end. The engine keeps nothing of a text that has changed. */
async function medianTime(playground: Playground, pane: Pane): Promise<number> {
  await playground.editor(pane).press("ControlOrMeta+End");
  const times: number[] = [];
  for (let i = 0; i < keystrokes; ++i)
    times.push(await timeKey(playground, i % 2 === 0 ? "Space" : "Backspace"));
  return Math.round(Number(times.sort((a, b) => a - b)[keystrokes >> 1]));
}

const browser = await launchBrowser();
const playground = await Playground.open(browser);
for (const [title, budget] of Object.entries(budgets)) {
  await playground.chooseGrammar(title);
  console.log(`${title} (${await playground.status("Grammar")}): median ms, of ${budget} allowed`);
  const rows: Record<string, Record<Pane, number>> = {};
  for (const tab of Object.values(viewTitles)) {
    await playground.openTab(tab);
    const row = {
      Grammar: await medianTime(playground, "Grammar"),
      Input: await medianTime(playground, "Input"),
    };
    if (Math.max(row.Grammar, row.Input) > budget) process.exitCode = 1;
    rows[tab] = row;
  }
  console.table(rows);
}
await browser.close();
