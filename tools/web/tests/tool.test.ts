// The page beside the command-line tool, which LRK_TOOL names.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { readyGrammars } from "../ready_grammars.ts";
import { methods, type Work } from "../src/work.ts";
import { pageTest } from "./page_test.ts";
import { type Playground, setting } from "./playground.ts";

function tool(command: string, { grammar, method }: Work, ...options: string[]): string {
  const chosen = method ? ["--method", method] : [];
  const run = spawnSync(setting("LRK_TOOL"), [command, "-", ...chosen, ...options], {
    input: grammar,
    encoding: "utf8",
  });
  assert.ok(run.status === 0 || run.status === 1, run.stderr);
  return run.stdout;
}

/** Compares the text of the elements in the panel with that of those in the tool's HTML report. */
async function compareElements({ page, panel }: Playground, report: string, selector: string): Promise<number> {
  const expected = await page.evaluate(
    ({ report, selector }) => {
      const elements = new DOMParser().parseFromString(report, "text/html").querySelectorAll(selector);
      return [...elements].map((each) => each.textContent);
    },
    { report, selector },
  );
  assert.deepEqual(await panel.locator(selector).allTextContents(), expected);
  return expected.length;
}

async function compareTables(playground: Playground, work: Work): Promise<void> {
  const facts = JSON.parse(tool("check", work, "--json"));
  const report = tool("report", work, "--format", "html");
  await playground.openTab("States");
  const states = await compareElements(playground, report, ".state");
  if (!work.method.startsWith("strong")) assert.equal(states, facts.states);
  await playground.openTab("Table");
  assert.ok((await compareElements(playground, report, "#grid tr")) > states);
  await playground.openTab("Conflicts");
  const count = facts.shift_reduce + facts.reduce_reduce;
  assert.equal((await compareElements(playground, report, ".conflict")) === 0, count === 0);
  assert.equal(Number(await playground.page.locator(".badge").textContent()), count);
}

async function compareParses(playground: Playground, work: Work): Promise<void> {
  const parse = (...options: string[]) =>
    tool("parse", work, `--text=${work.input}`, ...options)
      .trimEnd()
      .split("\n");
  await playground.openTab("Tree");
  assert.deepEqual(await playground.lines(), parse("--repair"));
  await playground.openTab("Forest");
  const [count, ...forest] = parse("--format", "forest");
  assert.deepEqual(await playground.lines(), forest);
  if (count) assert.equal(await playground.panel.getByRole("heading").innerText(), `The input has ${count}`);
}

async function compareSteps(playground: Playground, work: Work): Promise<void> {
  const trace = tool("parse", work, `--text=${work.input}`, "--format", "trace").trimEnd().split("\n").slice(1);
  const expected = trace.map((row) => row.split(/ {2,}/).at(-1));
  await playground.openTab("Steps");
  const actions = await playground.panel.evaluate((panel) => {
    const next = panel.querySelector("#next") as HTMLButtonElement;
    const action = panel.querySelector("#action") as HTMLElement;
    const seen = [action.textContent];
    while (!next.disabled) {
      next.click();
      seen.push(action.textContent);
    }
    return seen;
  });
  const inToolsWords = actions.map((each) => each.replace(/, to state| by|, then go to.*/g, ""));
  assert.deepEqual(inToolsWords, expected);
}

pageTest("the textbook's grammars have the tool's class, states, conflicts and parses", async (playground) => {
  for (const { title, work } of readyGrammars.filter((each) => each.group === "For a course")) {
    await playground.chooseGrammar(title);
    await compareTables(playground, work);
    await compareParses(playground, work);
    await compareSteps(playground, work);
    await playground.openTab("Classes");
    const found = JSON.parse(tool("check", work, "--json")).class;
    const heading = await playground.panel.getByRole("heading").innerText();
    assert.equal(heading, found ? `The grammar is ${found}` : "No class was found that holds the grammar");
  }
});

pageTest("every method gives the tool's tables", async (playground) => {
  const ready = readyGrammars.find((each) => each.title.startsWith("Assignments"));
  assert.ok(ready);
  await playground.chooseGrammar(ready.title);
  await playground.write("Input", "");
  for (const method of Object.keys(methods)) {
    await playground.chooseMethod(method);
    await compareTables(playground, { ...ready.work, method });
  }
});

pageTest("the languages have the tool's trees, forests and C++", async (playground) => {
  for (const { title, work } of readyGrammars.filter((each) => each.group === "Languages")) {
    await playground.chooseGrammar(title);
    await compareParses(playground, work);
    await playground.openTab("C++");
    assert.equal(
      await playground.panel.locator("pre").textContent(),
      tool("convert", work, "--name", "my_grammar"),
    );
  }
});

pageTest("a pasted Bison file has the tool's tables, sets and automaton", async (playground) => {
  const grammar = readFileSync(new URL("../../../tests/data/ticks.y", import.meta.url), "utf8");
  const work: Work = { grammar, method: "", input: "BRACKET TICK BRACKET", view: "tree" };
  await playground.write("Grammar", grammar);
  await playground.write("Input", work.input);
  await compareTables(playground, work);
  await compareParses(playground, work);
  const report = tool("report", work, "--format", "html");
  await playground.openTab("Sets");
  for (const selector of [".sets tr", ".rules li"])
    assert.ok((await compareElements(playground, report, selector)) > 0);
  await playground.openTab("Automaton");
  assert.ok((await compareElements(playground, report, "svg .box")) > 0);
});
