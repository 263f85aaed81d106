// All that the user has typed and chosen.
import type { Sources } from "./jobs.ts";

export const methods: Record<string, string> = {
  "": "The grammar's own",
  lr0: "LR(0)",
  slr1: "SLR(1)",
  lalr1: "LALR(1)",
  ielr1: "IELR(1)",
  lr1: "Canonical LR(1)",
  slr2: "SLR(2)",
  lalr2: "LALR(2)",
  lr2: "Canonical LR(2)",
  strong0: "Strong LR(0)",
  strong1: "Strong LR(1)",
  strong2: "Strong LR(2)",
  glr: "GLR",
};

export const viewTitles = {
  classes: "Classes",
  conflicts: "Conflicts",
  sets: "Sets",
  states: "States",
  automaton: "Automaton",
  table: "Table",
  cpp: "C++",
  tokens: "Tokens",
  steps: "Steps",
  tree: "Tree",
  forest: "Forest",
};

export type ViewName = keyof typeof viewTitles;

export interface Work extends Sources {
  view: ViewName;
}

export interface ReadyGrammar {
  group: string;
  title: string;
  work: Work;
}

/** Throws unless the text is the JSON of a `Work`. */
export function parseWork(text: string): Work {
  const { grammar, method, input, view } = JSON.parse(text);
  const areTexts = [grammar, method, input, view].every((each) => typeof each === "string");
  if (!areTexts || !Object.hasOwn(methods, method) || !Object.hasOwn(viewTitles, view))
    throw new TypeError("not the work of a playground");
  return { grammar, method, input, view };
}
