// What each tab shows.
import { copyButton, counted, fromReport, make, note } from "./dom.ts";
import type { Editor } from "./editor.ts";
import type { Answers, GrammarClass, JobName } from "./jobs.ts";
import { linkedListing } from "./listing.ts";
import type { ViewName, Work } from "./work.ts";

/** The HTML report's script defines this. */
declare function stepThrough(parse: unknown, keyScope: Node, firstStep: number): void;

export interface ViewContext {
  work: Work;
  inputEditor: Editor;
  ask<Name extends JobName>(name: Name): Promise<Answers[Name]>;
  /** Replaces what the tab shows. */
  show(...content: Node[]): void;
  showConflictsOf(method: string): void;
}

function heading(text: string): HTMLElement {
  return make("h2", {}, text);
}

function textToCopy(explanation: string, text: string): Node[] {
  const code = make("pre", { className: "code", tabIndex: 0 }, text);
  const copy = copyButton(text, () => getSelection()?.selectAllChildren(code));
  return [note(copy, " ", explanation), code];
}

async function classes({ ask, show, showConflictsOf }: ViewContext) {
  const rows = await ask("classes");
  const words = { yes: "✓ yes", no: "✗ no", unknown: "too large to tell" };
  const card = ({ name, method, verdict }: GrammarClass) => {
    const content = [make("b", {}, name), " ", make("span", {}, words[verdict])];
    return make("button", { className: verdict, onclick: () => showConflictsOf(method) }, ...content);
  };
  const smallest = rows.flat().find((each) => each.verdict === "yes");
  show(
    heading(smallest ? `The grammar is ${smallest.name}` : "No class was found that holds the grammar"),
    ...rows.map((row) => make("div", { className: "classes" }, ...row.map(card))),
    note("Each class holds those to its left and above it. Choose one to see the conflicts of its method."),
    note("A class is about the rules alone. Precedence can settle the conflicts of a grammar that is in none."),
  );
}

async function conflicts({ ask, show }: ViewContext) {
  const html = await ask("conflicts");
  show(html ? fromReport(html) : note("This method leaves no conflict."));
}

async function sets({ ask, show }: ViewContext) {
  const [sets, rules] = [await ask("sets"), await ask("rules")];
  show(heading("FIRST and FOLLOW"), fromReport(sets), heading("Rules"), fromReport(rules));
}

async function states({ ask, show }: ViewContext) {
  show(
    note("The items of each state, with those of the closure in grey, and its actions."),
    fromReport(await ask("states")),
  );
}

async function automaton({ ask, show }: ViewContext) {
  const html = await ask("automaton");
  const why =
    "The page draws up to 40 states and 160 transitions, and not for strong LR. This is for Graphviz.";
  if (html) show(fromReport(html));
  else show(...textToCopy(why, await ask("dot")));
}

async function table({ ask, show }: ViewContext) {
  const html = await ask("table");
  if (html)
    show(
      note("s4 shifts to state 4, and r2 reduces by rule 2. In a conflict, the first wins."),
      fromReport(html),
    );
  else
    show(
      note("The table is too large for a grid, so each state lists its actions."),
      fromReport(await ask("states")),
    );
}

async function cpp({ ask, show }: ViewContext) {
  show(
    ...textToCopy("The grammar as a type, with its own method. Give each rule its action.", await ask("cpp")),
  );
}

async function tokens({ ask, show, work, inputEditor }: ViewContext) {
  const listing = await ask("tokens");
  show(
    note(`${counted(listing.total, "token")}.`),
    ...linkedListing("Tokens", listing, work.input, inputEditor),
  );
}

async function steps({ ask, show }: ViewContext) {
  const { stepper, automaton, lookedUp, parse } = await ask("steps");
  const hidden = Object.assign(fromReport(lookedUp), { hidden: true });
  const whole = make("div", {}, fromReport(stepper), fromReport(automaton), hidden);
  // Whoever was at the last step stays there, and so sees the whole tree follow the input.
  const slider = document.querySelector<HTMLInputElement>("#slider");
  const step = slider?.value === slider?.max ? Number.POSITIVE_INFINITY : Number(slider?.value);
  show(whole);
  stepThrough(JSON.parse(parse), whole, slider ? step : 0);
}

async function tree({ ask, show, work, inputEditor }: ViewContext) {
  const listing = linkedListing("Tree", await ask("tree"), work.input, inputEditor);
  show(note("Point at a node to see its text, or move the cursor in the input to find its node."), ...listing);
}

async function forest({ ask, show, work, inputEditor }: ViewContext) {
  const found = await ask("forest");
  if ("error" in found) show(note(`The input has no tree: ${found.error}`));
  else
    show(
      heading(`The input has ${found.count}`),
      note("GLR finds every reading that precedence leaves. A phrase that several share is shown once."),
      ...linkedListing("Forest", found.listing, work.input, inputEditor),
    );
}

export const viewsOfGrammar = { classes, conflicts, sets, states, automaton, table, cpp };
export const viewsOfInput = { tokens, steps, tree, forest };
export const views: Record<ViewName, (context: ViewContext) => Promise<void>> = {
  ...viewsOfGrammar,
  ...viewsOfInput,
};
