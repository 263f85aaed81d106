"""GLR in the tool, and Bison's own example of it."""

import random
import re
import unittest
from pathlib import Path

from harness import HERE, ToolTest, needs_bison, run

EXAMPLE = Path("/usr/share/doc/bison/examples/c/glr/c++-types.y")
DIFFERENCES = HERE / "differences.lrk"

# The converted grammar, with a lexer and with the example's terms as its values.
ACTIONS = {
    "prog -> prog stmt": '[](const text& made) { std::cout << made << "\\n"; }',
    "stmt -> error ';'": '[] { return text("<error>"); }',
    "expr -> TYPENAME '(' expr ')'": '[](const text& a, const text& b) { return term("<cast>", b, a); }',
    "expr -> expr '+' expr": '[](const text& a, const text& b) { return term("+", a, b); }',
    "expr -> expr '=' expr": '[](const text& a, const text& b) { return term("=", a, b); }',
    "decl -> TYPENAME declarator ';'": '[](const text& a, const text& b) { return term("<declare>", a, b); }',
    "decl -> TYPENAME declarator '=' expr ';'":
        '[](const text& a, const text& b, const text& c) { return term("<init-declare>", a, b + ", " + c); }',
}
PROLOGUE = """#include <iostream>
#include <string>
using text = std::string;
text term(const char* name, const text& a, const text& b) { return name + ("(" + a) + ", " + b + ")"; }
"""
EPILOGUE = """
using types = lrk::grammar<converted, lrk::skip<"[ \\n]+">, lrk::type<"ID", text>, lrk::type<"TYPENAME", text>>;
int main() {
  text input;
  std::getline(std::cin, input, '\\0');
  return lrk::parse<types>(input).recovered() ? 0 : 1;
}
"""


def statement(dice: random.Random) -> str:
    def expression(depth: int) -> str:
        shape = dice.randrange(5 if depth < 3 else 1)
        if shape < 2:
            return dice.choice("xyz")
        if shape == 2:
            return f"T ({expression(depth + 1)})"
        return f"{expression(depth + 1)} {'+='[shape - 3]} {expression(depth + 1)}"

    depth = dice.randrange(3)
    declaration = "T " + "(" * depth + "x" + ")" * depth + dice.choice(["", " = " + expression(0)])
    words = dice.choice([declaration, expression(0)]).split()
    if dice.randrange(8) == 0:
        words.insert(dice.randrange(len(words) + 1), dice.choice("x()+@"))
    return " ".join(words) + ";\n"


@needs_bison
@unittest.skipUnless(EXAMPLE.exists(), "Bison's examples are not installed")
class BisonsExample(ToolTest):
    def compare(self, grammar: str, chosen: str) -> None:
        path = self.write("c++-types.y", grammar)
        self.assertEqual(run("bison", "-o", self.folder / "c++-types.c", path).returncode, 0)
        self.assertEqual(run("cc", "-o", self.folder / "peer", self.folder / "c++-types.c").returncode, 0)

        source = self.lrk("convert", path, "--name", "converted").stdout.replace("#pragma once", "")
        for rule, action in ACTIONS.items():
            source = source.replace(f'"{rule}">', f'"{rule}", {action}>')
        # Bison happens to give its merge the later rule's reading first.
        either = '[](const text& a, const text& b) { return term("<OR>", b, a); }'
        source = source.replace('merge<"stmt">', f'merge<"stmt", {either}>')
        source = source.replace('token<"TYPENAME">', 'token<"TYPENAME", "[A-Z]">')
        source = source.replace('token<"ID">', 'token<"ID", "[a-z]">')

        dice = random.Random(16)
        statements = [statement(dice) for _ in range(2000)]
        # One at a time: after it has recovered from an error, Bison 3.8's parser can lose a later reading.
        printed = {each: run(self.folder / "peer", stdin=each).stdout for each in set(statements)}
        text, wanted = "".join(statements), "".join(re.sub(r"^\S+ ", "", printed[each]) for each in statements)
        found = self.build_and_run(PROLOGUE + source + EPILOGUE, text)
        self.assertEqual(found.splitlines(), wanted.splitlines())
        self.assertGreater(min(wanted.count(chosen), wanted.count("<error>")), 100)

    def test_it_merges_the_same_readings(self) -> None:
        self.compare(EXAMPLE.read_text(), "<OR>")

    def test_with_ranks_it_chooses_the_same(self) -> None:
        ranked = EXAMPLE.read_text().replace("%merge <stmt_merge>", "%dprec 2", 1)
        self.compare(ranked.replace("%merge <stmt_merge>", "%dprec 1"), "\n<cast>(x, T)\n")


class Commands(ToolTest):
    def test_parse_draws_the_forest(self) -> None:
        drawn = self.lrk("parse", DIFFERENCES, "--text", "1 - 2 - 3").stdout
        self.assertTrue(drawn.startswith('2 trees\nexpr "1 - 2 - 3": 2 readings\n├ by rule 1\n'), drawn)
        self.assertEqual(drawn.count("as above"), 3)
        graph = self.lrk("parse", DIFFERENCES, "--text", "1 - 2 - 3", "--format", "dot").stdout
        self.assertEqual((graph.count("NUMBER"), graph.count("shape=circle")), (3, 2))
        plain = self.write("plain.lrk", "s -> s | 'x'")
        self.assertEqual(self.lrk("parse", plain, "--text", "x", "--format", "forest").stdout.splitlines()[:4],
                         ["endlessly many trees", 's "x": 2 readings #1', "├ by rule 1", "│ └ s #1, as above"])

    def test_one_tree_needs_a_choice(self) -> None:
        refused = self.lrk("parse", DIFFERENCES, "--text", "1 - 2 - 3", "--format", "tree", status=1)
        self.assertIn("<text>:1:1: error: expr has two readings", refused.stderr)
        repaired = self.lrk("parse", DIFFERENCES, "-t", "1 -", "--repair", status=1)
        self.assertIn("missing NUMBER", repaired.stdout)
        limited = self.write("limited.lrk", DIFFERENCES.read_text() + "%max_forest 20")
        self.assertIn("max_forest", self.lrk("parse", limited, "-t", "1-2-3-4-5", status=2).stderr)

    def test_conflicts_are_followed_and_offered_last(self) -> None:
        self.assertIn("0 reduce/reduce, which GLR follows", self.lrk("check", DIFFERENCES).stdout)
        remedy = self.check(DIFFERENCES, "--method", "lalr1")["conflicts"][0]["remedy"]
        self.assertTrue(remedy.endswith("; or declare %method glr to follow both"), remedy)
        twins = self.write("twins.lrk", "%method glr\ns -> a | b\na -> 'x'\nb -> 'x'")
        self.assertEqual(self.check(twins)["warnings"], [])
        self.assertEqual(self.lrk("sample", twins, "--count", "2").stdout, "x\nx\n")

    def test_ranks_and_merges_are_converted(self) -> None:
        path = self.write("a.y", "%glr-parser\n%%\ns: 'a' %dprec 2 | t %dprec 1 %merge <f>;\nt: 'a';")
        notation = self.lrk("convert", path, "--to", "lrk").stdout
        for line in "%method glr", "%merge s", "s -> 'a' %dprec 2", "  | t %dprec 1":
            self.assertIn(line, notation.splitlines())
        self.assertEqual(self.lrk("parse", path, "--text", "a", "--format", "right-parse").stdout, "1\n")
