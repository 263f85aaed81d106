// A language with every feature of the lexer that needs no function.
#pragma once

#include <lrk/lrk.hpp>
#include <lrk/unicode.hpp>

namespace lrk::testing {

// clang-format off
inline constexpr fixed_string blocks_text = R"lrk(
%indentation NEWLINE INDENT DEDENT
%brackets '(' ')' '${' '}'
%soft 'when'
%skip /[ \t]+/
%trivia COMMENT /#[^\r\n]*/
%trivia OPEN /\/\*/
%push_mode OPEN comment
%token NAME /\p{XID_Start}\p{XID_Continue}*/
%token NUMBER /[0-9]+\.(?!\.)|[0-9]+\b/
%push_mode '"' string
%mode string
  %token TEXT /[^"$]+|\$(?!\{)/
  %push_mode '${' field
  %pop_mode '"'
%mode field
  %uses main
  %pop_mode '}'
%mode comment
  %skip /[^*\/]+|[*\/]/
  %trivia CLOSE /\*\//
  %push_mode OPEN comment
  %pop_mode CLOSE
%mode main
block -> statement+
statement -> value NEWLINE | 'when' value ':' NEWLINE INDENT block DEDENT | 'if' NAME NEWLINE
value -> NAME | NUMBER | NUMBER '..' NUMBER | NAME '(' value* ')' | '"' (TEXT | '${' value '}')* '"'
)lrk";
// clang-format on

using blocks = grammar<bnf<blocks_text>>;
using recovering_blocks = grammar<blocks, rule<"statement -> error NEWLINE">>;

inline const std::vector<std::string> block_samples = {
    "when when:\r\n  f(1..2\n 3.)\n\n # note\n  when \"a $ ${ g(\"${x}\" when)\n} b\":\n\t\tgröße\nif when",
    "\xEF\xBB\xBF"
    "a /* one /* two */\n */ (b)\rwhen 1:\r when 2:\r  when 3:\r   a_long_name_of_many_letters\r\f x\r  \r",
};
inline const std::vector<std::string> block_pieces = {"\n", "\n ", " ", "\t", "\r",   "when", "\"",
                                                      "${", "}",   "(", ")",  "/*",   "*/",   "#",
                                                      ".",  "1",   "é", "→",  "\xC3", ":",    "\n\n"};

} // namespace lrk::testing
