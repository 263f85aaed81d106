// What the engine can be asked, and what it answers. The other side is in ../engine.

/** The texts that a job reads. `method` is as for the tool's `--method`, or empty for the grammar's own. */
export interface Sources {
  grammar: string;
  method: string;
  input: string;
}

/** Both count from 1, and the column counts code points. */
export interface Place {
  line: number;
  column: number;
}

/** Something about the grammar. */
export interface Remark {
  message: string;
  place?: Place;
}

/** A part of the input, in bytes of UTF-8. */
export interface ByteSpan {
  begin: number;
  end: number;
}

export interface Line extends ByteSpan {
  /** What stands before the label: the guides of a tree, or the name of a token. */
  lead: string;
  label: string;
  kind: "rule" | "token" | "trivia" | "missing" | "error" | "ambiguous";
}

export interface Listing {
  /** The first of `total`. */
  lines: Line[];
  total: number;
}

export interface GrammarClass {
  name: string;
  method: string;
  verdict: "yes" | "no" | "unknown";
}

/** A part of the HTML report, in which the engine has escaped all names and input. Empty if it does not fit. */
export type ReportHtml = string & { readonly isReportHtml: true };

export interface Answers {
  check: {
    summary: string;
    conflictCount: number;
    asExpected: boolean;
    conflicts: Remark[];
    warnings: Remark[];
  };
  classes: GrammarClass[][];
  conflicts: ReportHtml;
  rules: ReportHtml;
  sets: ReportHtml;
  states: ReportHtml;
  automaton: ReportHtml;
  table: ReportHtml;
  dot: string;
  cpp: string;
  sample: string;
  errors: { errors: (ByteSpan & Place & { message: string })[]; total: number };
  tree: Listing;
  tokens: Listing;
  forest: { count: string; listing: Listing } | { error: string };
  steps: { stepper: ReportHtml; automaton: ReportHtml; lookedUp: ReportHtml; parse: string };
  assets: { style: string; script: string };
}

export type JobName = keyof Answers;

export interface Job<Name extends JobName = JobName> {
  name: Name;
  sources: Sources;
  /** For `sample`. */
  seed?: number;
}

export type Outcome<Name extends JobName = JobName> = { answer: Answers[Name] } | { refusal: Remark };
