// A text to edit, with its mistakes underlined and listed below it.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers, WidgetType } from "@codemirror/view";
import { button, make } from "./dom.ts";
import type { Range } from "./positions.ts";

export interface Problem {
  severity: Diagnostic["severity"];
  message: string;
  /** A limit that is reached has no one place. */
  range: Range | undefined;
}

/** Shows where a node without text stands, such as a missing token. */
class Gap extends WidgetType {
  toDOM(): HTMLElement {
    return make("span", { className: "linked-gap" });
  }
}

const setMark = StateEffect.define<Range | undefined>();

const markField = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, transaction) {
    const effect = transaction.effects.find((each) => each.is(setMark));
    if (!effect) return transaction.docChanged ? Decoration.none : marks;
    const range: Range | undefined = effect.value;
    if (!range) return Decoration.none;
    if (range.from === range.to)
      return Decoration.set(Decoration.widget({ widget: new Gap() }).range(range.from));
    return Decoration.set(Decoration.mark({ class: "linked" }).range(range.from, range.to));
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** Replacing a text by itself would drop its underlines, and no new results would bring them back. */
const ignoreIdleChanges = EditorState.transactionFilter.of((change) =>
  change.docChanged && change.newDoc.eq(change.startState.doc) ? { selection: change.newSelection } : change,
);

const theme = EditorView.theme({
  "&": { height: "100%" },
  "&.cm-focused": { outline: "2px solid var(--link)", outlineOffset: "-2px" },
  ".cm-scroller": { font: "13px/1.55 var(--mono)" },
  ".cm-content": { caretColor: "var(--ink)" },
  ".cm-gutters": { background: "var(--paper)", color: "var(--faint)", border: "none", paddingLeft: "4px" },
  ".cm-content .cm-lintRange": {
    backgroundImage: "none",
    textDecoration: "underline wavy var(--warning) 1.5px",
    textDecorationSkipInk: "none",
  },
  ".cm-content .cm-lintRange-error": { textDecorationColor: "var(--bad)", background: "var(--bad-paper)" },
  ".cm-tooltip": { background: "var(--panel)", border: "1px solid var(--line)", maxWidth: "min(36rem, 90vw)" },
});

export class Editor {
  onChange = () => {};
  onCursorMove = (_position: number) => {};
  private readonly view: EditorView;
  private readonly problemList = make("ul", { className: "problems" });

  constructor(parent: HTMLElement, label: string, text: string, extension: Extension = []) {
    const listener = EditorView.updateListener.of((update) => {
      if (update.docChanged) this.onChange();
      else if (update.selectionSet) this.onCursorMove(update.state.selection.main.head);
    });
    const frame = make("div", { className: "frame" });
    this.problemList.ariaLabel = `${label}: problems`;
    parent.append(frame, this.problemList);
    this.view = new EditorView({
      parent: frame,
      doc: text,
      extensions: [
        lineNumbers(),
        history(),
        EditorView.lineWrapping,
        keymap.of([...defaultKeymap, ...historyKeymap]),
        EditorView.contentAttributes.of({ "aria-label": label }),
        markField,
        ignoreIdleChanges,
        theme,
        listener,
        extension,
      ],
    });
  }

  get document(): Text {
    return this.view.state.doc;
  }

  get text(): string {
    return this.document.toString();
  }

  set text(insert: string) {
    this.view.dispatch({
      changes: { from: 0, to: this.document.length, insert },
      selection: { anchor: 0 },
      scrollIntoView: true,
    });
  }

  showProblems(problems: Problem[]): void {
    const diagnostics = problems.flatMap(({ severity, message, range }) =>
      range ? { severity, message, ...range } : [],
    );
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
    this.problemList.replaceChildren(...problems.map((problem) => this.listItem(problem)));
  }

  /** Marks a part of the text, and leaves the cursor and the focus alone. */
  mark(range: Range | undefined): void {
    if (range && range.to > this.document.length) return;
    this.view.dispatch({ effects: setMark.of(range) });
    if (!range) return;
    // CodeMirror's own scrolling would move the whole page, which on a phone takes the results out of sight.
    const scroller = this.view.scrollDOM;
    const line = this.view.lineBlockAt(range.from);
    if (line.top < scroller.scrollTop || line.bottom > scroller.scrollTop + scroller.clientHeight)
      scroller.scrollTop = line.top - scroller.clientHeight / 3;
  }

  select({ from, to }: Range): void {
    this.view.dispatch({ selection: { anchor: this.clamp(from), head: this.clamp(to) }, scrollIntoView: true });
    this.view.focus();
  }

  /** A result may be that of an older, longer text. */
  private clamp(position: number): number {
    return Math.min(position, this.document.length);
  }

  private listItem({ severity, message, range }: Problem): HTMLElement {
    if (!range) return make("li", { className: severity }, message);
    const jump = button(`Line ${this.document.lineAt(range.from).number}: ${message}`, () =>
      this.select(range),
    );
    return make("li", { className: severity }, jump);
  }
}
