"""check, report, parse and sample, and what all commands share."""

import json
import os
import pty
import re
import resource
import shutil
import signal
import subprocess
import unittest

from harness import CALCULATOR, TOOL, Argument, ToolTest, run

DANGLING_ELSE = "S -> 'if' S\n  | 'if' S 'else' S\n  | 'x'\n"
# Grammar 4.49 of Aho, Lam, Sethi and Ullman: 10 LR(0) states, and 14 canonical ones.
ASSIGNMENTS = "S -> L '=' R | R\nL -> '*' R | 'id'\nR -> L\n"


class Check(ToolTest):
    def test_methods(self) -> None:
        path = self.write("a.lrk", ASSIGNMENTS)
        self.assertEqual(self.check(path)["class"], "LALR(1)")
        self.assertEqual(self.counts(path, "--method", "slr1"), (5, 10, 1, 0))
        self.assertEqual(self.counts(path, "--method", "lalr1"), (5, 10, 0, 0))
        self.assertEqual(self.counts(path, "--method", "lr1"), (5, 14, 0, 0))

    def test_conflict_has_a_place_and_an_example(self) -> None:
        path = self.write("a.lrk", "\n" + DANGLING_ELSE)
        text = self.lrk("check", path, status=1).stdout
        self.assertIn(f"{path}:2:1: State", text)
        self.assertIn("'if' 'if' 'x' • 'else' 'x'", text)
        (conflict,) = json.loads(self.lrk("check", path, "--json", status=1).stdout)["conflicts"]
        self.assertEqual([choice["action"] for choice in conflict["choices"]], ["shift", "reduce"])

    def test_expected_conflicts_are_exact(self) -> None:
        self.lrk("check", self.write("a.lrk", "%expect 1\n" + DANGLING_ELSE))
        self.lrk("check", self.write("a.lrk", "%expect 2\n" + DANGLING_ELSE), status=1)

    def test_one_conflict_of_each_cause_is_explained(self) -> None:
        path = self.write("a.lrk", "E -> E '+' E\n  | E '*' E\n  | 'x'")
        text = self.lrk("check", path, status=1).stdout
        self.assertEqual((text.count("Remedy:"), text.count("1 more conflict has this cause")), (2, 2))
        self.assertEqual([conflict["cause"] for conflict in self.check(path)["conflicts"]], [0, 0, 1, 1])

    def test_a_level_that_settles_nothing(self) -> None:
        path = self.write("a.lrk", "%left '+'\n%left '(' ')'\n%right UP\n"
                                   "E -> E '+' E | '(' E ')' | '-' E %prec UP | 'x'")
        warning = f"{path}:2:7: warning: the precedence level of '(' ')' settles no conflict"
        self.assertIn(warning, self.lrk("check", path).stderr)
        self.assertEqual(len(self.check(path)["warnings"]), 1)

    def test_rules_that_can_never_be_reduced(self) -> None:
        for text, rules in [
            ("%expect 0 1\nS -> A | B\nA -> 'x'\nB -> 'x'", ["B -> 'x'"]),
            ("%expect 1\nS -> ('a' ':')? 'a'", ["('a' ':')? -> %empty"]),
            ("%left 'a' 'b'\n%inline C\nS -> A 'b' | 'a' C\nA -> 'a'\nC -> 'b' | 'c'", ["C -> 'b'"]),
            ("S -> 'a'* 'b' | 'a'+ 'c' | ~T\nT -> 'x'\nU -> 'y'", []),
        ]:
            warnings = " ".join(self.check(self.write("a.lrk", text))["warnings"])
            self.assertEqual(re.findall(r"the rule (.*?) can never be reduced", warnings), rules)

    def test_writing_out_past_its_limit(self) -> None:
        path = self.write("a.lrk", "S -> " + "".join(f"('a' ':{i}')? " for i in range(11)) + "'a'")
        self.assertIn(f"{path}:1:1: error: writing out a rule of S", self.lrk("check", path, status=2).stderr)

    def test_useless_symbols(self) -> None:
        found = self.check(self.write("a.lrk", "%token SPARE\nS -> 'a'\nT -> 'b'"))
        self.assertEqual((found["unused_tokens"], found["useless_nonterminals"]), (["SPARE", "'b'"], ["T"]))

    def test_mistakes_have_a_place(self) -> None:
        for text, place in ("S -> 'a'\n  | T", "2:5"), ("%token A /a(/\nS -> A", "1:"):
            path = self.write("a.lrk", text)
            self.assertIn(f"{path}:{place}", self.lrk("check", path, status=2).stderr)

    def test_notation_is_told_from_the_content(self) -> None:
        for text in "%%\ns: 'a' {} | 'b';", "s -> 'a' | 'b'":
            self.assertEqual(json.loads(self.lrk("check", "-", "--json", stdin=text).stdout)["rules"], 2)


class Parse(ToolTest):
    def test_formats(self) -> None:
        path = self.write("calc.lrk", CALCULATOR)
        for name, expected in [("right-parse", "4 4 4 2 1\n"), ("tree", 'NUMBER "3"'), ("dot", "digraph"),
                               ("trace", "accept"), ("derivation", "=> expr '+' expr '*' NUMBER")]:
            self.assertIn(expected, self.lrk("parse", path, "--format", name, stdin="1 + 2 * 3").stdout)

    def test_rejection(self) -> None:
        path, text = self.write("calc.lrk", CALCULATOR), self.write("input", "1 +\n* 2")
        self.assertIn(f"{text}:2:1: error: unexpected '*'", self.lrk("parse", path, text, status=1).stderr)
        self.assertIn("error", self.lrk("parse", path, text, "-f", "trace", status=1).stdout)

    def test_repairs(self) -> None:
        path, text = self.write("calc.lrk", CALCULATOR), self.write("input", "(1 + 2 @\n* 3 * 4")
        done = self.lrk("parse", path, text, "--repair", status=1)
        self.assertIn(f"{text}:1:8: error: unexpected character `@`; replace it with ')'\n", done.stderr)
        self.assertIn(f"{text}:1:1: note: opened here", done.stderr)
        self.assertRegex(done.stdout, "(?s)missing '\\)'.*error \"@\"")
        self.assertEqual(self.lrk("parse", path, "-t", "1", "--repair").stdout, 'expr\n└ NUMBER "1"\n')
        self.lrk("parse", path, "-t", "1", "--json", status=2)

    def test_repairs_as_json(self) -> None:
        text = "(1 +\n2 ))) * 3 \"é"
        done = self.lrk("parse", self.write("calc.lrk", CALCULATOR), "-t", text, "--repair", "--json", status=1)
        errors, nodes = (json.loads(done.stdout)[key] for key in ("errors", "nodes"))
        self.assertEqual("".join(node.get("text", "") for node in nodes), text)
        self.assertEqual((errors[0]["line"], errors[0]["column"]), (2, 4))
        self.assertEqual([edit["remove"] for edit in errors[0]["repairs"][0]][:2], ["')'", "')'"])
        self.assertEqual([node["kind"] for node in nodes if node["parent"] is None], ["rule"])
        for node in nodes[1:]:
            parent = nodes[node["parent"]]
            self.assertTrue(parent["begin"] <= node["begin"] <= node["end"] <= parent["end"])

    def test_a_limit_on_errors(self) -> None:
        path = self.write("calc.lrk", "%max_errors 2\n" + CALCULATOR)
        done = self.lrk("parse", path, "-t", "1 @ + 2 + 3 + " * 5 + "4", "--repair", status=1)
        self.assertIn("and 3 more errors", done.stderr)

    def test_tokens_by_name(self) -> None:
        path = self.write("a.y", '%token NUM "number" PLUS "+"\n%%\ns: NUM PLUS NUM \'\\n\';')
        for text in "NUM PLUS NUM\n", "number + NUM '\\n'":
            self.assertEqual(self.lrk("parse", path, "-t", text, "-f", "right-parse").stdout, "1\n")
        self.lrk("parse", path, "-t", "NUM NUM", status=1)

    def test_unexpected_conflicts_shift(self) -> None:
        done = self.lrk("parse", self.write("a.lrk", DANGLING_ELSE), "-t", "ififxelsex", "-f", "right-parse")
        self.assertEqual(done.stdout, "3 3 2 1\n")
        self.assertIn("warning", done.stderr)


class Show(ToolTest):
    def test_samples_are_seeded_sentences(self) -> None:
        path = self.write("calc.lrk", CALCULATOR)
        sentences = self.lrk("sample", path, "--seed", "5", "--count", "8").stdout.splitlines()
        self.assertEqual(json.loads(self.lrk("sample", path, "-s", "5", "-n", "8", "--json").stdout), sentences)
        self.assertNotEqual(self.lrk("sample", path, "-s", "6", "-n", "8").stdout.splitlines(), sentences)
        self.assertEqual(len(sentences), 8)
        for sentence in sentences:
            self.lrk("parse", path, "--text", sentence)

    def test_samples_keep_their_line_ends_in_json(self) -> None:
        path = self.write("lines.lrk", "%indentation NL IN OUT\ns -> '\\\\' NL IN '\\x01é' NL OUT")
        self.assertEqual(json.loads(self.lrk("sample", path, "-n", "1", "--json").stdout), ["\\\n  \x01é\n"])

    def test_names_stay_text(self) -> None:
        path = self.write("<img>.lrk", "S -> '</script><img>' | '\"\\\\' | '\"\\\\'")
        page = self.lrk("report", path, "-f", "html", "-t", "</script><img>").stdout
        self.assertNotIn("<img>", page)
        self.assertIn("&lt;img&gt;.lrk", page)
        self.assertIn("'\"\\\\'", self.check(path)["conflicts"][0]["choices"][0]["item"])


@unittest.skipUnless(shutil.which("dot"), "Graphviz is not installed")
class Graphviz(ToolTest):
    def test_graphviz_renders(self) -> None:
        path = self.write("a.lrk", "S -> '\"' '\\\\' '<' '{' '|'")
        for command in "report", "parse":
            graph = self.lrk(command, path, "-f", "dot", stdin='"\\<{|')
            drawn = run("dot", "-Tsvg", stdin=graph.stdout)
            self.assertEqual((drawn.returncode, drawn.stderr), (0, ""))


class Shell(ToolTest):
    def test_help_and_version(self) -> None:
        self.assertRegex(self.lrk("--version").stdout, r"^lrk \d+\.\d+\.\d+\n$")
        for command in "check", "report", "parse", "sample", "convert", "precompute":
            self.assertIn(f"  lrk {command} ", self.lrk("--help").stdout)
            self.assertIn(f"Examples:\n  lrk {command} ", self.lrk(command, "--help").stdout)

    def test_bad_calls(self) -> None:
        path = self.write("calc.lrk", CALCULATOR)
        calls: list[list[Argument]] = [
            [], ["chek", path], ["check"], ["check", self.folder], ["check", self.folder / "absent"],
            ["check", path, "--method", "ll1"], ["report", path, "-f", "pdf"], ["report", path, "-t", "1"],
            ["sample", path, "--count", "-1"], ["sample", path, "--seed", "-1"], ["convert", path, "-o", path],
            ["convert", path, "--name", "a;b"], ["precompute", path, "--name", "class"],
            ["precompute", path, "--method", "strong1"], ["report", path, "-o", self.folder / "absent" / "out"]]
        for call in calls:
            with self.subTest(call=call):
                self.assertIn("error: ", self.lrk(*call, status=2).stderr)

    def test_limits(self) -> None:
        self.assertIn("limit", self.lrk("check", self.write("big.y", " " * (17 << 20)), status=2).stderr)
        self.assertIn("50 deep", self.lrk("check", self.write("a.lrk", "S -> " + "(" * 9999), status=2).stderr)
        path = self.write("a.lrk", ASSIGNMENTS)
        self.assertIn("more than 9 states", self.lrk("check", path, "--max-states", "9", status=2).stderr)

    def test_failure_leaves_the_old_output(self) -> None:
        def limit_file_size() -> None:
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

        path, output = self.write("calc.lrk", CALCULATOR), self.write("out", "old")
        self.lrk("precompute", self.write("else.lrk", DANGLING_ELSE), "-o", output, status=1)
        done = subprocess.run([TOOL, "report", str(path), "-o", str(output)], preexec_fn=limit_file_size,
                              capture_output=True, check=False)
        self.assertEqual(done.returncode, 2)
        self.assertEqual(output.read_text(), "old")
        self.assertEqual(sorted(os.listdir(self.folder)), ["calc.lrk", "else.lrk", "out"])
        self.lrk("report", path, "-o", output)
        self.assertEqual(output.read_text(), self.lrk("report", path).stdout)

    def test_colour_only_on_a_terminal(self) -> None:
        path = self.write("a.lrk", "S -> T")

        def on_terminal(no_color: str) -> bytes:
            near, far = pty.openpty()
            subprocess.run([TOOL, "check", str(path)], stderr=far, check=False,
                           env={**os.environ, "TERM": "xterm", "NO_COLOR": no_color})
            shown = os.read(near, 4096)
            os.close(near)
            os.close(far)
            return shown

        self.assertIn(b"\x1b[", on_terminal(""))
        self.assertNotIn(b"\x1b[", on_terminal("1"))
        self.assertNotIn("\x1b[", self.lrk("check", path, status=2).stderr)


class Surprises(ToolTest):
    def test_the_input_of_a_grammar_of_bytes_is_never_decoded(self) -> None:
        path = self.write("raw.lrk", "%bytes\n%token BYTE /(?s:.)/\ns -> BYTE+")
        for content in b"a\0b\0", b"\xff\xfea\0b", b"\xef\xbb\xbfa", b"a\0\0\0":
            tree = self.lrk("parse", path, self.write("input", content)).stdout
            self.assertEqual(tree.count("BYTE \""), len(content))
        self.assertEqual(self.lrk("parse", path, stdin="a\0b\0").stdout.count("BYTE \""), 4)
        words = self.write("words.lrk", "s -> 'ab'")
        self.lrk("parse", words, self.write("input", b"a\0b\0"))

    def hidings(self, rules: str) -> list[str]:
        """The warnings, each of whose sentences the parser must refuse."""
        tokens = "%contextual_lexing\n%token LETTER /[a-z]/\n%token DIGIT /[0-9]/\n"
        path = self.write("hiding.lrk", tokens + rules)
        warnings = [line.split(": ", 1)[1] for line in self.check(path)["warnings"] if " hides " in line]
        for warning in warnings:
            self.lrk("parse", path, "-t", warning.split("`")[1], status=1)
        return warnings

    def test_a_token_that_hides_another(self) -> None:
        for rules, wanted in [("p -> 'q' '=' DIGIT | LETTER+ '=' LETTER+", "'q' hides LETTER .* `q=[a-z]`$"),
                              ("p -> '(' ('ab' DIGIT | LETTER+) ')'", r"'ab' hides LETTER .* `\(ab\)`$"),
                              ("p -> ('x' | 'y') DIGIT | LETTER", "'x' hides LETTER .* `x`; so do 'y'$")]:
            (warning,) = self.hidings(rules)
            self.assertRegex(warning, wanted)

    def test_tokens_that_overlap_and_lose_nothing(self) -> None:
        self.assertEqual(self.hidings("p -> 'q' '=' LETTER+"), [])
        self.assertEqual(self.hidings("p -> ('q' | LETTER) '=' DIGIT"), [])

    def test_a_forest_of_a_grammar_that_repairs(self) -> None:
        path = self.write("sums.lrk", "%repair\ne -> e '+' e | 'x'")
        self.lrk("parse", path, "-t", "x+x+x", "-f", "forest")

    def test_an_empty_phrase_that_takes_too_long(self) -> None:
        path = self.write("doubling.lrk", "s -> a0 'x'\na40 -> %empty\n" +
                          "".join(f"a{i} -> a{i + 1} a{i + 1}\n" for i in range(40)))
        for command in ["parse", "-t", "x"], ["sample"]:
            self.assertIn("parsing an empty a0", self.lrk(command[0], path, *command[1:], status=2).stderr)
