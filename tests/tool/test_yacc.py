"""The yacc reader, against Bison."""

import json
import random
import unittest
from pathlib import Path

from harness import DATA, HERE, ToolTest, needs_bison
from shared_grammars import as_yacc

EXAMPLES = Path("/usr/share/doc/bison/examples")


def random_yacc(seed: int) -> str:
    """Aliases, literals, precedence and mid-rule actions, and rules that may be useless."""
    dice = random.Random(seed)
    tokens = ["A", '"a"', "b.c", "'+'", '"+"', "'\\n'", "error"]
    nonterminals = ["s", "t", "u-v"]
    ranked = dice.sample(['"a"', "b.c", "'+'", '"+"', "HIGH"], dice.randrange(6))
    lines = ['%token A "a" b.c', "%no-default-prec" if dice.random() < 0.15 else ""]
    lines += [f"%{dice.choice(['left', 'right', 'nonassoc', 'precedence'])} {token}" for token in ranked]
    lines.append("%%")
    for name in nonterminals:
        alternatives = []
        for _ in range(dice.randint(2, 4)):
            words = dice.choices(tokens + 2 * nonterminals + ['{ f("}"); }'], k=dice.randrange(5))
            if dice.random() < 0.2:
                words.insert(dice.randint(0, len(words)), f"%prec {dice.choice(ranked + ['A'])}")
            alternatives.append(" ".join(words))
        lines.append(f"{name}: {' | '.join(alternatives)}{dice.choice(['', ';'])}")
    return "\n".join(lines) + "\n"


class AgainstBison(ToolTest):
    @needs_bison
    @unittest.skipUnless(list(EXAMPLES.rglob("*.y")), "Bison's examples are not installed")
    def test_examples(self) -> None:
        for path in sorted([*EXAMPLES.rglob("*.y"), *EXAMPLES.rglob("*.yy")]):
            with self.subTest(path=path):
                self.assertEqual(self.counts(path), self.bison_counts(path))
                self.lrk("check", path)

    @needs_bison
    def test_every_feature(self) -> None:
        self.assertEqual(self.counts(HERE / "features.y"), self.bison_counts(HERE / "features.y"))

    @needs_bison
    def test_random_files(self) -> None:
        for seed in range(40):
            path = self.write("random.y", random_yacc(seed))
            with self.subTest(grammar=path.read_text()):
                expected = self.bison_counts(path)
                if expected is None:
                    self.lrk("check", path, status=2)
                else:
                    self.assertEqual(self.counts(path), expected)

    @unittest.skipUnless((DATA / "grammars").is_dir(), "the shared data is absent")
    def test_real_grammars(self) -> None:
        for source in sorted((DATA / "grammars").glob("*.json")):
            with self.subTest(grammar=source.stem):
                grammar = json.loads(source.read_text())
                bison = grammar["bison"]["lalr"]
                self.assertEqual(
                    self.counts(self.write("real.y", as_yacc(grammar))),
                    (len(grammar["rules"]), bison["states"] - 1, bison["shift_reduce"], bison["reduce_reduce"]))


class Reading(ToolTest):
    def test_mid_rule_actions_are_numbered_before_their_rule(self) -> None:
        path = self.write("a.y", "%%\ns: 'a' {} t {} 'c' {};\nt: 'b';")
        self.assertEqual(self.lrk("parse", path, "-t", "abc", "-f", "right-parse").stdout, "1 4 2 3\n")

    def test_lr_type_chooses_the_method(self) -> None:
        rules = "%%\ns: 'a' x 'a' | 'b' x 'b' | 'a' y 'b' | 'b' y 'a'; x: 'c'; y: 'c';"
        self.assertEqual(self.counts(self.write("a.y", rules)).reduce_reduce, 2)
        for value, method in ("ielr", "IELR(1)"), ("canonical-lr", "LR(1)"):
            found = self.check(self.write("a.y", f"%define lr.type {value}\n{rules}"))
            self.assertEqual((found["method"], found["reduce_reduce"]), (method, 0))

    def test_useless_symbols_are_named(self) -> None:
        found = self.check(HERE / "features.y")
        self.assertEqual(found["useless_nonterminals"], ["island", "endless"])
        self.assertEqual(found["unused_tokens"], ["UNUSED"])

    def test_what_is_not_supported_is_named(self) -> None:
        path = self.write("a.y", "%glr-parser\n%novelty 3\n%token END 0\n%%\n"
                                 "s: 'a' %dprec 1 | 'b' %merge <f> | %?{ p } 'c' END %expect 1;")
        done = self.lrk("convert", path)
        for name in "%glr-parser", "%novelty", "%dprec", "%merge", "predicates", "END is the end", "%expect":
            self.assertIn(name, done.stderr)
            self.assertIn(name, done.stdout)

    def test_host_code_hides_its_braces(self) -> None:
        path = self.write("a.y", "%%\ns: 'a' { f(R\"x(\" })x\", 1'000); } 'b' {\n#error can't\n};")
        self.assertEqual(self.counts(path).rules, 2)

    def test_mistakes_have_a_place(self) -> None:
        for text, place, words in [
            ("%token A\n", "2:1", "'%%'"),
            ("%%\n", "2:1", "no rules"),
            ("%%\ns: A;", "2:4", "A is not declared"),
            ("%token s\n%%\ns: ;", "3:1", "both a token and a nonterminal"),
            ("%%\ns: 'a' { {};", "2:8", "never closed"),
            ("%%\ns: /* é */ 'a;", "2:12", "not closed"),
            ("%{\n", "1:1", "never closed"),
            ("%%\ns: '\\q';", "2:5", "escape"),
            ("%%\ns: 'a' %empty;", "2:8", "%empty"),
            ("%%\ns: s;", "2:1", "derives nothing"),
            ("%left 'a'\n%right 'a'\n%%\ns: 'a';", "2:8", "already has a precedence"),
            ("%start s t\n%%\ns: ; t: ;", "1:10", "several start symbols"),
            ("%define lr.type slr\n%%\ns: ;", "1:17", "lr.type"),
            ("%expect 99999999999\n%%\ns: ;", "1:9", "number"),
            ("%%\ns: " + "{" * 1_000_000, "2:4", "never closed"),
        ]:
            with self.subTest(text=text[:60]):
                path = self.write("bad.y", text)
                headline, _, caret = self.lrk("check", path, status=2).stderr.splitlines()
                self.assertTrue(headline.startswith(f"{path}:{place}: error: "), headline)
                self.assertIn(words, headline)
                self.assertEqual(caret.strip(), "^")

    def test_encodings_change_nothing(self) -> None:
        for name, text in ("a.y", (HERE / "features.y").read_text()), ("a.lrk", "%left '+'\nE -> E '+' E |"):
            expected = self.lrk("convert", self.write(name, text)).stdout
            marked = "/* café */" + text
            variants = [marked.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "latin-1")]
            variants += [marked.replace("\n", line_end).encode() for line_end in ("\r\n", "\r")]
            for variant in variants:
                self.assertEqual(self.lrk("convert", self.write(name, variant)).stdout, expected)
