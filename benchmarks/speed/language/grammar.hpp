// The small language for lrk, with the productions of parser.y.
#pragma once

#include "language/actions.hpp"

#include <lrk/lrk.hpp>

#include <concepts>

namespace speed::language {

template <rule Rule>
struct reducer {
  constexpr sum operator()(std::same_as<sum> auto... parts) const { return reduce(Rule, parts...); }
};
template <rule Rule>
inline constexpr reducer<Rule> action{};

// clang-format off
template <lrk::fixed_string Name, lrk::fixed_string CallStatement = "statement -> call ';'">
using grammar_of_names = lrk::grammar<
    lrk::skip<R"([ \t\r\n]+)">,
    lrk::skip<R"(//[^\n]*)">,
    lrk::skip<R"(/\*([^*]|\*+[^*/])*\*+/)">,
    lrk::token<"NAME", Name, name_value>,
    lrk::token<"NUMBER", "[0-9]+", number_value>,

    lrk::left<"||">,
    lrk::left<"&&">,
    lrk::left<"==", "!=">,
    lrk::left<"<", "<=", ">", ">=">,
    lrk::left<"+", "-">,
    lrk::left<"*", "/", "%">,
    lrk::precedence<"UNARY">,

    lrk::rule<"statements -> %empty", action<rule::no_statements>>,
    lrk::rule<"statements -> statements statement", action<rule::statements>>,
    lrk::rule<"block -> '{' statements '}'", action<rule::block>>,
    lrk::rule<"statement -> 'let' NAME '=' expr ';'", action<rule::let>>,
    lrk::rule<"statement -> NAME '=' expr ';'", action<rule::assign>>,
    lrk::rule<CallStatement, action<rule::call_statement>>,
    lrk::rule<"statement -> 'if' '(' expr ')' block", action<rule::if_then>>,
    lrk::rule<"statement -> 'if' '(' expr ')' block 'else' block", action<rule::if_else>>,
    lrk::rule<"statement -> 'while' '(' expr ')' block", action<rule::while_loop>>,
    lrk::rule<"statement -> 'return' expr ';'", action<rule::return_value>>,
    lrk::rule<"expr -> expr '||' expr", action<rule::logical_or>>,
    lrk::rule<"expr -> expr '&&' expr", action<rule::logical_and>>,
    lrk::rule<"expr -> expr '==' expr", action<rule::equal>>,
    lrk::rule<"expr -> expr '!=' expr", action<rule::unequal>>,
    lrk::rule<"expr -> expr '<' expr", action<rule::less>>,
    lrk::rule<"expr -> expr '<=' expr", action<rule::less_equal>>,
    lrk::rule<"expr -> expr '>' expr", action<rule::greater>>,
    lrk::rule<"expr -> expr '>=' expr", action<rule::greater_equal>>,
    lrk::rule<"expr -> expr '+' expr", action<rule::add>>,
    lrk::rule<"expr -> expr '-' expr", action<rule::subtract>>,
    lrk::rule<"expr -> expr '*' expr", action<rule::multiply>>,
    lrk::rule<"expr -> expr '/' expr", action<rule::divide>>,
    lrk::rule<"expr -> expr '%' expr", action<rule::remainder>>,
    lrk::rule<"expr -> '-' expr %prec UNARY", action<rule::negate>>,
    lrk::rule<"expr -> '!' expr %prec UNARY", action<rule::logical_not>>,
    lrk::rule<"expr -> '(' expr ')'", action<rule::group>>,
    lrk::rule<"expr -> NUMBER", action<rule::number>>,
    lrk::rule<"expr -> NAME", action<rule::variable>>,
    lrk::rule<"expr -> 'true'", action<rule::true_value>>,
    lrk::rule<"expr -> 'false'", action<rule::false_value>>,
    lrk::rule<"expr -> call", action<rule::call_value>>,
    lrk::rule<"call -> NAME '(' ')'", action<rule::call_without>>,
    lrk::rule<"call -> NAME '(' arguments ')'", action<rule::call_with>>,
    lrk::rule<"arguments -> expr", action<rule::first_argument>>,
    lrk::rule<"arguments -> arguments ',' expr", action<rule::arguments>>>;
// clang-format on

using text_grammar = grammar_of_names<"[A-Za-z_][A-Za-z0-9_]*">;
using grammar = lrk::grammar<text_grammar, lrk::bytes>;

} // namespace speed::language
