// A calculator for 64-bit integers.
//
//   calculator '2 * (3 + 4)'    evaluates its arguments, joined by spaces
//   calculator                  evaluates each line of standard input
#include <cstdint>
#include <iostream>
#include <limits>
#include <string>

#include <lrk/lrk.hpp>

namespace {

using number = std::int64_t;
using checked = lrk::outcome<number>; // A number, or a failure that ends the parse.

constexpr number least = std::numeric_limits<number>::min();
constexpr number most = std::numeric_limits<number>::max();
constexpr lrk::fail overflow("the result does not fit in 64 bits");

constexpr checked add(number a, number b) {
  if (b > 0 ? a > most - b : a < least - b) return overflow;
  return a + b;
}

constexpr checked subtract(number a, number b) {
  if (b < 0 ? a > most + b : a < least + b) return overflow;
  return a - b;
}

constexpr checked multiply(number a, number b) {
  if (a > 0 && (b > 0 ? a > most / b : b < least / a)) return overflow;
  if (a < 0 && (b > 0 ? a < least / b : b < most / a)) return overflow;
  return a * b;
}

// A failure lies at the whole rule unless it is placed; `where[2]` is the divisor.
constexpr checked divide(lrk::locations where, number a, number b) {
  if (b == 0) return lrk::fail("division by zero").at(where[2]);
  if (a == least && b == -1) return overflow;
  return a / b;
}

constexpr checked modulo(lrk::locations where, number a, number b) {
  if (b == 0) return lrk::fail("division by zero").at(where[2]);
  return b == -1 ? 0 : a % b;
}

// clang-format off
using calculator = lrk::grammar<
    lrk::token<"NUMBER", "[0-9]+", lrk::as<number>>,
    lrk::skip<R"(\s+)">,
    lrk::left<"+", "-">,
    lrk::left<"*", "/", "%">,
    lrk::right<"NEGATE">,
    lrk::rule<"expr -> expr '+' expr", add>,
    lrk::rule<"expr -> expr '-' expr", subtract>,
    lrk::rule<"expr -> expr '*' expr", multiply>,
    lrk::rule<"expr -> expr '/' expr", divide>,
    lrk::rule<"expr -> expr '%' expr", modulo>,
    lrk::rule<"expr -> '-' expr %prec NEGATE", [](number a) { return subtract(0, a); }>,
    lrk::rule<"expr -> '(' expr ')' | NUMBER">>;
// clang-format on

static_assert(lrk::parse<calculator>("1 + 2 * 3").value() == 7);
static_assert(lrk::parse<calculator>("1 / (2 - 2)").error().column() == 5);

bool evaluate(std::string_view text) {
  const auto result = lrk::parse<calculator>(text);
  if (result)
    std::cout << *result << '\n';
  else
    std::cerr << lrk::to_string(result.error(), text);
  return result.has_value();
}

} // namespace

int main(int argc, char** argv) {
  if (argc > 1) {
    std::string text = argv[1];
    for (int i = 2; i < argc; ++i) text.append(" ").append(argv[i]);
    return evaluate(text) ? 0 : 1;
  }
  int status = 0;
  for (std::string line; std::getline(std::cin, line);)
    if (line.find_first_not_of(" \t\r") != std::string::npos && !evaluate(line)) status = 1;
  return status;
}
