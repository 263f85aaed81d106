// Grammars that are too large or too slow, damaged links, and names that look like markup.
import assert from "node:assert/strict";
import { fragmentOf } from "../src/link.ts";
import { pack } from "../src/packing.ts";
import { viewTitles } from "../src/work.ts";
import { pageTest } from "./page_test.ts";
import { type Playground, pageUrl } from "./playground.ts";

/** Its states are the subsets of the letters that have not yet been read. */
function exponentialGrammar(letterCount: number): string {
  const letters = [..."abcdefghijklmnopqrstuvwxyz".slice(0, letterCount)];
  const rules = letters.map((own) => {
    const steps = letters.filter((other) => other !== own).map((other) => `'${other}' ${own}`);
    return `${own} -> ${steps.join("|")} | '${own.toUpperCase()}'`;
  });
  return [`S -> ${letters.join("|")}`, ...rules].join("\n");
}

const endless = `%max_states 100000000\n${exponentialGrammar(26)}`;

async function assertGoesOn(playground: Playground): Promise<void> {
  assert.equal(await playground.text("Input"), "a + a * a");
  await playground.write("Grammar", "S -> 'a + a * a'");
  assert.equal(await playground.status("Input"), "Accepted");
}

pageTest("a grammar that reaches a limit gets a message", async (playground) => {
  const grammar = `%max_states 100\n${exponentialGrammar(7)}`;
  await playground.write("Grammar", grammar);
  assert.match(await playground.problems("Grammar").innerText(), /100 states/);
  assert.equal(await playground.text("Grammar"), grammar);
  await assertGoesOn(playground);
});

pageTest("a slow grammar is stopped by the time limit, or by the next keystroke", async (playground) => {
  const { page } = playground;
  await page.clock.install();
  const stopped = page.workers()[0]?.waitForEvent("close");
  await playground.paste("Grammar", endless);
  await page.clock.fastForward(10_000);
  await playground.settled();
  await stopped;
  assert.match(await playground.problems("Grammar").innerText(), /more than 10 seconds/);
  assert.ok((await playground.text("Grammar")).startsWith(endless.slice(0, 300)));
  await assertGoesOn(playground);

  await playground.paste("Grammar", endless);
  const started = Date.now();
  await assertGoesOn(playground);
  assert.ok(Date.now() - started < 8_000);
});

pageTest("a grammar that exhausts the engine's memory gets a message", async (playground) => {
  const { page } = playground;
  page.setDefaultTimeout(120_000);
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(60_000); // So the time limit does not come first.
  await playground.write("Grammar", endless);
  assert.match(await playground.problems("Grammar").innerText(), /lack of memory/);
  await page.clock.resume();
  await assertGoesOn(playground);
});

pageTest("a view that reaches a limit gets a message, and the others go on", async (playground) => {
  await playground.write("Grammar", "S -> S S S S | 'a' | S S");
  await playground.write("Input", "a".repeat(40));
  await playground.openTab("Forest");
  assert.match(await playground.panel.innerText(), /^Nothing to show: the forest is too large/);
  await playground.write("Input", "a".repeat(4_000));
  await playground.openTab("Tree");
  assert.match(await playground.panel.innerText(), /the first 5,000 lines/);
});

pageTest("a damaged link gets a message, and changes nothing", async (playground) => {
  const { page } = playground;
  await playground.write("Grammar", "S -> 'mine'");
  const sound = await fragmentOf({ grammar: "S -> 'theirs'", method: "", input: "", view: "tree" });
  const holding = async (text: string) => `#v1=${await pack(new TextEncoder().encode(text))}`;
  const damaged = [
    sound.slice(0, -4),
    sound.slice(0, 30) + (sound[30] === "A" ? "B" : "A") + sound.slice(31),
    "#v1=%%%",
    "#other",
    await holding("null"),
    await holding('{"grammar": "", "method": "constructor", "input": "", "view": "tree"}'),
    await holding(JSON.stringify({ grammar: " ".repeat(9 << 20), method: "", input: "", view: "tree" })),
  ];
  for (const fragment of damaged) {
    await page.goto(pageUrl + fragment);
    await page.getByRole("alert").getByText("This link is damaged").waitFor();
    await page.getByRole("alert").getByRole("button").click();
    assert.equal(await playground.text("Grammar"), "S -> 'mine'");
  }
});

pageTest("names and input are never read as markup", async (playground) => {
  const { page, panel } = playground;
  const markup = '"></script><img/src=x><i>&lt;';
  await playground.write("Grammar", `S -> S '${markup}' S | 'x'`);
  await playground.write("Input", `x${markup}x${markup}x`);
  for (const title of Object.values(viewTitles).filter((each) => each !== "Classes")) {
    await playground.openTab(title);
    assert.ok((await panel.textContent())?.includes("</script><img"), title);
    assert.equal(await page.locator("main img, main i, main script").count(), 0, title);
  }
  await playground.write("Input", markup);
  assert.ok((await playground.problems("Input").first().innerText()).includes("<img"));
  assert.equal(await page.locator("main img, main i").count(), 0);
});
