"""The manual's table for replacing flex: a scanner that uses each row, beside flex's."""

from beside_bison import must, needs_flex
from harness import ToolTest, run

FLEX = r"""%option noyywrap yylineno
%x QUOTED
%{
static int is_included;
#define SAY(kind) printf("%s %s %d\n", kind, yytext, is_included ? 0 : yylineno)
%}
%%
^#[a-z]+           SAY("directive");
[0-9]+\./[^.]      SAY("real");
[a-z]+"()"         { yyless(yyleng - 2); SAY("call"); }
[a-z0-9]+          SAY("word");
@                  { YY_BUFFER_STATE outer = YY_CURRENT_BUFFER, inner = yy_scan_string("in()");
                     yy_switch_to_buffer(outer); yypush_buffer_state(inner); is_included = 1; }
\"                 BEGIN(QUOTED);
<QUOTED>[^"\n]+    SAY("text");
<QUOTED>\"         BEGIN(INITIAL);
<QUOTED><<EOF>>    { puts("unclosed"); return 0; }
<<EOF>>            { if (!is_included) return 0; yypop_buffer_state(); is_included = 0; }
[ \n]              {}
.                  SAY("other");
%%
int main(void) { return yylex(); }
"""

LRK = r"""#include <lrk/tokens.hpp>
#include <iostream>
#include <iterator>

using lexer = lrk::grammar<
    lrk::token<"directive", "^#[a-z]+">, lrk::token<"real", R"([0-9]+\.(?=[^.]))">,
    lrk::token<"call", R"([a-z]+\(\))">, lrk::token<"word", "[a-z0-9]+">, lrk::skip<"[ \n]">,
    lrk::token<"other", ".">,
    lrk::push_mode<"'\"'", "quoted">,
    lrk::mode<"quoted", lrk::token<"text", R"([^"\n]+)">, lrk::pop_mode<"'\"'">>,
    lrk::uses<"'\"'">, lrk::rule<R"(any -> directive | real | call | word | other | text | '"' | '@')">>;

struct source {
  std::string_view text;
  std::size_t lines_before = 0;
  decltype(lrk::tokenize<lexer>(text).begin()) next = lrk::tokenize<lexer>(text).begin();
};

int main() {
  const std::string whole(std::istreambuf_iterator<char>(std::cin), {});
  for (std::vector<source> open{{whole}}; !open.empty();) {
    source& top = open.back();
    if (top.next == lrk::tokenize<lexer>(top.text).end()) {
      open.pop_back();
      continue;
    }
    lrk::lexeme<> token = *top.next++;
    const std::size_t line = top.lines_before + token.start.line;
    if (token.kind == lrk::kind<lexer, "call">) {
      token.value.remove_suffix(2);
      top = {top.text.substr(token.where.begin + token.value.size()), line - 1};
    }
    if (token.kind == lrk::no_token)
      std::cout << "unclosed\n";
    else if (token.value == "@")
      open.push_back({"in()"});
    else if (token.value != "\"")
      std::cout << lrk::kind_name<lexer>(token.kind) << ' ' << token.value << ' '
                << (open.size() == 1) * line << '\n';
  }
}
"""


@needs_flex
class Recipes(ToolTest):
    def test_they_give_the_tokens_that_flex_does(self) -> None:
        must(self, "flex", "-o", self.folder / "scan.c", self.write("scan.l", FLEX))
        must(self, "cc", self.folder / "scan.c", "-o", self.folder / "flex")
        text = '#a #b 1..2 3. x\n#c "x #y" @ z\nf() g(\nh "open'
        wanted = run(self.folder / "flex", stdin=text).stdout
        self.assertEqual(self.build_and_run(LRK, stdin=text), wanted)
        self.assertEqual({line.split()[0] for line in wanted.splitlines()},
                         {"directive", "real", "call", "word", "other", "text", "unclosed"})
