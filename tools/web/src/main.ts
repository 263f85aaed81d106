// Joins the page's controls to its results, its storage and its links.
import { button, byId, copyButton, make } from "./dom.ts";
import { Editor } from "./editor.ts";
import { EngineWorker } from "./engine_worker.ts";
import { grammarHighlighting } from "./highlighting.ts";
import { fragmentOf, workIn } from "./link.ts";
import { hideNotice, showNotice } from "./notice.ts";
import { unpack } from "./packing.ts";
import { Results } from "./results.ts";
import { save, savedWork } from "./storage.ts";
import { Tabs } from "./tabs.ts";
import { methods, type ReadyGrammar, type Work } from "./work.ts";

// ../build.ts defines these.
declare const PACKED_ENGINE: string;
declare const WORKER_SCRIPT: string;
declare const READY_GRAMMARS: [ReadyGrammar, ...ReadyGrammar[]];

const first = savedWork() ?? READY_GRAMMARS[0].work;
const engine = new EngineWorker(WORKER_SCRIPT, unpack(PACKED_ENGINE).then(WebAssembly.compile));
const panel = byId("panel");
const grammarEditor = new Editor(byId("grammar-pane"), "Grammar", first.grammar, grammarHighlighting);
const inputEditor = new Editor(byId("input-pane"), "Input", first.input);
const tabs = new Tabs(byId("tabs"), panel, first.view);
const methodMenu = byId<HTMLSelectElement>("method");
const readyMenu = byId<HTMLSelectElement>("ready");
const results = new Results(engine, { grammarEditor, inputEditor, tabs, showConflictsOf });
let isSaved = true;
let updating = Promise.resolve(false);

function currentWork(): Work {
  return { grammar: grammarEditor.text, method: methodMenu.value, input: inputEditor.text, view: tabs.view };
}

function onChange(): void {
  const work = currentWork();
  readyMenu.value = READY_GRAMMARS.find((each) => each.work.grammar === work.grammar)?.title ?? "";
  const wasSaved = isSaved;
  isSaved = save(work);
  if (wasSaved && !isSaved) showNotice("The browser would not store your texts, so a reload may lose them.");
  updating = results.update(work);
}

function showConflictsOf(method: string): void {
  methodMenu.value = method;
  tabs.view = "conflicts";
  panel.focus();
}

function setWork({ grammar, method, input, view }: Work): void {
  methodMenu.value = method;
  grammarEditor.text = grammar;
  inputEditor.text = input;
  tabs.view = view;
}

/** Offers to bring back the texts that it replaces, if they are the user's own. */
function open(work: Work): void {
  const before = currentWork();
  const isKept = [work, ...READY_GRAMMARS.map((each) => each.work)].some(
    ({ grammar, input }) => grammar === before.grammar && input === before.input,
  );
  setWork(work);
  if (isKept) return;
  const restore = button("Bring them back", () => {
    hideNotice();
    open(before);
  });
  showNotice("Your grammar and input were replaced.", restore);
}

async function openLink(): Promise<void> {
  const fragment = location.hash;
  if (!fragment) return;
  history.replaceState(null, "", location.href.replace(/#.*/, "")); // Or a reload would undo later edits.
  try {
    open(await workIn(fragment));
  } catch {
    showNotice("This link is damaged, or was cut short. Your grammar and input are as they were.");
  }
}

async function showLink(): Promise<void> {
  try {
    const value = new URL(await fragmentOf(currentWork()), location.href).href;
    const field = make("input", { value, readOnly: true, ariaLabel: "Link" });
    showNotice(
      "This link holds the grammar and the input:",
      field,
      copyButton(value, () => field.select()),
    );
    field.focus();
    field.select();
  } catch (problem) {
    showNotice(`There is no link: ${(problem as Error).message}.`);
  }
}

async function drawInput(): Promise<void> {
  const job = { name: "sample", sources: currentWork(), seed: Math.floor(Math.random() * 2 ** 31) } as const;
  try {
    inputEditor.text = await engine.ask(job, new AbortController().signal);
  } catch (problem) {
    showNotice(`There is no random input: ${(problem as Error).message}.`);
  }
}

/** The report links to state 4 as `#s4`, and to rule 2 as `#r2`. Either may be in another tab. */
async function followReportLink(event: MouseEvent): Promise<void> {
  const id = (event.target as Element).closest("a")?.getAttribute("href")?.slice(1);
  if (!id) return;
  event.preventDefault();
  const inSight = () => panel.querySelector<HTMLElement>(`#${id}:not([hidden] *)`);
  if (!inSight()) {
    tabs.view = id.startsWith("s") ? "states" : "sets";
    if (!(await updating)) return;
  }
  const target = inSight();
  if (!target) return;
  target.tabIndex = -1;
  target.scrollIntoView({ block: "nearest" });
  target.focus();
}

function fillReadyMenu(menu: HTMLSelectElement): void {
  for (const label of new Set(READY_GRAMMARS.map((each) => each.group))) {
    const members = READY_GRAMMARS.filter((each) => each.group === label);
    menu.append(make("optgroup", { label }, ...members.map((each) => new Option(each.title))));
  }
  menu.onchange = () => {
    const chosen = READY_GRAMMARS.find((each) => each.title === menu.value);
    if (chosen) open(chosen.work);
  };
}

methodMenu.append(...Object.entries(methods).map(([value, title]) => new Option(title, value)));
methodMenu.value = first.method;
fillReadyMenu(readyMenu);
methodMenu.onchange = onChange;
grammarEditor.onChange = onChange;
inputEditor.onChange = onChange;
tabs.onChange = onChange;
panel.onclick = followReportLink;
byId("share").onclick = showLink;
byId("random").onclick = drawInput;
byId("help").onclick = () => byId<HTMLDialogElement>("notation").showModal();
window.onhashchange = openLink;
onChange();
openLink();
