// What can be wrong with a grammar.
#pragma once

#include <lrk/support/message.hpp>

namespace lrk {

/// What is wrong with a grammar: the `kind()` of a `grammar_error`. `wrong_lexing`, `wrong_repair`, `wrong_glr`
/// and `wrong_yacc` are misuses of those features' declarations.
enum class mistake_kind {
  none,
  no_rules,
  malformed_rule,
  malformed_pattern,
  undefined_name,
  defined_twice,
  derives_nothing,
  token_matches_nothing,
  token_matches_empty,
  token_never_wins,
  two_precedence_levels,
  unused_precedence,
  conflict,
  wrong_expect,
  too_large,
  stale_tables,
  not_a_declaration,
  endless_expansion,
  wrong_arguments,
  wrong_lexing,
  wrong_repair,
  wrong_glr,
  wrong_yacc,
};

namespace detail {

/// A byte of one declaration's text.
struct place {
  int declaration = -1;
  int offset = 0;
};

struct mistake {
  mistake_kind kind = mistake_kind::none;
  place where;
  message text;

  constexpr explicit operator bool() const { return kind != mistake_kind::none; }

  /// Starts the description of a mistake, in place of any earlier one.
  constexpr message& report(mistake_kind what, place at = {}) {
    kind = what;
    where = at;
    text.size = 0;
    return text;
  }
};

/// One that has no place in the grammar's text.
constexpr mistake unplaced_mistake(mistake_kind kind, std::string_view why) {
  return {kind, {}, message() << why};
}

} // namespace detail
} // namespace lrk
