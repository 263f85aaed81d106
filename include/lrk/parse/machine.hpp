// The general shift/reduce driver. It is given one token at a time, and serves every method.
#pragma once

#include <lrk/lexer/scanner.hpp>
#include <lrk/parse/viability.hpp>

namespace lrk::detail {

enum class machine_status { wants_token, accepted, refused, too_deep, action_failed };

/// A *listener* has `shift(token, state)` and `reduce(rule, length, state)`, which return false to stop the
/// parse, and `discard(symbol)` for what recovery pops. `Capacity` is that of `state_stack`.
template <class Syntax, int Capacity>
class machine {
public:
  constexpr machine(const Syntax& syntax, int max_depth) : syntax_(syntax), states_(max_depth) {}

  /// Whether `terminal` can come next.
  constexpr bool can_take(symbol_id terminal) {
    for (int i = 0; i < waiting_; ++i) trial_.tokens[i] = queue_[i].kind;
    trial_.tokens[waiting_] = terminal;
    return terminal < syntax_.terminal_count &&
           trial_.shifts(syntax_, states_.first, states_.top, waiting_ + 1);
  }
  constexpr token_set expected() {
    token_set terminals;
    for (symbol_id terminal = 0; terminal < syntax_.terminal_count; ++terminal)
      if (terminal != error_token && can_take(terminal)) terminals.insert(terminal);
    return terminals;
  }

  /// The tokens that were taken but wait for more lookahead: fewer than k.
  constexpr int waiting() const { return waiting_; }
  constexpr const token& waiting_token(int index) const { return queue_[index]; }

  /// Takes a token, and does all that can be done without another.
  template <class Listener>
  constexpr machine_status take(const token& next, Listener& listener) {
    queue_[waiting_++] = next;
    return run(listener);
  }

  /// Makes the moves that the waiting tokens decide, and those that need no token.
  template <class Listener>
  constexpr machine_status run(Listener& listener) {
    for (loop_guard guard;;) {
      state_id state = states_.top[-1];
      if (waiting_ == 0 && (syntax_.base.at[state] != 0 || syntax_.fallback.at[state] == error_action))
        return machine_status::wants_token;
      action_code action = action_of(syntax_, state, queue_[0].kind);
      if constexpr (looks_further<Syntax>)
        for (int ahead = 1; action >= syntax_.state_count; ++ahead) {
          if (ahead == waiting_) return machine_status::wants_token;
          action = action_of(syntax_, action, queue_[ahead].kind);
        }
      if (action > 0 && queue_[0].kind != end_of_input) {
        if (!states_.enter(action)) return machine_status::too_deep;
        if (!listener.shift(queue_[0], action)) return machine_status::action_failed;
        for (int i = 1; i < Syntax::max_lookahead && i < waiting_; ++i) queue_[i - 1] = queue_[i];
        --waiting_;
        guard = {};
        continue;
      }
      if (action >= 0 || !handle_on_top(-1 - action)) return machine_status::refused;
      if (action == accept_action) return machine_status::accepted;
      const int length = syntax_.rule_length.at[-1 - action];
      states_.top -= length;
      trial_.stack_fell_to(syntax_, states_.size());
      state = goto_of(syntax_, states_.top[-1], -1 - action);
      if (syntax_.cyclic && guard.repeats(states_.size(), state))
        return states_.top += length, machine_status::refused;
      if (!states_.enter(state)) return machine_status::too_deep;
      if (!listener.reduce(-1 - action, length, state)) return machine_status::action_failed;
    }
  }

  /// Puts a new machine where `other` is, so that tokens can be tried on it.
  constexpr void catch_up_with(const machine& other) {
    for (const auto* state = other.states_.first + 1; state != other.states_.top; ++state)
      states_.enter(*state);
    for (; waiting_ < other.waiting_; ++waiting_) queue_[waiting_] = other.queue_[waiting_];
  }

  constexpr void forget_waiting() { waiting_ = 0; }

  /// Pops states until one can take `error`; false if none can.
  template <class Listener>
  constexpr bool unwind(Listener& listener) {
    if (can_take(error_token)) return true;
    waiting_ = 0;
    // From here on only a state that shifts it will do: trying reductions at each would be quadratic.
    while (action_of(syntax_, states_.top[-1], error_token) <= 0 || !can_take(error_token)) {
      if (states_.size() == 1) return false;
      listener.discard(syntax_.symbol.at[*--states_.top]);
      trial_.stack_fell_to(syntax_, states_.size());
    }
    return true;
  }

private:
  const Syntax& syntax_;
  state_stack<typename Syntax::state, Capacity> states_;
  viability<Syntax, Capacity != 0> trial_;
  token queue_[Syntax::max_lookahead]{};
  int waiting_ = 0;

  /// A strong table knows only the top symbol, so the rest of the handle is checked here.
  constexpr bool handle_on_top(rule_id rule) const {
    if constexpr (Syntax::may_be_strong)
      if (syntax_.strong) {
        const int length = syntax_.rule_length.at[rule];
        if (static_cast<int>(states_.size()) <= length) return false;
        for (int i = 0; i < length; ++i)
          if (states_.top[i - length] != syntax_.items.at[syntax_.rule_start.at[rule] + i]) return false;
        return rule != 0 || (states_.size() == 2 && queue_[0].kind == end_of_input);
      }
    return true;
  }
};

/// Lets the scanner ask a machine about tokens, each at most once.
template <class Machine>
struct machine_opinion {
  Machine& machine;
  token_set asked{}, allowed{};

  constexpr bool operator()(symbol_id terminal) {
    if (!asked.contains(terminal) && machine.can_take(terminal)) allowed.insert(terminal);
    asked.insert(terminal);
    return allowed.contains(terminal);
  }
};

} // namespace lrk::detail
