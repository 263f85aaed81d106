// Declarations as plain data: what the engine reads, from templates or from a file.
#pragma once

#include <lrk/grammar/method.hpp>

namespace lrk::detail {

enum class associativity { left, right, nonassoc, none };

enum class declaration_kind {
  rule,
  bnf,
  token,          ///< `text` is the name and `extra` the pattern.
  external_token, ///< `text` is the name.
  skip,           ///< `extra` is the pattern; `number` is 1 if a function finishes it.
  /// `text` holds the members, each as a length byte and a name; `number` is their `associativity`.
  level,
  start,
  entered_at, ///< Parse from `text`, but keep the tokens of the start symbol.
  type,       ///< `text` names the symbol.
  finish,     ///< `text` names the token that a function finishes.
  display,    ///< `text` names the token and `extra` is how errors show it.
  method,     ///< `number` is the family and `second_number` is k.
  expect,
  bytes,
  contextual_lexing,
  max_depth,
  fixed_stack,
  max_states,
  back_end,
  precomputed,
  inlined,  ///< `text` holds the names, as that of a level does.
  fragment, ///< `text` is the name and `extra` the pattern.
  repair,
  max_errors,
  max_repair_moves,
  hidden,       ///< `text` holds the names, as that of a level does.
  never_insert, ///< `text` holds the names, as that of a level does.
  merge,        ///< `text` names the nonterminal.
  max_forest,
  for_forest, ///< Asks for GLR, and sets aside what was declared only for a parser with one stack.
  entries,    ///< `text` holds the names, as that of a level does.
  // These tell how the grammar is made of parts: see part_tree.hpp.
  part_list, ///< The first declaration, if there are any. See `distance_to_original`.
  begin_part,
  begin_scope,    ///< `text` is its name.
  begin_without,  ///< `text` holds the names, as that of a level does.
  begin_literals, ///< As a remark: one of those literals.
  end_part,
  invalid, ///< Stands for a type that is not a declaration.
  // The rest are for lexing_builder.hpp. Where `text` holds several names, it is as that of a level.
  begin_mode, ///< `text` is its name.
  end_mode,
  push_mode, ///< `text` names the token and `extra` the mode.
  pop_mode,
  uses,
  soft,
  brackets,
  indentation,
  trivia, ///< `text` is the name and `extra` the pattern; `number` is 1 if a function is called on each match.
  refine, ///< `text` names the new token and `extra` the one that is scanned.
  may_end,
  terminator, ///< As a remark it has only the first name, and `number` is 1 if there are no more.
  // Only remarks have these.
  terminated,     ///< One of the other names of a `terminator`.
  repeated_level, ///< A member of a level that an earlier part has brought.
  dropped,        ///< It does not count: see part_remarks.hpp.
};

struct declaration {
  declaration_kind kind;
  const char* text = "";
  int text_size = 0;
  const char* extra = "";
  int extra_size = 0;
  int number = 0;
  int second_number = 0;
};

/// The member at `next` in a text such as that of a level. Moves `next` past it.
constexpr std::string_view take_member(const char* text, int& next) {
  const int first = next + 1, length = text[next] & 0xFF;
  next = first + length;
  return {text + first, static_cast<std::size_t>(length)};
}

// The text of `part_list` has two bytes for each later declaration: how far before it the first of the very
// same type stands. It is empty if all those are 0.
constexpr void store_distance(char* table, int index, int distance) {
  table[2 * index - 2] = static_cast<char>(distance >> 8);
  table[2 * index - 1] = static_cast<char>(distance);
}
constexpr int distance_to_original(const declaration& parts, int index) {
  if (index == 0 || 2 * index > parts.text_size) return 0;
  return (parts.text[2 * index - 2] & 0xFF) << 8 | (parts.text[2 * index - 1] & 0xFF);
}

enum class back_end_choice { automatic, tuned, table_driven, compact };

inline constexpr int default_max_depth = 1'000'000;
inline constexpr int default_max_errors = 1'000; ///< Of a parse that repairs.
inline constexpr int most_repair_moves = 1 << 19;
inline constexpr int default_max_forest = 20'000'000;
inline constexpr int compile_time_max_states = 20'000;
inline constexpr int run_time_max_states = 100'000;

/// The declarations that hold one value each. The last one of a kind wins.
struct settings {
  method_id method;
  int expected_shift_reduce = 0;
  int expected_reduce_reduce = 0;
  bool expects = false;
  /// By `from`. Part of the grammar is then unused, so `expect` is an upper bound.
  bool is_entered_elsewhere = false;
  bool bytes = false;
  bool contextual_lexing = false;
  bool fixed_stack = false;
  bool repairs = false;
  bool limits_states = false; ///< Whether `max_states` is declared.
  int max_depth = default_max_depth;
  int max_errors = 0; ///< 0 unless it is declared.
  int max_repair_moves = most_repair_moves;
  int max_forest = default_max_forest;
  int max_states = compile_time_max_states;
  back_end_choice back_end = back_end_choice::automatic;

  constexpr bool allows(int shift_reduce, int reduce_reduce) const {
    return is_entered_elsewhere
               ? shift_reduce <= expected_shift_reduce && reduce_reduce <= expected_reduce_reduce
               : shift_reduce == expected_shift_reduce && reduce_reduce == expected_reduce_reduce;
  }
  /// Whether tables of the method `used` make a parser with these conflicts.
  constexpr bool tolerates(method_id used, int shift_reduce, int reduce_reduce) const {
    return (used.family == method_family::glr && !expects) || allows(shift_reduce, reduce_reduce);
  }
};

} // namespace lrk::detail
