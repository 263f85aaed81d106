// SQL's actions: each rule folds its number and its parts' values.
#pragma once

#include "harness/contestant.hpp"

/// A file that generate.py wrote for the grammar that the build names.
// clang-format off
#define SPEED_SQL_FILE(name) <SPEED_SQL/name> // NOLINT(*-macro-parentheses)
// clang-format on

namespace speed::sql {

using sum = std::uint64_t;

constexpr sum reduce(sum rule, auto... parts) {
  ((rule = fold(rule ^ rule >> 7, parts)), ...);
  return rule;
}

constexpr sum token_value(std::string_view text) { return fold(text.size(), text.front()); }

} // namespace speed::sql
