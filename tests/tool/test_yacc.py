"""The yacc reader, against Bison."""

import json
import random
import re
import unittest
from pathlib import Path

from harness import DATA, HERE, ToolTest, needs_bison
from shared_grammars import as_yacc

EXAMPLES = Path("/usr/share/doc/bison/examples")
OWN_GRAMMARS = HERE.parent / "data"

# Actions that Bison accepts, each of which ends elsewhere to a reader that knows less of C.
ACTIONS = [
    "{ <% } }", "{ { %> }", "{ %> { }", "{ a <<% b }", "{ a <<<% } }", "{ <\\\n% } }", "{ { %\\\n> }",
    "{ a <\\\n<% b }", "{ // \\\n }\n}", "{ // \\ \t\n }\n}", "{ /\\\n/ }\n}", "{ /\\\n* } *\\\n\\\n/ }",
    '{ "\\\n}" }', '{ "\\ \n}" }', '{ "\\\\\n"}" }', "{ '\\\n}' }", "{\\\n}", "{ /*/ } */ }", "%?{ <% } }"]
PROLOGUES = ["%{ // \\\n %}\n%}", "%{ /\\\n* %} */ %}", "%{ %\\\n} <% %}", "%code { <% } }"]

# Declarations, two symbols, and whether those are one token to Bison.
ALIASES = [
    ('%token A "a" A "b"', 'A | "a"', True), ('%token A "a" A "b"', 'A | "b"', False),
    ('%token A "a" A "a"', 'A | "a"', True), ('%token A "" A "b"', 'A | "b"', False),
    ('%token A "a" B "a"', 'A | "a"', True), ('%token A "a" B "a"', 'B | "a"', False),
    ('%token A "a" A "b" B "b"', 'B | "b"', True), ('%token A "a" B "a" B "b"', 'B | "b"', True),
    ('%token error "x"', 'error | "x"', False), ('%token YYUNDEF "x"', 'YYUNDEF | "x"', False),
    ('%token A _("a")', 'A | "a"', True), ('%token A "\\x61"', 'A | "a"', False),
    ("", '"\\x61" | "a"', False), ("", "'\\x61' | 'a'", True)]


def around_host_code() -> list[str]:
    """Files of two rules each."""
    return ([f"%%\ns: 'a' {action} | 'b';\n" for action in ACTIONS]
            + [f"{prologue}\n%%\ns: 'a' | 'b';\n" for prologue in PROLOGUES]
            + ["%%\ns: 'a' // Outside code, no lines are joined. \\\n | 'b';\n"])


def random_yacc(seed: int) -> str:
    """Aliases, literals, precedence and mid-rule actions, and rules that may be useless."""
    dice = random.Random(seed)
    tokens = ["A", '"a"', "b.c", "'+'", '"+"', "'\\n'", "error"]
    nonterminals = ["s", "t", "u-v"]
    ranked = dice.sample(['"a"', "b.c", "'+'", '"+"', "HIGH"], dice.randrange(6))
    lines = ['%token A "a" b.c', "%no-default-prec" if dice.random() < 0.15 else ""]
    lines += dice.choices(['%token A "+"', '%token b.c "a"', '%token b.c "+"'], k=dice.randrange(3))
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


@needs_bison
@unittest.skipUnless(list(EXAMPLES.rglob("*.y")), "Bison's examples are not installed")
class BisonExamples(ToolTest):
    def test_examples(self) -> None:
        for path in sorted([*EXAMPLES.rglob("*.y"), *EXAMPLES.rglob("*.yy")]):
            with self.subTest(path=path):
                self.assertEqual(self.counts(path), self.bison_counts(path))
                self.lrk("check", path)


@needs_bison
class AgainstBison(ToolTest):
    def test_host_code_and_aliases(self) -> None:
        for text in around_host_code() + [f"{tokens}\n%%\ns: {rules};" for tokens, rules, _ in ALIASES]:
            with self.subTest(text=text):
                path = self.write("a.y", text)
                self.assertEqual(self.counts(path), self.bison_counts(path))

    def test_the_recorded_figures_are_bisons(self) -> None:
        """automaton/bison_test.cpp trusts them."""
        def figures(text: str) -> dict[str, int]:
            counts = self.bison_counts(self.write("own.y", text))
            assert counts is not None
            return {"states": counts.states + 1, "shift_reduce": counts.shift_reduce,
                    "reduce_reduce": counts.reduce_reduce}

        found = {}
        for path in OWN_GRAMMARS.glob("*.y"):
            text = path.read_text()
            bare = re.sub(r"%(left|right|nonassoc|precedence) .*|%prec \w+", "", text)
            found[path.stem] = {
                "lalr": figures(text),
                "ielr": figures("%define lr.type ielr\n" + text),
                "canonical": figures("%define lr.type canonical-lr\n" + text),
                "lalr_without_precedence": figures(bare)}
        self.maxDiff = None
        self.assertEqual(found, json.loads((OWN_GRAMMARS / "bison.json").read_text()))

    def test_every_feature(self) -> None:
        self.assertEqual(self.counts(HERE / "features.y"), self.bison_counts(HERE / "features.y"))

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
class SharedData(ToolTest):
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
        path = self.write("a.y", "%novelty 3\n%token END 0\n%%\n"
                                 "s: 'a' %dprec 1 | 'b' %merge <f> | %?{ p } 'c' END %expect 1;")
        done = self.lrk("convert", path)
        for name in "%glr-parser", "%novelty", "%dprec", "%merge", "predicates", "END is the end", "%expect":
            self.assertIn(name, done.stderr)
            self.assertIn(name, done.stdout)

    def test_host_code_hides_its_braces(self) -> None:
        path = self.write("a.y", "%%\ns: 'a' { f(R\"x(\" })x\", 1'000); } 'b' {\n#error can't\n};")
        self.assertEqual(self.counts(path).rules, 2)

    def test_host_code_has_digraphs_and_joined_lines(self) -> None:
        for text in around_host_code():
            with self.subTest(text=text):
                self.assertEqual(self.counts(self.write("a.y", text)).rules, 2)

    def test_a_token_and_an_alias_pair_once(self) -> None:
        for tokens, rules, same in ALIASES:
            with self.subTest(tokens=tokens, rules=rules):
                path = self.write("a.y", f"{tokens}\n%%\ns: {rules};")
                self.assertEqual(self.counts(path).reduce_reduce, same)
        path = self.write("a.y", '%token A "a" A "b"\n%token B "a"\n%%\ns: A B;')
        first, second = self.check(path)["warnings"]
        self.assertIn('1:16: a token has only one alias, so "b"', first)
        self.assertIn('2:10: "a" already stands for another token', second)

    def test_mistakes_have_a_place(self) -> None:
        for text, place, words in [
            ("%token A\n", "2:1", "'%%'"),
            ("%%\n", "2:1", "no rules"),
            ("%%\ns: A;", "2:4", "A is not declared"),
            ("%token s\n%%\ns: ;", "3:1", "both a token and a nonterminal"),
            ("%%\ns: 'a' { {};", "2:8", "never closed"),
            ("%%\ns: /* é */ 'a;", "2:12", "not closed"),
            ("%{\n", "1:1", "never closed"),
            ("%%\ns: { <% };", "2:4", "never closed"),
            ("%%\ns: { // \\\n };", "2:4", "never closed"),
            ("%%\ns: { /* *\\", "2:6", "never closed"),
            ("%%\ns: '\\q';", "2:5", "escape"),
            ("%%\ns: 'a' %empty;", "2:8", "%empty"),
            ("%%\ns: s;", "2:1", "derives nothing"),
            ("%left 'a'\n%right 'a'\n%%\ns: 'a';", "2:8", "already has a precedence"),
            ("%start s t\n%%\ns: ; t: t;", "1:10", "derives nothing"),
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
