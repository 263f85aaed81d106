"""lrk convert --to program, against the parsers that Bison makes of the same files."""

import os
import random
import re
import shutil
import unittest
from collections.abc import Callable
from pathlib import Path

from beside_bison import both_parsers, must, needs_flex
from harness import COMPILER, HERE, ToolTest, needs_bison, run
from random_classes import ClassProgram
from random_programs import Program

EXAMPLES = Path("/usr/share/doc/bison/examples/c")
PROJECT = HERE.parent.parent


def arithmetic(dice: random.Random, atoms: list[str], depth: int = 0) -> str:
    shape = dice.randrange(4 if depth < 3 else 1)
    if shape == 0:
        return dice.choice(atoms)
    if shape == 1:
        return f"({arithmetic(dice, atoms, depth + 1)})"
    return f"{arithmetic(dice, atoms, depth + 1)} {dice.choice('+-*/')} {arithmetic(dice, atoms, depth + 1)}"


def postfix(dice: random.Random, depth: int = 0) -> str:
    if depth > 2 or dice.randrange(3) == 0:
        return str(dice.randrange(1, 9))
    return f"{postfix(dice, depth + 1)} {postfix(dice, depth + 1)} {dice.choice('+-*/^')}"


@needs_bison
@needs_flex
@unittest.skipUnless(EXAMPLES.exists(), "Bison's examples are not installed")
class BisonsExamples(ToolTest):
    def compare(self, grammar: str, *more_atoms: str, lines: int = 8, strays: str = "()+*# ") -> None:
        path = shutil.copytree(EXAMPLES, self.folder / "examples") / grammar
        path.write_text(path.read_text().replace("= realloc (", "= (char *) realloc ("))  # For C++, in mfcalc.
        theirs, ours = both_parsers(self, path, "-O1", "-fsanitize=address")
        dice = random.Random(grammar)
        seen = ""
        for _ in range(60):
            text = ""
            for _ in range(lines):
                line = postfix(dice) if "rpcalc" in grammar else arithmetic(dice, ["0", "3", "7", *more_atoms])
                place = dice.randrange(len(line) + 1)
                damage = dice.choice(strays) if dice.randrange(3) == 0 else ""
                text += line[:place] + damage + line[place:] + "\n"
            wanted, found = run(theirs, stdin=text), run(ours, stdin=text)
            self.assertEqual((found.stdout, found.stderr, found.returncode),
                             (wanted.stdout, wanted.stderr, wanted.returncode), text)
            seen += wanted.stdout + wanted.stderr
        self.assertGreater(min(seen.count("syntax error"), len(re.findall(r"^\s*-?[\d.]+$", seen, re.M))), 5)

    def test_calc(self) -> None:
        self.compare("calc/calc.y", "2.5")

    def test_lexcalc(self) -> None:
        self.compare("lexcalc/parse.y", "99999999999999999999")

    def test_mfcalc(self) -> None:
        self.compare("mfcalc/mfcalc.y", "x", "(x = 4)", "sqrt(9)", "-2 ^ 2")

    def test_reccalc(self) -> None:
        self.compare("reccalc/parse.y", lines=1, strays="+*# ")  # Its scanner leaks an unclosed bracket's text.

    def test_rpcalc(self) -> None:
        self.compare("rpcalc/rpcalc.y", lines=2)

    def test_the_others_are_refused_with_the_cause(self) -> None:
        for grammar, cause in [("pushcalc/calc.y", "api.push-pull"), ("bistromathic/parse.y", "api.push-pull"),
                               ("glr/c++-types.y", "GLR")]:
            said = self.lrk("convert", EXAMPLES / grammar, "--to", "program", status=2).stderr
            self.assertRegex(said, rf"\.y:\d+:1: error: .*{cause}.* is not supported")


@needs_bison
class RandomPrograms(ToolTest):
    def compare(self, make: Callable[[int], Program], usual_count: int, *signs: str) -> None:
        first, count = int(os.environ.get("LRK_FIRST_SEED", 0)), int(os.environ.get("LRK_SEEDS", usual_count))
        seen = ""
        for seed in range(first, first + count):
            with self.subTest(seed=seed):
                program = make(seed)
                grammar = self.write("random" + program.suffix, program.text)
                if run("bison", "-o", self.folder / "tried.c", grammar).returncode < 0:
                    continue  # Its IELR(1) fails an assertion on a few grammars.
                tuned = ["-O1", "-DYY_BACK_END=lrk::tuned"] if seed % 2 and make is Program else []
                theirs, ours = both_parsers(self, grammar, *tuned, options=["--lines"] * (seed % 5 < 2))
                text = program.inputs(300)
                wanted = run("sh", "-c", 'ulimit -t 2; "$0" | head -c 5000000', theirs, stdin=text)
                if wanted.stdout.count("gave") != 300:
                    continue  # On a few grammars Bison's parser never ends, or crashes.
                if wanted.stdout.count("memory exhausted") > wanted.stdout.count("wants memory"):
                    continue  # Or its lookahead correction reduces until the stack is full.
                found = run(ours, stdin=text)
                self.assertEqual(found.returncode, 0)
                for number, pair in enumerate(zip(found.stdout.split("gave"), wanted.stdout.split("gave"))):
                    self.assertEqual(*pair, f"input {number}")
                self.assertEqual(len(found.stdout), len(wanted.stdout))
                seen += wanted.stdout
        self.assertEqual([sign for sign in signs if sign not in seen], [])
        self.assertNotRegex(seen, "left [^0]")

    def test_they_log_what_bisons_do(self) -> None:
        self.compare(Program, 10, "gave 0", "gave 1", "gave 2", "gave 7", "drop", "expecting",
                     "back up", "read 256")

    def test_classes_do_too(self) -> None:
        self.compare(ClassProgram, 8, "gave 0", "gave 1", "gave 7", "gave up 5", "gave up 6", "drop",
                     "copy", "end", "expecting", "thrown", "said", "unreadable", "is none of", "read 256")


FEATURES = r"""/* The licence. */
%define api.prefix {deep}
%define api.token.prefix {T_}
%define api.value.type {struct pair}
%define api.location.type {int}
%define parse.error detailed
%code requires { struct pair { int depth; char mark; }; }
%{
#include <stdio.h>
#define YYMAXDEPTH 1000
#define YYLLOC_DEFAULT(whole, parts, count) ((whole) = YYRHSLOC(parts, (count) != 0))
int deeplex(void);
void deeperror(const char* message) { puts(message); }
%}
%token END 0 "the end"
%token <mark> OPEN 400 "opener" '!' // Unused.
%type <depth> nest.ed
%initial-action { if (ungetc(getchar(), stdin) == 'q') YYABORT; }
%destructor { printf("%c%d", $$, @$); } <mark>
%%
all: nest.ed[whole] { printf("%d at %d $1\n", $whole, @[whole]); /* $9 */ };
// One level.
nest.ed[outer]: %empty { $outer = 0; }
  | OPEN <depth>{ $kept = $OPEN == '(' ? 1 : 2; }[kept] nest.ed ')' {
      static struct { int calls; } local;
      extern int twice(int);
      $$ = $[nest.ed] + twice($kept) + (++local.calls > 3);
    };
%%
int twice(int n) { return 2 * n; }
int deeplex(void) {
  const int c = getchar();
  ++deeplloc, deeplval.mark = (char)c;
  return c == '(' || c == '[' ? T_OPEN : c;
}
int main(void) { return deepparse() + 10 * deepnerrs; }
"""

VARIANTS = r"""%language "c++"
%define api.value.type variant
%define api.value.automove
%locations
%param {int& total}
%code requires {
#include <iostream>
#include <memory>
#include <vector>
using list = std::vector<std::unique_ptr<int>>;
}
%token <int> NUMBER "number"
%token COMMA ","
%nterm <list> items
%nterm <int> item
%%
all: items { for (const auto& each : $1) total += *each; if (total > [] { return 99; }()) YYABORT; };
items: %empty | items item "," { $$ = $1; $$.push_back(std::make_unique<int>($item)); } | items error "," ;
item: "number" | '/' NUMBER { if ($2 == 0) YYERROR; $$ = static_cast<int>(@2.begin); };
%%
int main() {
  for (const std::string_view text : {"", "1,2,/3,", "4,/0,5,", "100,"}) {
    int total = 0;
    using lexed = lrk::grammar<lrk::token<"NUMBER", "[0-9]+", lrk::as<int>>, lrk::token<"COMMA", ",">,
                               lrk::rule<"any -> NUMBER | COMMA | '/'">>;
    std::vector<lrk::lexeme<int>> tokens;
    for (const auto& next : lrk::tokenize<lexed>(text)) {
      const char c = next.value[0];
      const int kind = c == ','   ? lrk::kind<sums_grammar, "COMMA">
                       : c == '/' ? lrk::kind<sums_grammar, "'/'">
                                  : lrk::kind<sums_grammar, "NUMBER">;
      tokens.push_back({kind, std::atoi(std::string(next.value).c_str()), next.where, next.start});
    }
    const auto result = lrk::parse_tokens<sums_grammar>(tokens, yy_context{total});
    std::cout << total << ' ' << result.error_count() << '\n';
  }
}
"""


class Features(ToolTest):
    @needs_bison
    def test_prefixes_names_own_types_and_a_full_stack(self) -> None:
        theirs, ours = both_parsers(self, self.write("deep.y", FEATURES), "-O1", "-fsanitize=address,undefined")
        for text in "", "q", "([(([()]))", "([(([())))))", "(!", "())", "(" * 490 + ")" * 490, "(" * 600:
            wanted, found = run(theirs, stdin=text), run(ours, stdin=text)
            self.assertEqual((found.stdout, found.stderr, found.returncode),
                             (wanted.stdout, "", wanted.returncode))
        self.assertIn("memory exhausted", found.stdout)

    def test_comments_stay_where_they_belong(self) -> None:
        source = self.lrk("convert", self.write("deep.y", FEATURES), "--to", "program").stdout
        self.assertTrue(source.startswith("/* The licence. */\n"))
        self.assertRegex(source, r"token<.*'!'\">, // Unused.\n")
        self.assertIn('    // One level.\n    lrk::rule<"nest_ed -> %empty"', source)
        self.assertIn('at %d $1\\n", yyrhs[1].depth, yyrhsloc[1]); /* $9 */', source)

    def test_variants_become_typed_actions(self) -> None:
        done = self.lrk("convert", self.write("sums.yy", VARIANTS), "--to", "typed")
        self.assertIn("call lrk::parse_tokens<sums_grammar>(tokens, yy_context{...})", done.stderr)
        self.assertEqual(self.build_and_run(done.stdout), "0 0\n8 0\n9 1\n100 1\n")

    def test_what_would_change_is_refused_at_its_place(self) -> None:
        variant = '%language "c++"\n%define api.value.type variant\n'
        for before, culprit, after, cause in [
            ("%define api.pure ", "%define api.pure full", "\n%%\ns:;", "another value"),
            ("", "%define parse.error custom", "\n%%\ns:;", "custom without the C++ skeleton is not"),
            ("", "%define lr.type canonical-lr", "\n%%\ns:;", "canonical-lr is not"),
            ("", "%define api.nonsense", "\n%%\ns:;", "api.nonsense is not"),
            ("", '%language "java"', "\n%%\ns:;", "java is not"),
            ("", "%define variant", "\n%%\ns:;", "without the C++ skeleton"),
            ('%language "c++" ', "%define lex_symbol", "\n%%\ns:;", "needs variants"),
            ('%language "c++" ', "%define namespace {a::}", "\n%%\ns:;", "must be an identifier"),
            (variant + "%destructor ", "{ f($$); }", " <int>\n%%\ns:;", "%destructor with variants"),
            ("%{\n#define ", "YYENABLE_NLS", " 1\n%}\n%%\ns:;", "YYENABLE_NLS is not"),
            ("", "%code imports {}", "\n%%\ns:;", "imports is not"),
            ("", "%param {}", "\n%%\ns:;", None),
            ("%{ #define ", "yyoverflow", " f %}\n%%\ns:;", "yyoverflow is not"),
            ("%token A 9 ", "B", " 9\n%%\ns: A B;", "another token has the number 9"),
            ("%token A ", '_("a")', "\n%%\ns: A;", "a translated alias"),
            ("%token ", "A", " 70000\n%%\ns: A;", "above 65534"),
            ("%%\ns: ", "%?{ 1 }", ";", "a predicate"),
            ("%%\ns: 'a' { ", "$2", "; };", "1 come before"),
            ("%%\ns: 'a' { ", "$b", "; };", "no symbol named b"),
            ("%%\ns: s 'a' { ", "$s", "; } |;", "several symbols"),
            ("%%\ns: 'a' { ", "$<a", " };", "lacks its '>'"),
            ("%%\ns: 'a' { ", "$[]", "};", "expected $"),
            ("%union { int i; }\n%%\ns: 'a' { ", "$$", " = 1; };", "no declared type"),
            ("%type <a> s\n%type <b> ", "s", "\n%%\ns:;", "two types"),
            ("%destructor { ", "$1", "; } s\n%%\ns:;", "only $$"),
            ("%%\ns:;\n%%\n", "/*", "", "never closed"),
            (variant + "%%\ns: 'a' { ", "$<int>0", "; };", "own rule has no typed form"),
            (variant + "%%\ns: 'a' { ", "YYACCEPT", "; };", "YYACCEPT has no typed form"),
            (variant + "%%\ns: 'a' { if (f(a[1], [] { return 2; })) ", "return", " 1; };",
             "return has no typed form"),
            (variant + "%{\n#define A return 1\n#define B A\n%}\n%%\ns: { ", "B", "; };",
             "ends the action has no typed form"),
        ]:
            with self.subTest(culprit):
                output = self.write("old.cpp", "kept")
                said = self.lrk("convert", self.write("bad.y", before + culprit + after), "-o", output,
                                "--to", "typed" if "typed" in str(cause) else "program", status=2).stderr
                line, column = before.count("\n") + 1, len(before.split("\n")[-1]) + (1 if cause else 8)
                self.assertRegex(said, rf"bad.y:{line}:{column}: error: .*{re.escape(cause or 'its name')}")
                self.assertEqual(output.read_text(), "kept")

    def test_a_kept_file_keeps_its_guard_against_conflicts(self) -> None:
        grammar = self.write("a.y", "%expect 0\n%token <a> X\n%type <b> s\n%%\ns: s s | X;")
        done = self.lrk("convert", grammar, "--to", "program")
        self.assertIn("lrk::expect<1, 0>", done.stdout)
        self.assertIn("a.y:5:8: warning: this rule has no action to give it a <b>", done.stderr)
        refused = self.lrk("convert", grammar, "--to", "program", "--lines", status=2)
        self.assertIn("not those that %expect states", refused.stderr)

    def test_neither_file_is_written_unless_both_are(self) -> None:
        grammar, output = self.write("a.y", "%%\ns:;"), self.write("old.cpp", "kept")
        for header in self.folder / "absent/a.h", self.folder, output, grammar:
            self.lrk("convert", grammar, "--to", "program", "-o", output, "--header", header, status=2)
            self.assertEqual(sorted(path.name for path in self.folder.iterdir()), ["a.y", "old.cpp"])
            self.assertEqual((output.read_text(), grammar.read_text()), ("kept", "%%\ns:;"))
        self.assertIn("need --to program", self.lrk("convert", grammar, "--lines", status=2).stderr)
        self.lrk("convert", HERE / "calculator.lrk", "--to", "program", status=2)


@needs_flex
class Manual(ToolTest):
    def test_its_project_builds_and_errors_point_into_the_grammar(self) -> None:
        page = (PROJECT / "docs/from-bison.md").read_text(encoding="utf-8")
        for name, code in re.findall(r"```\S+\n(?:/\*|#) file: (\S+).*?\n(.*?)```", page, re.DOTALL):
            self.write(name, code)
        lists = self.folder / "CMakeLists.txt"
        in_place = f'add_subdirectory("{PROJECT}" lrk)'
        lists.write_text(lists.read_text().replace("find_package(lrk REQUIRED)", in_place)
                         + "add_executable(sums_without_flex ${BISON_Parser_OUTPUTS} scanner.cpp)\n"
                         + "target_include_directories(sums_without_flex PRIVATE ${CMAKE_BINARY_DIR})\n"
                         + "target_link_libraries(sums_without_flex PRIVATE lrk::lrk)\n")
        cmake, build = os.environ["LRK_CMAKE"], self.folder / "build"
        must(self, cmake, "-S", self.folder, "-B", build, f"-DCMAKE_CXX_COMPILER={COMPILER[0]}",
             *(f"-D{name}={os.environ[name]}" for name in ("LRK_TOOL", "LRK_HANA_INCLUDE_DIR")))
        must(self, cmake, "--build", build)
        for program in "sums", "sums_without_flex":
            self.assertEqual(run(build / program, stdin="1 + 2 + 3\n+\n4\n").stdout, "6\nsyntax error\n4\n")

        grammar = self.folder / "parser.y"
        shown = re.findall(r"^    lrk::rule.*YY_BEGIN.*", page, re.M)
        converted = self.lrk("convert", grammar, "--to", "program").stdout
        self.assertEqual(shown, re.findall(r"^    lrk::rule.*YY_BEGIN.*", converted, re.M))
        text = grammar.read_text()
        grammar.write_text(text.replace("$1 + $3", "$1 + absent"))
        failed = run(cmake, "--build", build)
        line = text[:text.index("$1 + $3")].count("\n") + 1
        self.assertRegex(failed.stdout + failed.stderr, rf"parser\.y:{line}:\d+: error: .*absent")
