// Keeps the status lines, the underlines and the open tab in step with the work.
import { byId, counted, make } from "./dom.ts";
import type { Editor, Problem } from "./editor.ts";
import { type EngineWorker, Refusal } from "./engine_worker.ts";
import type { Remark } from "./jobs.ts";
import { rangesIn, wordAt } from "./positions.ts";
import type { Tabs } from "./tabs.ts";
import { type ViewContext, views, viewsOfInput } from "./views.ts";
import type { Work } from "./work.ts";

type Ask = ViewContext["ask"];
type Tone = "good" | "bad" | "plain";

export interface Controls {
  grammarEditor: Editor;
  inputEditor: Editor;
  tabs: Tabs;
  showConflictsOf(method: string): void;
}

function showStatus(id: string, tone: Tone, text: string): void {
  Object.assign(byId(id), { className: `status ${tone}`, textContent: text });
}

function remarkOf(problem: unknown): Remark {
  return problem instanceof Refusal ? problem.remark : { message: `the page has failed: ${problem}` };
}

function haveSameGrammar(work: Work, other: Work | undefined): boolean {
  return work.grammar === other?.grammar && work.method === other.method;
}

function haveSameParse(work: Work, other: Work | undefined): boolean {
  return haveSameGrammar(work, other) && work.input === other?.input;
}

function haveSameView(work: Work, other: Work | undefined): boolean {
  const haveSameSources = work.view in viewsOfInput ? haveSameParse : haveSameGrammar;
  return work.view === other?.view && haveSameSources(work, other);
}

export class Results {
  private readonly panel = byId("panel");
  private running = new AbortController();
  /** The works that the two status lines and the panel were made from, unless they show a refusal. */
  private checked: Work | undefined;
  private parsed: Work | undefined;
  private shown: Work | undefined;

  constructor(
    private readonly engine: EngineWorker,
    private readonly controls: Controls,
  ) {}

  /** Takes the place of any earlier update. Gives whether the panel then shows the work. */
  async update(work: Work): Promise<boolean> {
    this.running.abort();
    this.running = new AbortController();
    const { signal } = this.running;
    const ask: Ask = (name) => this.engine.ask({ name, sources: work }, signal);
    /** Gives whether `step` was done. */
    const attempt = async (step: () => Promise<void>, onRefusal: (remark: Remark) => void) => {
      try {
        await step();
        return !signal.aborted;
      } catch (problem) {
        if (!signal.aborted) onRefusal(remarkOf(problem));
        return false;
      }
    };

    this.panel.ariaBusy = "true";
    const isSound = await attempt(
      () => this.checkGrammar(work, ask),
      (remark) => this.refuseGrammar(work, remark),
    );
    const isShown =
      isSound &&
      (await attempt(
        () => this.showView(work, ask),
        (remark) => this.refuseView(remark),
      ));
    if (isSound)
      await attempt(
        () => this.checkInput(work, ask),
        (remark) => this.refuseInput(remark.message),
      );
    if (!signal.aborted) this.panel.ariaBusy = "false";
    return isShown && !signal.aborted;
  }

  private async checkGrammar(work: Work, ask: Ask): Promise<void> {
    if (haveSameGrammar(work, this.checked)) return;
    this.checked = undefined;
    const { summary, conflictCount, asExpected, conflicts, warnings } = await ask("check");
    this.checked = work;
    showStatus("grammar-status", asExpected ? "good" : "bad", summary);
    this.controls.tabs.conflictCount = conflictCount;
    this.controls.grammarEditor.showProblems([
      ...(asExpected ? [] : conflicts).map((each) => this.problemOf("error", each)),
      ...warnings.map((each) => this.problemOf("warning", each)),
    ]);
  }

  private async checkInput(work: Work, ask: Ask): Promise<void> {
    if (haveSameParse(work, this.parsed)) return;
    this.parsed = undefined;
    const { errors, total } = await ask("errors");
    this.parsed = work;
    const rangeOf = rangesIn(work.input);
    showStatus(
      "input-status",
      total === 0 ? "good" : "bad",
      total === 0 ? "Accepted" : counted(total, "error"),
    );
    this.controls.inputEditor.showProblems(
      errors.map((each) => ({ severity: "error", message: each.message, range: rangeOf(each) })),
    );
  }

  private async showView(work: Work, ask: Ask): Promise<void> {
    if (haveSameView(work, this.shown)) {
      this.panel.classList.remove("stale");
      return;
    }
    const { inputEditor, showConflictsOf } = this.controls;
    const show = (...content: Node[]) => {
      const isSameTab = work.view === this.shown?.view;
      this.shown = work;
      this.panel.classList.remove("stale");
      this.panel.replaceChildren(...content);
      if (!isSameTab) this.panel.scrollTo(0, 0);
    };
    await views[work.view]({ work, inputEditor, ask, show, showConflictsOf });
  }

  /** Most keystrokes leave a grammar unfinished, so the panel keeps its last results, dimmed. */
  private refuseGrammar(work: Work, remark: Remark): void {
    showStatus("grammar-status", "bad", remark.place ? "There is a mistake" : "No tables were built");
    this.controls.grammarEditor.showProblems([this.problemOf("error", remark)]);
    this.controls.tabs.conflictCount = 0;
    this.refuseInput("waiting for the grammar");
    if (this.shown?.view === work.view) this.panel.classList.add("stale");
    else this.refuseView(remark);
  }

  private refuseInput(why: string): void {
    this.parsed = undefined;
    showStatus("input-status", "plain", `Not parsed: ${why}`);
    this.controls.inputEditor.showProblems([]);
  }

  private refuseView({ message }: Remark): void {
    this.shown = undefined;
    this.panel.classList.remove("stale");
    this.panel.replaceChildren(make("p", { className: "refusal" }, `Nothing to show: ${message}`));
  }

  private problemOf(severity: Problem["severity"], { message, place }: Remark): Problem {
    return { severity, message, range: place && wordAt(this.controls.grammarEditor.document, place) };
  }
}
