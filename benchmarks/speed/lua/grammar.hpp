// Lua 5.4 for lrk, with the productions of parser.y and the tokens of lexer.re.
#pragma once

#include "lua/long_bracket.hpp"

#include <lrk/lrk.hpp>

namespace speed::lua {

inline std::size_t close_long_bracket(std::string_view opener, std::string_view rest) {
  const std::size_t length = long_bracket_length(opener, rest);
  return length == unclosed ? lrk::unclosed : length;
}

#define LUA_ESCAPE R"(\\([abfnrtv\\"'0-9]|\n\r?|\r\n?|z[ \t-\r]*|x[0-9a-fA-F]{2}|u\{[0-9a-fA-F]+\}))"

// clang-format off
using grammar = lrk::grammar<
    lrk::bytes,
    lrk::skip<R"([ \t-\r]+)">,
    lrk::skip<R"(--(([^\[\r\n]|\[=*[^\[=\r\n])[^\r\n]*|\[=*)?)">,
    lrk::skip<R"(--\[=*\[)", close_long_bracket>,
    lrk::token<"NAME", "[A-Za-z_][A-Za-z0-9_]*">,
    lrk::token<"NUMERAL", R"(([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+\-]?[0-9]+)?)"
                          R"(|0[xX]([0-9a-fA-F]+(\.[0-9a-fA-F]*)?|\.[0-9a-fA-F]+)([pP][+\-]?[0-9]+)?)">,
    lrk::token<"STRING", R"("([^"\\\r\n]|)" LUA_ESCAPE R"()*"|'([^'\\\r\n]|)" LUA_ESCAPE ")*'">,
    lrk::token<"LONG_STRING", R"(\[=*\[)">,
    lrk::finish<"LONG_STRING", close_long_bracket>,

    lrk::left<"or">,
    lrk::left<"and">,
    lrk::left<"<", ">", "<=", ">=", "~=", "==">,
    lrk::left<"|">,
    lrk::left<"~">,
    lrk::left<"&">,
    lrk::left<"<<", ">>">,
    lrk::right<"..">,
    lrk::left<"+", "-">,
    lrk::left<"*", "/", "//", "%">,
    lrk::precedence<"UNARY">,
    lrk::right<"^">,
    lrk::precedence<"COMPLETE">,
    lrk::precedence<"(">,

    lrk::rule<"block -> statements | statements return_statement">,
    lrk::rule<"statements -> %empty | statements statement">,
    lrk::rule<"return_statement -> 'return' | 'return' ';' | 'return' exprs | 'return' exprs ';'">,
    lrk::rule<"statement -> ';' | variables '=' exprs | call %prec COMPLETE | '::' NAME '::' | 'break'"
              " | 'goto' NAME | 'do' block 'end' | 'while' expr 'do' block 'end'"
              " | 'repeat' block 'until' expr | branches 'end' | branches 'else' block 'end'"
              " | 'for' NAME '=' expr ',' expr 'do' block 'end'"
              " | 'for' NAME '=' expr ',' expr ',' expr 'do' block 'end'"
              " | 'for' names 'in' exprs 'do' block 'end' | 'function' dotted_name body"
              " | 'function' dotted_name ':' NAME body | 'local' 'function' NAME body | 'local' locals"
              " | 'local' locals '=' exprs">,
    lrk::rule<"branches -> 'if' expr 'then' block | branches 'elseif' expr 'then' block">,
    lrk::rule<"locals -> NAME attribute | locals ',' NAME attribute">,
    lrk::rule<"attribute -> %empty | '<' NAME '>'">,
    lrk::rule<"dotted_name -> NAME | dotted_name '.' NAME">,
    lrk::rule<"names -> NAME | names ',' NAME">,
    lrk::rule<"variables -> variable | variables ',' variable">,
    lrk::rule<"exprs -> expr | exprs ',' expr">,
    lrk::rule<"expr -> 'nil' | 'false' | 'true' | NUMERAL | STRING | LONG_STRING | '...' | 'function' body"
              " | table | prefix %prec COMPLETE | call %prec COMPLETE | expr 'or' expr | expr 'and' expr"
              " | expr '<' expr | expr '>' expr | expr '<=' expr | expr '>=' expr | expr '~=' expr"
              " | expr '==' expr | expr '|' expr | expr '~' expr | expr '&' expr | expr '<<' expr"
              " | expr '>>' expr | expr '..' expr | expr '+' expr | expr '-' expr | expr '*' expr"
              " | expr '/' expr | expr '//' expr | expr '%' expr | expr '^' expr | 'not' expr %prec UNARY"
              " | '#' expr %prec UNARY | '-' expr %prec UNARY | '~' expr %prec UNARY">,
    lrk::rule<"prefix -> variable | '(' expr ')'">,
    lrk::rule<"variable -> NAME | prefix '[' expr ']' | prefix '.' NAME | call '[' expr ']' | call '.' NAME">,
    lrk::rule<"call -> prefix arguments | prefix ':' NAME arguments | call arguments"
              " | call ':' NAME arguments">,
    lrk::rule<"arguments -> '(' ')' | '(' exprs ')' | table | STRING | LONG_STRING">,
    lrk::rule<"body -> '(' parameters ')' block 'end'">,
    lrk::rule<"parameters -> %empty | names | names ',' '...' | '...'">,
    lrk::rule<"table -> '{' '}' | '{' fields '}' | '{' fields ',' '}' | '{' fields ';' '}'">,
    lrk::rule<"fields -> field | fields ',' field | fields ';' field">,
    lrk::rule<"field -> '[' expr ']' '=' expr | NAME '=' expr | expr">>;
// clang-format on

} // namespace speed::lua
