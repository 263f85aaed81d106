// What one table says about other methods: the decisions that the compiler and the run time share.
#pragma once

#include <lrk/grammar/lookahead_sets.hpp>
#include <lrk/table/action_table.hpp>

namespace lrk::detail {

/// Yes, no, or a `problem`: a limit was reached, and `value` is false.
struct class_answer {
  bool value = false;
  mistake problem;
};

/// Whether a method's lookaheads are `lookahead_strings`, and not `lookahead_rows`.
constexpr bool uses_strings(method_id method) {
  return method.family == method_family::strong || (method.k != 0 && method.k != 1);
}

/// Once states are split, the LALR(1) relations on the split automaton give their lookaheads.
constexpr method_family rows_family(method_id method) {
  return method.family == method_family::lr0 || method.family == method_family::slr ? method.family
                                                                                    : method_family::lalr;
}

constexpr wanted_sets sets_needed_by(method_id method) {
  return method.family == method_family::strong ? wanted_sets::eff
         : method.family == method_family::slr  ? wanted_sets::follow
                                                : wanted_sets::first;
}

/// The default method tries IELR(1) only for unexpected reduce/reduce conflicts, which merging can cause.
constexpr bool worth_splitting(const settings& options, const table_counts& lalr) {
  return lalr.reduce_reduce != 0 && !options.allows(lalr.shift_reduce, lalr.reduce_reduce);
}

/// The method that decides a class: IELR(1) without precedence has a conflict exactly if canonical LR(1) has.
constexpr method_id deciding_method(method_id method) {
  method = normalized(method);
  const bool lr1 = method.family == method_family::automatic || method == method_id{method_family::lr, 1};
  return lr1 ? method_id{method_family::ielr, 1} : method;
}

/// A class is decided by trying methods, cheap ones first: each class holds that of one token less, and LR(k)
/// holds LALR(k).
struct class_trial {
  method_id method;
  bool is_last = true;
  bool is_shortcut = false; ///< If it reaches a limit, the next method is still tried.

  /// Trial `index` for the class of a deciding method.
  static constexpr class_trial at(method_id wanted, int index) {
    if (wanted.k < 2 || wanted.family == method_family::ielr) return {wanted};
    if (index == 0) return {deciding_method({wanted.family, 1}), false};
    const bool canonical = wanted.family == method_family::lr;
    const int k = canonical ? (index + 3) / 2 : index + 1;
    if (canonical && index % 2 == 1) return {{method_family::lalr, k}, false, true};
    return {{wanted.family, k}, k == wanted.k};
  }

  template <class Table>
  static constexpr class_answer answer_of(const Table& table) {
    return {table.deterministic && !table.problem, table.problem};
  }
  constexpr bool is_decided_by(const class_answer& answer) const {
    return is_last || answer.value || (!is_shortcut && answer.problem);
  }
};

/// Whether the LR(0) automaton `states` has no conflict even when `S' -> S .` counts as a completed item
/// like any other (Knuth, "On the Translation of Languages from Left to Right", 1965).
template <class Automaton>
constexpr bool knuth_lr0(const Automaton& states) {
  for (state_id state = 0; state < states.state_count; ++state) {
    const int completed = states.reduction_start.at[state + 1] - states.reduction_start.at[state];
    if (completed > (states.shift_list.at[state] == 0 ? 1 : 0)) return false;
  }
  return states.state_count != 0;
}

} // namespace lrk::detail
