"""Several entries, through every command."""

import unittest

from harness import ToolTest

LANGUAGE = """%token N /[0-9]+/
%skip / +/
%left '+'
%entry sum flag
program -> %empty | program 'do' sum ';'
sum -> sum '+' sum | N
flag -> 'on' | 'off' tail
tail -> '.'
"""
YACC = "%token N\n%start program sum\n%start flag\n%%\nprogram: 'd' sum; sum: N | sum '+' N; flag: 'o';\n"
USE = """#include "tables.hpp"
#include "language.hpp"
// With this limit the compiler could build no tables.
using stored = lrk::grammar<language, lrk::max_states<2>, lrk::precomputed<tables>>;
static_assert(lrk::accepts<stored>("do 1 + 2;") && !lrk::accepts<stored>("1 + 2"));
static_assert(lrk::accepts<lrk::from<stored, "sum">>("1 + 2"));
static_assert(lrk::accepts<lrk::from<stored, "flag">>("off."));
int main() {}
"""


class Entries(ToolTest):
    def test_check_counts_only_what_is_written(self) -> None:
        found = self.check(self.write("a.lrk", LANGUAGE))
        self.assertEqual((found["rules"], found["tokens"], found["nonterminals"]), (7, 7, 4))
        self.assertEqual((found["useless_nonterminals"], found["warnings"]), ([], []))

    def test_a_conflict_names_its_entry(self) -> None:
        said = self.lrk("check", self.write("a.lrk", "%entry e\ns -> 'x'\ne -> e e | 'y'\n"), status=1).stdout
        self.assertIn("^e ", said)

    def test_a_token_can_be_hidden_from_one_entry(self) -> None:
        rules = "%contextual_lexing\n%token L /[a-z]/\n%entry p\ns -> '!'\np -> 'q' '=' '1' | L+ '=' L+\n"
        self.assertIn("'q' hides L", self.lrk("check", self.write("a.lrk", rules)).stderr)

    def test_parse_from_any_nonterminal(self) -> None:
        path = self.write("a.lrk", LANGUAGE)
        for name, text, rules in [("sum", "1 + 2", "4 4 3\n"), ("tail", ".", "7\n"), ("program", "", "1\n")]:
            command = ("parse", path, "--from", name, "--text", text, "--format")
            self.assertEqual(self.lrk(*command, "right-parse").stdout, rules)
            self.assertIn("accept", self.lrk(*command, "trace").stdout)
        self.assertIn("expected N", self.lrk("parse", path, "--from", "sum", "-t", "on", status=1).stderr)
        said = self.lrk("parse", path, "--from", "sun", "-t", "", status=2).stderr
        self.assertIn("nearest defined name is sum", said)

    def test_samples_and_pages_are_of_the_start_symbol(self) -> None:
        path = self.write("a.lrk", LANGUAGE)
        for sentence in self.lrk("sample", path).stdout.splitlines():
            self.lrk("parse", path, "--text", sentence)
        page = self.lrk("report", path, "-f", "html", "-t", "do 1;").stdout
        self.assertIn('"truncated":false,"message":""', page)

    def test_converted_and_precomputed(self) -> None:
        path = self.write("a.lrk", LANGUAGE)
        self.lrk("convert", path, "--name", "language", "-o", self.folder / "language.hpp")
        self.lrk("precompute", path, "--name", "tables", "-o", self.folder / "tables.hpp")
        self.build_and_run(USE)

    def test_several_start_symbols_of_yacc(self) -> None:
        path = self.write("a.y", YACC)
        converted = self.lrk("convert", path, "--to", "lrk").stdout
        self.assertIn("%start program\n%entry sum\n%entry flag\n", converted)
        self.assertIn('lrk::entries<"flag">', self.lrk("convert", path).stdout)
        self.lrk("parse", path, "--from", "flag", "--text", "o")
        self.lrk("parse", self.write("b.y", "%%\ns: 'a'; unused: 'b';"), "--from", "unused", "--text", "b")
        self.assertIn("a.y:2:16: error: a program has one start symbol",
                      self.lrk("convert", path, "--to", "program", status=2).stderr)


if __name__ == "__main__":
    unittest.main()
