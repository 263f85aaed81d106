// Any method's tables, and the class queries, for a grammar on the heap.
#pragma once

#include <lrk/automaton/canonical_builder.hpp>
#include <lrk/automaton/ielr_splitter.hpp>
#include <lrk/automaton/lookahead_builder.hpp>
#include <lrk/automaton/lr0_builder.hpp>
#include <lrk/table/method_choice.hpp>
#include <lrk/table/string_table_builder.hpp>
#include <lrk/table/strong_claims.hpp>
#include <lrk/table/table_builder.hpp>

namespace lrk::detail {

/// `table.method` is the method that was used. If `table.problem` tells of a limit, the rest means nothing.
/// Strong LR has no `states`.
struct built_tables {
  automaton<heap_column> states;
  lookahead_rows<heap_column> rows;
  lookahead_strings<heap_column> strings;
  action_table<heap_column> table;
};

/// The twin of `method_stages`. It is a template so that a program which builds no tables at run time
/// instantiates none of the jobs for the heap.
template <template <class> class Column, class Tables>
struct table_pipeline {
  const model<Column>& grammar;

  constexpr Tables build(method_id method) const {
    if (uses_strings(method)) return with_strings(method);
    if (method.family == method_family::lr) return with_rows(canonical(first_sets(method)), method);
    if (method.family != method_family::automatic && method.family != method_family::ielr)
      return with_rows(cores(), method);
    Tables merged = with_rows(cores(), lalr1);
    if (method.family == method_family::ielr) return split(merged, true);
    if (!worth_splitting(grammar.options, merged.table)) return merged;
    Tables parted = split(merged, true);
    if (has_fewer_conflicts(parted.table, merged.table)) return parted;
    return merged;
  }

  /// Each class holds that of one token less, and LR(k) holds LALR(k): the cheap ones are tried first.
  constexpr class_answer classify(method_id method) const {
    if (grammar.cyclic) return {};
    if (method.family == method_family::ielr) return answer(split(with_rows(cores(), lalr1), false));
    if (method.k < 2) return answer(build(method));
    class_answer found = classify(deciding_method({method.family, 1}));
    for (int k = 2; k <= method.k && !found.value && !found.problem; ++k) {
      if (method.family == method_family::lr) found = answer(build({method_family::lalr, k}));
      if (!found.value) found = answer(build({method.family, k}));
    }
    return found;
  }

private:
  static constexpr method_id lalr1{method_family::lalr, 1};

  static constexpr class_answer answer(const Tables& built) {
    return {built.table.deterministic && !built.table.problem, built.table.problem};
  }

  constexpr automaton<Column> cores() const { return complete(lr0_builder<Column>(grammar)); }
  constexpr lookahead_sets<Column> first_sets(method_id method) const {
    return complete(lookahead_sets<Column>(grammar, method.k, sets_needed_by(method.family)));
  }
  constexpr item_flow<Column> flow_of(const automaton<Column>& states) const {
    return complete(item_flow<Column>(grammar, states));
  }
  /// The job is finished, and so never again looks at the inputs that end here.
  constexpr canonical_builder<Column> canonical(const lookahead_sets<Column>& known) const {
    const automaton<Column> states = cores();
    const item_flow<Column> flow = flow_of(states);
    return complete(canonical_builder<Column>(grammar, states, flow, known));
  }

  constexpr Tables with_rows(automaton<Column> states, method_id method) const {
    Tables built;
    built.states = static_cast<automaton<Column>&&>(states);
    built.rows = complete(lookahead_builder<Column>(grammar, built.states, rows_family(method.family)));
    built.table = complete(table_builder<Column>(grammar, built.states, built.rows, method));
    return built;
  }

  constexpr Tables split(const Tables& merged, bool with_precedence) const {
    const method_id method{method_family::ielr, 1};
    if (!merged.table.deterministic) {
      const item_flow<Column> flow = flow_of(merged.states);
      const auto follows = complete(ielr_follows<Column>(grammar, merged.states, flow));
      const auto annotations =
          complete(ielr_annotator<Column>(grammar, merged.states, merged.rows, flow, follows, with_precedence));
      const auto parted = complete(ielr_splitter<Column>(grammar, merged.states, flow, follows, annotations));
      if (parted.split || parted.problem) return with_rows(parted, method);
    }
    Tables same = merged;
    same.table.method = method;
    return same;
  }

  constexpr Tables with_strings(method_id method) const {
    const lookahead_sets<Column> known = first_sets(method);
    Tables built;
    if (method.family == method_family::strong) {
      const auto before = complete(before_sets<Column>(grammar));
      settle_claims(built, complete(strong_claims<Column>(grammar, known, before)), method);
    } else if (method.family == method_family::lr) {
      const canonical_builder<Column> collection = canonical(known);
      built.states = collection;
      const item_flow<Column> flow = flow_of(built.states);
      settle_claims(built, complete(item_claims<Column>(built.states, flow, known, collection.lookaheads)),
                    method);
    } else {
      built.states = cores();
      const item_flow<Column> flow = flow_of(built.states);
      const auto lookaheads =
          complete(string_lookaheads<Column>(grammar, built.states, flow, known, method.family));
      settle_claims(built, complete(item_claims<Column>(built.states, flow, known, lookaheads)), method);
    }
    return built;
  }
  constexpr void settle_claims(Tables& built, const action_claims<Column>& claims, method_id method) const {
    auto settled = complete(string_table_builder<Column>(grammar, claims, method));
    built.strings = static_cast<lookahead_strings<Column>&&>(settled.strings);
    built.table = static_cast<action_table<Column>&&>(settled);
  }
};

template <class Tables = built_tables>
constexpr Tables build_tables(const model<heap_column>& grammar, method_id method) {
  return table_pipeline<heap_column, Tables>{grammar}.build(normalized(method));
}

/// Whether the productions alone are in the class of `method`. That of `ielr` and `automatic` is LR(1).
template <class Tables = built_tables>
constexpr class_answer in_class(const model<heap_column>& grammar, method_id method) {
  return table_pipeline<heap_column, Tables>{grammar}.classify(deciding_method(method));
}

} // namespace lrk::detail
