"""What a program's own code may take for granted in Bison's C parser."""

import re

from beside_bison import both_parsers, must
from harness import COMPILER, HERE, ToolTest, needs_bison, run

HABITS = r"""%{
#ifndef NO_CONFIG
#include "config.h"
#endif
#include <setjmp.h>
#include <stdio.h>
#include "words.h"
#include "unicode/overloads.h"
#define YYDEBUG 1
#define YYENABLE_NLS 0
#define DONE break
#define GIVE(n) return n
#define TEXT(x) #x
#define NAME(x) TEXT(x)
int yydebug = 0, yynerrs;
static const char *input, *kept;
static jmp_buf out;
static int yylex(void) { return *input ? *input++ : 0; }
static void yyerror(const char* const result, const char* message) {
  if (*input == 'j') longjmp(out, 1);
  kept = message;
}
%}
%code requires { typedef struct { int first_line, first_column, last_line, last_column, mark; } place; }
%define api.location.type {place}
%define locations
%define lr.default-reductions most
%name-prefix "file_"
%parse-param {const char* const result}
%destructor { puts("no rule has this"); } '?'
%%
all: %empty | all one { YYFPRINTF(stdout, "%s %d %d\n", result, $2, @$.mark); };
one: 'b' { $$ = 7; @$.mark = 1; DONE; $$ = 8; }
  | 'r' { puts("[not] (a lambda)"); GIVE(4); }
  | 'n' { int yy = 2, result = 3, values = 4; $$ = yy * result + $1 + values; @$.mark = 2; }
  | 'w' { puts(TEXT(5 $ each @ home) NAME(yyparse) YYSKELETON_NAME); $$ = YYBISON / 10000 + twice(value); }
  | 's' { $$ = SETTING; YY_USE(YY_NULLPTR); }
  MORE;
%%
static void scribble(void) { volatile char bytes[30000]; for (int i = 0; i < 30000; ++i) bytes[i] = 'x'; }
int main(int count, char** arguments) {
  input = arguments[1];
  if (setjmp(out)) return 9;
  const int status = yyparse("it");
  scribble();
  puts(kept ? kept : "no error");
  return status;
}
"""
HEADERS = {
    "config.h": "#ifdef LRK_VERSION_MAJOR\n#error it comes too late\n#endif\n#define SETTING 1\n",
    "words.h": "#define value 5\n#define location )\n#define empty )\n#define at )\n#define T )\n",
    "unicode/overloads.h": "static inline int twice(int n) { return 2 * n; }\n"
                           "#ifdef __cplusplus\ntemplate <class Other> void twice(Other*);\n#endif\n"}

UNREACHABLE = "%expect 0\n%left 'a'\n%%\ns: x 'a' | 'a' y;\nx: %empty %prec 'a';\ny: z 'b' | 'b';\nz: %empty;\n"


class Habits(ToolTest):
    def compare(self, more: str, prologue: str = "") -> None:
        (self.folder / "unicode").mkdir()
        for name, text in HEADERS.items():
            self.write(name, text)
        grammar = self.write("habits.y", HABITS.replace("MORE", more).replace("%}", prologue + "%}"))
        theirs, ours = both_parsers(self, grammar, options=["--prefix", "outranked_"])
        for text, status in [("bnbws", 0), ("br", 4), ("b?", 1), ("?j", 9)] + [("gb", 0)] * bool(more):
            wanted, found = run(theirs, text), run(ours, text)
            self.assertEqual((found.stdout, found.returncode), (wanted.stdout, status))

    @needs_bison
    def test_in_lambdas(self) -> None:
        self.compare("")

    @needs_bison
    def test_with_a_goto_between_actions_and_macros_named_like_declarations(self) -> None:
        self.compare("| 'g' { $$ = @$.mark = rule; goto shared; } | 'h' { shared: $$ += token; }",
                     "#define rule 1\n#define token 2\n")

    def test_a_setting_that_comes_too_late_is_an_error(self) -> None:
        self.write("system.h", "#define _GLIBCXX_DEBUG 1\n")
        macros = must(self, *COMPILER, "-E", "-dM", self.write("b.cpp", "#include <new>\n"))
        for opening, closing, is_late in [("%{", "%}", True), ("%code top {", "}", False)]:
            grammar = self.write("a.yy", f'{opening}\n#include "system.h"\n{closing}\n%%\ns:;')
            source = self.write("a.cpp", self.lrk("convert", grammar, "--to", "program").stdout)
            said = run(*COMPILER, "-E", source).stderr
            self.assertEqual("include it in %code top" in said, is_late and "__GLIBCXX__" in macros)

    def test_expect_leaves_out_the_states_that_precedence_cuts_off(self) -> None:
        grammar = self.write("a.y", UNREACHABLE)
        done = self.lrk("convert", grammar, "--to", "program", "--lines")
        self.assertEqual((done.stderr, re.findall("lrk::expect<.*>", done.stdout)), ("", ["lrk::expect<1, 0>"]))
        self.lrk("convert", grammar, "--to", "program", "--lines",
                 "--directive", "%define lr.keep-unreachable-states", status=2)
        self.lrk("convert", self.write("b.y", "%expect-rr 3\n%%\ns: s s | 'a';"), "--to", "program", "--lines")

    def test_what_lasts_only_for_an_action_or_is_not_defined_is_named(self) -> None:
        grammar = self.write("a.y", "%%\ns: { alloca(1);\ngoto yyerrlab; };")
        said = self.lrk("convert", grammar, "--to", "program").stderr
        self.assertRegex(said, "a.y:2:6: warning: what alloca makes lasts only")
        self.assertRegex(said, "a.y:3:6: warning: yyerrlab belongs to Bison's parser")


SEAMS = r"""%{
#include <stdio.h>
#define LEVEL 1
#define REQUIRE(x) do { if (!(x)) YYABORT; } while (0)
static const char* input;
static int yylex() { return *input ? *input++ : 0; }
static void yyerror(int*, const char* message) { puts(message); }
int yyparse(const char* text);
%}
%parse-param {int* out}
%initial-action { REQUIRE(*input); if (*input == 'm') YYNOMEM; }
%destructor { static int count; printf("%d\n", ++count); } 'a' 'b'
%%
s: 'a' 'b' 'c' | first second;
first: 'f' { printf("%d\n", LEVEL); };
second: 's' { struct local {};
#undef LEVEL
#define LEVEL 2
  *out = LEVEL; };
%%
int yyparse(const char* text) { int out = 0; input = text; return 10 * yyparse(&out) + out; }
int main(int, char** arguments) { return yyparse(arguments[1]); }
"""
LARGE_CLASS = r"""%language "c++"
%locations
%define parse.trace
%define api.location.type {place}
%union { char bytes[40000]; }
%code requires {
#include <iostream>
#include <string>
struct place { std::string begin, end; };
inline std::ostream& operator<<(std::ostream& out, const place&) { return out; }
}
%code {
int yylex(yy::parser::value_type*, place* where) {
  static const char* input = "aa";
  where->end += "x";
  return *input ? *input++ : 0;
}
}
%token NUM "number"
%%
s: NUM | 'a' 'a' {
  std::cout << @2.end << symbol_name(symbol_kind::S_NUM) << symbol_name(symbol_kind::S_YYEOF); };
%%
void yy::parser::error(const place&, const std::string& message) { std::cout << message; }
int main() { return yy::parser()(); }
"""


class Seams(ToolTest):
    """Where a program's code meets the parser's."""

    def compare(self, name: str, grammar: str, *texts: str) -> None:
        theirs, ours = both_parsers(self, self.write(name, grammar))
        for text in texts:
            wanted, found = run(theirs, text), run(ours, text)
            self.assertEqual((found.stdout, found.returncode), (wanted.stdout, wanted.returncode))

    @needs_bison
    def test_macros_in_actions_an_early_end_statics_of_destructors_and_an_overload(self) -> None:
        self.compare("a.ypp", SEAMS, "", "m", "abx", "fs")

    @needs_bison
    def test_a_class_with_large_values_moved_locations_and_quoted_names(self) -> None:
        self.compare("a.yy", LARGE_CLASS, "")

    def test_a_macro_that_would_leave_the_parser_is_refused(self) -> None:
        for macro in "yyerror(m) return 3", "yyerror(m) YYABORT", "yylex() ({ return 9; 0; })":
            grammar = self.write("a.y", f"%{{\n#define {macro}\n%}}\n%%\ns:;")
            said = self.lrk("convert", grammar, "--to", "program", status=2).stderr
            self.assertIn("that leaves the parser", said)


class FirstVersion(ToolTest):
    def test_a_program_that_it_wrote_still_works(self) -> None:
        must(self, *COMPILER, "-O1", "-x", "c++", HERE / "version_1_program.inc", "-o", self.folder / "main")
        self.assertEqual(must(self, self.folder / "main").splitlines(), [
            "2 up to 3", "4 up to 5", "gave 0", "aa;ab:2: syntax error, unexpected 'a', expecting 'b'",
            "drop a at 1", "drop a at 2", "0 up to 4", "2 up to 6", "gave 0", "2 up to 3", "gave 7",
            "drop b at 2", "0 up to 4", "gave 0"])
