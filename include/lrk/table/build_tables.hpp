// Any method's tables, and the class queries, for a grammar on the heap.
#pragma once

#include "../automaton/lookahead_builder.hpp"
#include "../automaton/lookahead_strings.hpp"
#include "../automaton/lr0_builder.hpp"
#include "method_choice.hpp"
#include "table_builder.hpp"

namespace lrk::detail {

/// `table.method` is the method that was used, and `table.problem` the limit that it reached, if any.
/// Strong LR has no `states`.
struct built_tables {
  automaton<heap_column> states;
  lookahead_rows<heap_column> rows;
  lookahead_strings<heap_column> strings;
  action_table<heap_column> table;
};

constexpr built_tables build_tables(const model<heap_column>& grammar, method_id method) {
  method = normalized(method);
  if (method.family == method_family::automatic) method = {method_family::lalr, 1};
  built_tables built;
  built.states = complete(lr0_builder<heap_column>(grammar));
  built.rows = complete(lookahead_builder<heap_column>(grammar, built.states, method.family));
  built.table = complete(table_builder<heap_column>(grammar, built.states, built.rows, method));
  return built;
}

/// Whether the productions alone are in the class of `method`.
constexpr class_answer in_class(const model<heap_column>& grammar, method_id method) {
  const built_tables built = build_tables(grammar, method);
  return {built.table.deterministic && !built.table.problem, built.table.problem};
}

} // namespace lrk::detail
