// The library's first example, as a grammar in a header that several files use.
#pragma once

#include <functional>
#include <lrk/lrk.hpp>

// clang-format off
using calculator = lrk::grammar<
    lrk::token<"NUMBER", "[0-9]+", lrk::as<int>>,
    lrk::skip<"[ \t\r\n]+">,
    lrk::left<"+", "-">,
    lrk::left<"*">,
    lrk::right<"NEGATE">,
    lrk::rule<"expr -> expr '+' expr", [](int a, int b) { return a + b; }>,
    lrk::rule<"expr -> expr '-' expr", [](int a, int b) { return a - b; }>,
    lrk::rule<"expr -> expr '*' expr", std::multiplies<>{}>,
    lrk::rule<"expr -> '-' expr %prec NEGATE", [](int a) { return -a; }>,
    lrk::rule<"expr -> '(' expr ')' | NUMBER">>;
// clang-format on

/// The same parser, compiled once in compiled_once.cpp.
lrk::result<int> calculate(std::string_view text);
