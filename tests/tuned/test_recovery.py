"""Recovery against Bison's, on seeded grammars with `error` rules and all short texts.

docs/errors.md states the differences. lrk reports again after one token, so Bison's count of three is made one
here. It also leaves out a round of recovery that would end on the same stack; where Bison reduces in such a
round, only the errors and the verdict are compared.
"""

import itertools
import os
import random
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

GRAMMARS = int(os.environ.get("LRK_RECOVERY_GRAMMARS", "40"))
TEXTS = ["".join(letters) for size in range(6) for letters in itertools.product("abcx", repeat=size)]

Rules = list[tuple[str, list[str]]]

PROLOGUE = r"""
%{
#include <stdio.h>
#include <string.h>
static char text[64];
static int next;
static int yylex(void);
static void yyerror(const char* message);
%}
%locations
%code {
/* A rule's location as lrk has it: empty symbols at its ends do not count. */
static YYLTYPE trimmed(const YYLTYPE* before, int last) {
  int first = 1;
  while (first <= last && before[first].first_column == before[first].last_column) ++first;
  while (first <= last && before[last].first_column == before[last].last_column) --last;
  if (first > last) return (YYLTYPE){.first_column = before->last_column, .last_column = before->last_column};
  return (YYLTYPE){.first_column = before[first].first_column, .last_column = before[last].last_column};
}
}
%initial-action { @$.first_column = @$.last_column = 0; }
"""
EPILOGUE = r"""
static int yylex(void) {
  const char c = text[next];
  yylloc.first_column = next;
  yylloc.last_column = next += c != 0;
  if (c != 0) printf("read\n");
  return c;
}
static void yyerror(const char* message) { (void)message; printf("error %d\n", yylloc.first_column); }
int main(void) {
  while (fgets(text, sizeof text, stdin)) {
    text[strlen(text) - 1] = 0;
    next = 0;
    printf("%s\n\n", (const char*[]){"accepted", "failed", "too deep"}[yyparse()]);
  }
}
"""


def random_grammar(seed: int) -> tuple[str, Rules]:
    """Every nonterminal is reached and derives something, and none derives itself."""
    dice = random.Random(seed)
    tokens = ["'a'", "'b'", "'c'"]
    rules: Rules = [("A", ["B", dice.choice(tokens), "C"])]
    for lhs in "ABC":
        rules.append((lhs, dice.choices(tokens, k=dice.randrange(2))))
        for _ in range(2):
            symbols = [dice.choice(tokens), *dice.choices([*tokens, *"ABC"], k=dice.randrange(3))]
            dice.shuffle(symbols)
            rules.append((lhs, symbols))
    for _ in range(dice.randint(1, 3)):
        before, after = (dice.choices([*tokens, *tokens, *"BC"], k=dice.randrange(2)) for _ in range(2))
        rules.append((dice.choice("ABC"), [*before, "error", *after]))
    used = [token for token in tokens if any(token in symbols for _, symbols in rules)]
    levels = [f"%{dice.choice(['left', 'right', 'nonassoc'])} {token}\n"
              for token in used if dice.random() < 0.5]
    return "".join(levels), rules


def bison_source(levels: str, rules: Rules) -> str:
    lines = []
    for number, (lhs, symbols) in enumerate(rules, 1):
        size = len(symbols)
        spans = "".join(f", @{place}.first_column, @{place}.last_column" for place in range(1, size + 1))
        action = f'printf("reduce {number}{" %d-%d" * size}\\n"{spans}); @$ = trimmed(&@0, {size});'
        lines.append(f'{lhs}: {" ".join(symbols)} {{ {action} }};')
    return PROLOGUE + levels + "%%\n" + "\n".join(lines) + "\n%%\n" + EPILOGUE


def run(command: list[str], text: str = "") -> str:
    return subprocess.run(command, input=text, text=True, check=True, capture_output=True).stdout


def lines_of(outcome: str, *kinds: str) -> list[str]:
    return [line for line in outcome.splitlines() if line.startswith(kinds)]


@unittest.skipUnless(shutil.which("bison") and shutil.which("cc"), "needs Bison and a C compiler")
class Recovery(unittest.TestCase):
    def bison_outcomes(self, levels: str, rules: Rules) -> list[str]:
        with tempfile.TemporaryDirectory() as folder:
            grammar, source, program = (Path(folder, name) for name in ("g.y", "g.c", "g"))
            grammar.write_text(bison_source(levels, rules))
            run(["bison", "-Wnone", "-o", str(source), str(grammar)])
            code, changes = re.subn(r"(yyerrstatus ==? )3", r"\g<1>1", source.read_text())
            self.assertEqual(changes, 2)
            code = code.replace('yydestruct ("Error: discarding",', 'puts("drop"); yydestruct ("",')
            source.write_text(code)
            run(["cc", "-o", str(program), str(source)])
            return run([str(program)], "\n".join(TEXTS) + "\n").split("\n\n")[:-1]

    def test_errors_reductions_and_spans_are_bisons(self) -> None:
        recovered_alike = 0
        for seed in range(GRAMMARS):
            levels, rules = random_grammar(seed)
            grammar = levels + "".join(f"{lhs} -> {' '.join(symbols)}\n" for lhs, symbols in rules)
            ours = run([os.environ["LRK_RECOVERY_DRIVER"]],
                       f"%max_depth 10000\n{grammar}%%\n" + "\n".join(TEXTS) + "\n").split("\n\n")[:-1]
            self.assertEqual(len(ours), len(TEXTS))
            for text, our, their in zip(TEXTS, ours, self.bison_outcomes(levels, rules)):
                if their.endswith("too deep"):
                    continue
                context = f"{grammar}on {text!r}:\n{our}\nBison:\n{their}"
                verdict = ("error", "accepted", "failed")
                self.assertEqual(lines_of(our, *verdict), lines_of(their, *verdict), context)
                if not re.search(r"^reduce.*\n(read\n)?drop", their, re.MULTILINE):
                    self.assertEqual(lines_of(our, "reduce"), lines_of(their, "reduce"), context)
                    recovered_alike += "error" in their and their.endswith("accepted")
        self.assertGreater(recovered_alike, 20 * GRAMMARS)
