// The small language's actions. Each rule folds its own tag and its parts' values, so a parser that
// builds another tree ends with another checksum. parser.y has the grammar.
#pragma once

#include "harness/contestant.hpp"

namespace speed::language {

using sum = std::uint64_t;

// clang-format off
enum class rule : std::uint8_t {
  no_statements = 1, statements, block, let, assign, call_statement, if_then, if_else, while_loop, return_value,
  logical_or, logical_and, equal, unequal, less, less_equal, greater, greater_equal,
  add, subtract, multiply, divide, remainder, negate, logical_not,
  group, number, variable, true_value, false_value, call_value, call_without, call_with,
  first_argument, arguments,
  declare, define, declared_name, pointer
};
// clang-format on

constexpr sum reduce(rule tag, auto... parts) {
  auto result = static_cast<sum>(tag);
  // Without the shift the fold is linear, and most ways to group the same operands give the same sum.
  ((result = fold(result ^ result >> 7, parts)), ...);
  return result;
}

constexpr sum name_value(std::string_view text) { return fold(text.size(), text.front()); }

constexpr sum number_value(std::string_view text) {
  sum result = 0;
  for (const char digit : text) result = result * 10 + (digit - '0');
  return result;
}

/// Stores a program's value where one is wanted. Returns true.
inline bool finish(sum program, std::uint64_t* checksum) {
  if (checksum != nullptr) *checksum = program;
  return true;
}

} // namespace speed::language
