// Reading packed tables, and the stack of states that every driver keeps.
#pragma once

#include <lrk/support/stack.hpp>
#include <lrk/table/action_table.hpp>

namespace lrk::detail {

// Syntax tables have the columns of `packed_table`, each with its elements in `.at`, and:
//   state, the narrowest type for one;  terminal_count, state_count, bias, comb_size, lookahead (k, at least 1)
//   cyclic, strong                      and for strong tables the model's `items` and `rule_start`
//   max_lookahead, may_be_strong        constants, for the room to reserve and the code to compile

template <class Syntax>
LRK_DETAIL_INLINE constexpr action_code action_of(const Syntax& syntax, int row, symbol_id terminal) {
  const int i = syntax.base.at[row] + terminal - syntax.bias;
  return static_cast<unsigned>(i) < static_cast<unsigned>(syntax.comb_size) && syntax.check.at[i] == terminal
             ? syntax.entry.at[i]
             : syntax.fallback.at[row];
}

/// Whether some action may name a further row. If an array has none, g++ would warn of the code that reads one.
template <class Syntax>
inline constexpr bool looks_further = Syntax::max_lookahead > 1;
template <class Syntax>
  requires std::is_array_v<decltype(Syntax::base.at)>
inline constexpr bool looks_further<Syntax> = std::extent_v<decltype(Syntax::base.at)> >
                                              static_cast<std::size_t>(Syntax::state_count);

/// The state after reducing by `rule`, when that uncovers `state`.
template <class Syntax>
LRK_DETAIL_INLINE constexpr state_id goto_of(const Syntax& syntax, state_id state, rule_id rule) {
  const int column = syntax.rule_goto.at[rule];
  const int i = syntax.goto_base.at[column] + state - syntax.bias;
  return static_cast<unsigned>(i) < static_cast<unsigned>(syntax.comb_size) && syntax.check.at[i] == state
             ? syntax.entry.at[i]
             : syntax.goto_fallback.at[column];
}

/// Holds at most `max_depth` states, the first state among them. `Capacity` is 0 unless it is fixed.
template <class State, int Capacity>
struct state_stack : stack<State, std::size_t{Capacity != 0 ? Capacity : 256}, Capacity != 0> {
  constexpr explicit state_stack(int max_depth) : max_depth_(static_cast<std::size_t>(max_depth)) {
    // Only the inner storage can be too large, and its limit is not needed to release it.
    if (static_cast<std::size_t>(this->limit - this->first) > max_depth_)
      this->limit = this->first + max_depth_;
    enter(0);
  }

  LRK_DETAIL_INLINE constexpr bool enter(state_id state) {
    if (LRK_DETAIL_UNLIKELY(this->top == this->limit) && !deepen()) return false;
    if (std::is_constant_evaluated()) std::construct_at(this->top);
    *this->top++ = static_cast<State>(state);
    return true;
  }
  constexpr bool deepen() {
    if (this->size() >= max_depth_) return false;
    this->grow(max_depth_);
    return true;
  }

private:
  std::size_t max_depth_;
};

/// Notices when reductions go round in a circle, which takes a cyclic grammar and an accepted conflict.
/// It is Brent's method: a configuration is marked, at doubling intervals and whenever the stack falls
/// below the mark, and meeting the marked state at the marked height again closes a circle.
struct loop_guard {
  constexpr bool repeats(std::size_t height, state_id state) {
    if (height == height_ && state == state_) return true;
    if (++steps_ == interval_) interval_ *= 2;
    if (steps_ * 2 == interval_ || height < height_) height_ = height, state_ = state;
    return false;
  }

private:
  std::size_t height_ = 0, steps_ = 0, interval_ = 1;
  state_id state_ = no_state;
};

/// How a quick driver ended. Only `machine` can say why a text was `refused`.
enum class run_status { accepted, refused, action_failed };

/// The handler of a parse that makes no values.
struct no_handler {
  static constexpr bool shift(symbol_id, const char*, const char*) { return true; }
  static constexpr bool reduce(rule_id, int) { return true; }
  static constexpr void discard(symbol_id) {}
};

} // namespace lrk::detail
