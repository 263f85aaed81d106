// The grammars of the page's menu, each with an input and the tab that shows it best. The page opens with the first.
import { readFileSync } from "node:fs";
import type { ReadyGrammar, ViewName } from "./src/work.ts";

function read(path: string): string {
  return readFileSync(new URL(path, import.meta.url), "utf8");
}

function goGrammar(): string {
  const text = /R"go\(\n(.*)\)go"/s.exec(read("../../examples/go_grammar.hpp"))?.[1];
  if (!text) throw new Error('examples/go_grammar.hpp has no R"go(...)go"');
  return text;
}

const jsonInput = `{
  "name": "lrk"
  "methods": ["LALR", "GLR"
}
`;

const scriptInput = `def fib(n):  # Slowly.
    if n < 2:
        return n
    return fib(n - 1) + fib(n - 2)

for n in [10, 20]:
    print("fib", fib(n))
`;

const goInput = `package main

import "fmt"

// Map applies f to each element.
func Map[T, U any](xs []T, f func(T) U) []U {
	var ys []U
	for _, x := range xs {
		ys = append(ys, f(x))
	}
	return ys
}

func main() {
	fmt.Println(Map([]int{1, 2, 3}, func(x int) int { return x * x }))
}
`;

type Entry = [title: string, grammar: string, view: ViewName, input: string];

const groups: Record<string, Entry[]> = {
  "For a course": [
    ["Expressions: SLR(1)", read("grammars/expressions.lrk"), "steps", "a + a * a"],
    ["Lists: LR(0)", read("grammars/lists.lrk"), "automaton", "(x, (x, x))"],
    ["Assignments: LALR(1)", read("grammars/assignments.lrk"), "classes", "*id = id"],
    ["Crossed: LR(1)", read("grammars/crossed.lrk"), "classes", "b c d"],
    [
      "Settings: two tokens ahead",
      read("grammars/two_tokens.lrk"),
      "table",
      "colours = red green\nsize = large",
    ],
    ["The dangling else", read("grammars/dangling_else.lrk"), "conflicts", "if c then if c then x else x"],
    ["Palindromes: in no class", read("grammars/palindromes.lrk"), "forest", "a b b a"],
  ],
  Languages: [
    ["Calculator", read("grammars/calculator.lrk"), "tree", "-2 ^ 3 + 4 * (5 - 1)"],
    ["JSON, with repairs", read("grammars/json.lrk"), "tree", jsonInput],
    ["Ambiguous English", read("grammars/english.lrk"), "forest", "we saw the man with the telescope"],
    ["An indented language", read("grammars/script.lrk"), "tree", scriptInput],
    [
      "A Bison file",
      read("../../tests/data/statements.y"),
      "conflicts",
      "IF NAME THEN RETURN NUMBER SEMICOLON",
    ],
    ["Go", goGrammar(), "tree", goInput],
  ],
};

export const readyGrammars: ReadyGrammar[] = Object.entries(groups).flatMap(([group, entries]) =>
  entries.map(([title, grammar, view, input]) => ({
    group,
    title,
    work: { grammar, method: "", input, view },
  })),
);
