// Typing, pointing, sharing and reloading; by keyboard, on a phone and in the dark.
import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { test } from "node:test";
import { viewTitles } from "../src/work.ts";
import { pageTest } from "./page_test.ts";
import { setting } from "./playground.ts";

test("the page is under 3 MB", () => assert.ok(statSync(setting("PLAYGROUND")).size < 3_000_000));

pageTest("the results follow the keys, and a mistake is underlined where it is", async (playground) => {
  const { page, panel } = playground;
  await playground.editor("Grammar").press("ControlOrMeta+End");
  await page.keyboard.type("F -> '😀' Typo");
  await playground.settled();
  assert.deepEqual(await playground.underlined("Grammar"), ["Typo"]);
  assert.match(await playground.problems("Grammar").innerText(), /^Line 9: .*Typo/);
  assert.equal(await panel.getAttribute("class"), "stale");

  await playground.problems("Grammar").getByRole("button").click();
  await page.keyboard.press("Backspace");
  await playground.settled();
  assert.equal(await playground.status("Grammar"), "SLR(1): 7 rules, 13 states, no conflicts");
  assert.deepEqual(await playground.underlined("Grammar"), []);
  assert.equal(await panel.getAttribute("class"), "");

  await playground.write("Input", "😀 + * a");
  assert.equal(await playground.status("Input"), "1 error");
  assert.deepEqual(await playground.underlined("Input"), ["*"]);
  await playground.write("Input", "😀 + * a");
  assert.deepEqual(await playground.underlined("Input"), ["*"]);
});

pageTest("mistakes in a Bison file are underlined in that file", async (playground) => {
  await playground.write("Grammar", "%token A\n%%\ns: A { f(); } | oops ;\n");
  assert.deepEqual(await playground.underlined("Grammar"), ["oops"]);
  await playground.write("Grammar", "%token A\n%%\ns: A { f(); } | s s ;\n");
  assert.match(await playground.problems("Grammar").innerText(), /^Line 3: shift\/reduce conflict/);
});

pageTest("a class leads to its conflicts, and a conflict to its state", async (playground) => {
  const { page, panel } = playground;
  await playground.chooseGrammar("Assignments: LALR(1)");
  const holders = await panel.locator(".yes b").allTextContents();
  assert.deepEqual(holders, ["LALR(1)", "LR(1)", "LALR(2)", "LR(2)"]);
  await panel.getByRole("button", { name: /^SLR\(1\)/ }).click();
  await playground.settled();
  assert.match(await panel.innerText(), /shift\/reduce conflict on '='.*No sentence needs this/s);
  await panel.locator("summary a").click();
  await page.locator(".state.clash:focus").waitFor();
  assert.equal(new URL(page.url()).hash, "");
});

pageTest("the tokens and the repaired tree are linked to the text", async (playground) => {
  const { page, panel } = playground;
  await playground.chooseGrammar("JSON, with repairs");
  await playground.write("Input", '["é😀" [12]]');
  assert.match(await playground.problems("Input").innerText(), /insert ','/);
  await panel.getByRole("option", { name: "missing ','" }).hover();
  assert.equal(await page.locator(".linked-gap").count(), 1);
  await panel.getByRole("option", { name: "array" }).last().hover();
  assert.equal((await page.locator(".linked").allTextContents()).join(""), "[12]");

  await playground.editor("Input").press("End");
  for (let i = 0; i < 3; ++i) await page.keyboard.press("ArrowLeft");
  await panel.getByRole("option", { name: 'NUMBER "12"', selected: true }).waitFor();

  await playground.openTab("Tokens");
  const tokens = (await playground.lines()).map((line) => line.replace(/ +/, " "));
  assert.deepEqual(tokens, ["'[' [", 'STRING "é😀"', "'[' [", "NUMBER 12", "']' ]", "']' ]"]);
});

pageTest("a random input is a sentence, and a large automaton is given for Graphviz", async (playground) => {
  await playground.chooseGrammar("An indented language");
  await playground.write("Input", "?");
  await playground.page.getByRole("button", { name: "Random input" }).click();
  await playground.page.getByText("Accepted").waitFor();
  await playground.openTab("Automaton");
  assert.match(await playground.panel.locator("pre").innerText(), /^digraph/);
});

pageTest(
  "the C++ and the link can be copied, and neither a link nor a reload loses anything",
  async (playground) => {
    const { page, panel } = playground;
    const copied = async () => {
      await page.getByRole("button", { name: "Copy", exact: true }).click();
      await page.getByRole("button", { name: "Copied" }).first().waitFor();
      return page.evaluate(() => navigator.clipboard.readText());
    };
    const seen = async () => {
      await playground.settled();
      const texts = [playground.text("Grammar"), playground.text("Input"), playground.status("Grammar")];
      return Promise.all([...texts, panel.innerText()]);
    };
    await playground.write("Grammar", "S -> 'é' S | '#&%'");
    await playground.write("Input", "éé#&%");
    await playground.chooseMethod("lr1");
    await playground.openTab("C++");
    assert.match(await copied(), /lrk::grammar<.*lrk::rule<"S -> '#&%'">>;/s);
    await playground.openTab("Tree");
    const shared = await seen();
    await page.getByRole("button", { name: "Link" }).click();
    const link = await copied();

    await playground.write("Grammar", "S -> 'mine'");
    const mine = await seen();
    await page.goto("about:blank");
    await page.goto(link);
    await page.getByText("were replaced").waitFor();
    assert.deepEqual(await seen(), shared);
    await page.getByRole("button", { name: "Bring them back" }).click();
    assert.deepEqual(await seen(), mine);
    await page.reload();
    assert.deepEqual(await seen(), mine);
  },
  { permissions: ["clipboard-read", "clipboard-write"] },
);

pageTest("it works by keyboard alone", async (playground) => {
  const { page } = playground;
  const press = async (...keys: string[]) => {
    for (const key of keys) {
      await page.keyboard.press(key);
      await playground.settled();
    }
  };
  const tabTo = async (selector: string) => {
    for (let i = 0; i < 15 && (await page.locator(`${selector}:focus`).count()) === 0; ++i) await press("Tab");
    assert.equal(await page.locator(`${selector}:focus`).count(), 1, `Tab does not reach ${selector}`);
  };
  await tabTo("[aria-label=Input]");
  await press("End", "ArrowLeft", "ArrowRight", "+", "a");
  assert.equal(await page.locator("#counter").innerText(), "Step 1 of 19");
  await tabTo("#last");
  await press("Enter", "ArrowLeft");
  assert.equal(await page.locator("#counter").innerText(), "Step 18 of 19");

  await page.reload();
  await tabTo("[role=tab]");
  await press("ArrowRight");
  await tabTo("[role=listbox]");
  await press("End", "Enter", "(", "a", ")");
  assert.equal(await playground.text("Input"), "a + a * a+(a)");
});

pageTest(
  "every tab fits a phone, and is dark if that is preferred",
  async (playground) => {
    const { page } = playground;
    await playground.chooseGrammar("The dangling else");
    for (const title of Object.values(viewTitles)) {
      await playground.openTab(title);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360, title);
    }
    const [paper, ink] = await page.evaluate(() => {
      const { backgroundColor, color } = getComputedStyle(document.body);
      return [backgroundColor, color].map((each) => Number(/\d+/.exec(each)));
    });
    assert.ok(Number(paper) < 64 && Number(ink) > 192);
  },
  { viewport: { width: 360, height: 700 }, colorScheme: "dark" },
);
