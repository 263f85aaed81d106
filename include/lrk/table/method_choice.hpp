// What one table says about other methods: the decisions that the compiler and the run time share.
#pragma once

#include "action_table.hpp"

namespace lrk::detail {

/// Yes, no, or a `problem`: a limit was reached, and `value` is false.
struct class_answer {
  bool value = false;
  mistake problem;
};

/// Whether the LR(0) automaton `states` has no conflict even when `S' -> S .` counts as a completed item
/// like any other (Knuth, "On the Translation of Languages from Left to Right", 1965).
template <class Model, class Automaton>
constexpr bool knuth_lr0(const Model&, const Automaton& states) {
  for (state_id state = 0; state < states.state_count; ++state) {
    const int completed = states.reduction_start.at[state + 1] - states.reduction_start.at[state];
    if (completed > (states.shift_start.at[state] == states.shift_start.at[state + 1] ? 1 : 0)) return false;
  }
  return states.state_count != 0;
}

} // namespace lrk::detail
