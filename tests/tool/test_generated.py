"""The C++ that convert and precompute write, compiled."""

import json
import random
import re

from harness import CALCULATOR, HERE, ToolTest

STATEMENTS = """\
%contextual_lexing
%method lalr2
%max_depth 500
%skip / +/
program -> ('let'i NAME | call | label)+ '."é??/'?
call -> head ':' (NAME % ',') ';'
label -> tag ':' '!'
head -> NAME
tag -> NAME
%token NAME /[a-z]+/
%display NAME "a name"
"""

RIGHT_PARSES = """
#include <iostream>
#include "grammar.hpp"
#include "tables.hpp"

using stored = lrk::grammar<converted, lrk::precomputed<tables>>;

int main() {
  for (std::string line; std::getline(std::cin, line); std::cout << "\\n")
    if (const auto rules = lrk::right_parse<stored>(line))
      for (const int rule : *rules) std::cout << rule << " ";
}
"""

CALCULATOR_DECLARATIONS = """
#include <lrk/lrk.hpp>
#include "tables.hpp"

using number = lrk::token<"NUMBER", "[0-9]+", lrk::as<int>>;
using blanks = lrk::skip<"[ \\\\t\\\\r\\\\n]+">;
using levels = lrk::grammar<lrk::left<"+">, lrk::left<"*">>;
using rules = lrk::grammar<lrk::rule<"expr -> expr '+' expr", [](int a, int b) { return a + b; }>,
                           lrk::rule<"expr -> expr '*' expr", [](int a, int b) { return a * b; }>,
                           lrk::rule<"expr -> '(' expr ')' | NUMBER">>;
using stored = lrk::precomputed<tables>;
"""


class Convert(ToolTest):
    def test_cpp_has_the_same_tables(self) -> None:
        source = HERE / "features.y"
        self.lrk("convert", source, "-o", self.folder / "grammar.hpp")
        report = self.build_and_run("""
            #include <iostream>
            #include <lrk/report.hpp>
            #include "grammar.hpp"
            int main() { std::cout << lrk::text_report(lrk::tables<features_grammar>); }""")
        expected = self.lrk("report", source).stdout
        self.assertIn("State 40", expected)
        # Only the remedies differ: each is in the notation of its grammar.
        self.assertEqual(*(re.sub(r"Remedy: .*", "", text) for text in (report, expected)))

    def test_notation_has_the_same_tables(self) -> None:
        converted = self.folder / "features.lrk"
        self.lrk("convert", HERE / "features.y", "--to", "lrk", "-o", converted)
        self.assertEqual(self.lrk("report", converted).stdout, self.lrk("report", HERE / "features.y").stdout)

    def test_cpp_keeps_parameters_fragments_and_inlined_rules(self) -> None:
        self.lrk("convert", HERE / "calls.lrk", "-o", self.folder / "grammar.hpp")
        header = self.build_and_run("""
            #include <iostream>
            #include <lrk/precompute.hpp>
            #include "grammar.hpp"
            int main() { std::cout << *lrk::precompute<calls_grammar>("calls_tables"); }""")
        self.assertEqual(header, self.lrk("precompute", HERE / "calls.lrk").stdout)

    def test_cpp_keeps_modes_indentation_and_properties(self) -> None:
        self.lrk("convert", HERE / "blocks.lrk", "-o", self.folder / "grammar.hpp")
        header = self.build_and_run("""
            #include <iostream>
            #include <lrk/precompute.hpp>
            #include "grammar.hpp"
            static_assert(lrk::accepts<blocks_grammar>("when a <b>\\n c"));
            int main() { std::cout << *lrk::precompute<blocks_grammar>("blocks_tables"); }""")
        self.assertEqual(header, self.lrk("precompute", HERE / "blocks.lrk").stdout)

    def test_conflicts_are_stated_so_that_the_result_compiles(self) -> None:
        dangling_else = "%%\ns: 'i' s | 'i' s 'e' s | 'x';"
        source = ""
        for index, (name, text, stated) in enumerate([
            ("unstated.y", dangling_else, (1, 0)),
            ("stale.y", "%expect 3\n" + dangling_else, (1, 0)),
            ("half.y", "%expect 1\n" + dangling_else + " s: t; t: 'x';", (1, 2)),
            ("on_a_rule.y", "%%\ns: s s %expect 1 | 'x';", (1, 0)),
            ("gone.y", "%expect 1\n%%\ns: 'x';", (0, 0)),
            ("unstated.lrk", "S -> S S | 'x' // No line end", (1, 0)),
            ("stale.lrk", "%expect 0 2\nS -> S S | 'x'", (1, 0)),
        ]):
            with self.subTest(name):
                path = self.write(name, text)
                done = self.lrk("convert", path, "--name", f"g{index}")
                self.assertIn("{} shift/reduce and {} reduce/reduce".format(*stated), done.stderr)
                self.assertRegex(done.stdout, r"// .*\n *lrk::expect<{}, {}>".format(*stated))
                self.write(f"g{index}.hpp", done.stdout)
                source += f'#include "g{index}.hpp"\nstatic_assert(lrk::accepts<g{index}>("x"));\n'
                notation = self.lrk("convert", path, "--to", "lrk").stdout
                self.assertRegex(notation, r"// .*\n%expect {} {}\n".format(*stated))
                self.lrk("check", self.write("converted.lrk", notation))
        built = self.compile(source, "-fsyntax-only")
        self.assertEqual(built.returncode, 0, built.stderr[:4000])

    def test_a_true_expectation_is_left_alone(self) -> None:
        for text, count in ("%expect 1\n%%\ns: s s | 'x';", 1), ("%%\ns: 'x';", 0):
            done = self.lrk("convert", self.write("a.y", text))
            self.assertEqual((done.stderr, done.stdout.count("expect")), ("", count))
            self.assertNotIn("//", done.stdout)

    def test_tables_past_a_limit_do_not_stop_it(self) -> None:
        done = self.lrk("convert", self.write("a.lrk", "%max_states 4\nS -> 'x' 'x' 'x' 'x' 'x'"))
        self.assertIn("// Note: the conflicts are not counted", done.stdout)


class Precompute(ToolTest):
    def precompute(self, name: str, text: str) -> None:
        self.lrk("precompute", self.write(name, text), "--name", "tables", "-o", self.folder / "tables.hpp")

    def test_parses_as_the_engine_does(self) -> None:
        self.precompute("a.lrk", STATEMENTS)
        path = self.folder / "a.lrk"
        self.lrk("convert", path, "--name", "converted", "-o", self.folder / "grammar.hpp")
        dice = random.Random(1)
        texts = json.loads(self.lrk("sample", path, "--count", "20", "--json").stdout)
        texts += [" ".join(word for word in text.split() if dice.random() < 0.8) for text in texts]
        printed = self.build_and_run(RIGHT_PARSES, "\n".join(texts) + "\n")
        parses = [line.split() for line in printed.splitlines()]
        self.assertEqual(len(parses), len(texts))
        self.assertIn([], parses)
        for text, rules in zip(texts, parses):
            done = self.lrk("parse", path, "-f", "right-parse", stdin=text, status=0 if rules else 1)
            self.assertEqual(done.stdout.split(), rules)

    def test_yacc_file_leaves_the_lexer_to_the_compiler(self) -> None:
        self.precompute("a.y", "%token NUMBER\n%left '+'\n%left '*'\n%%\n"
                               "expr: expr '+' expr | expr '*' expr | '(' expr ')' | NUMBER;")
        # The limit would refuse the parser's 10 states, but not the lexer's.
        built = self.compile(CALCULATOR_DECLARATIONS + """
            using calculator = lrk::grammar<stored, number, blanks, levels, rules, lrk::max_states<9>>;
            static_assert(lrk::parse<calculator>("(1 + 2) * 3 + 4").value() == 13);""", "-fsyntax-only")
        self.assertEqual(built.returncode, 0, built.stderr[:4000])

    def test_other_forms_are_a_mismatch(self) -> None:
        self.precompute("a.lrk", "%left 'b'\n%left 'c'\n%inline t\ns -> t 'b' t %prec 'b'\nt -> 'c'")
        source = """
            #include <lrk/lrk.hpp>
            #include "tables.hpp"
            template <class... More>
            bool parses = lrk::accepts<lrk::grammar<lrk::precomputed<tables>, lrk::left<"b">, lrk::left<"c">,
                                                    More..., lrk::rule<"t -> 'c'">>>("cbc");
            using same = lrk::rule<"s -> t 'b' t %prec 'b'">;
            bool all[] = {parses<lrk::inlined<"t">, same>, parses<same>,
                          parses<lrk::inlined<"t">, lrk::rule<"s -> t 'b' t">>};"""
        errors = re.findall(r"error: .*", self.compile(source, "-fsyntax-only").stderr)
        self.assertEqual(len(errors), 1, errors)  # Both have the same message.
        self.assertIn("the precomputed tables do not match the grammar", errors[0])

    def test_each_mismatch_is_one_error(self) -> None:
        self.precompute("a.lrk", CALCULATOR)
        mismatches = [
            'number, blanks, levels, rules, lrk::rule<"expr -> \'x\'">',
            'number, blanks, levels, rules, lrk::rule<"expr -> NUMBER NUMBER">',
            'number, blanks, lrk::left<"+", "*">, rules',
            'number, lrk::skip<" ">, levels, rules',
            "number, blanks, levels, rules, lrk::method<lrk::lr<1>>",
            "number, blanks, levels, rules, lrk::precomputed<future>",
        ]
        source = CALCULATOR_DECLARATIONS + "struct future { static constexpr int format_version = 4; };\n"
        for index, parts in enumerate(["number, blanks, levels, rules", *mismatches]):
            source += f'bool parses_{index} = lrk::accepts<lrk::grammar<stored, {parts}>>("1");\n'
        errors = re.findall(r"error: .*", self.compile(source, "-fsyntax-only").stderr)
        self.assertEqual(len(errors), len(mismatches), errors)
        for error in errors:
            self.assertIn("the precomputed tables do not match the grammar", error)
