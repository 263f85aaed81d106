// A machine that tries each token before it takes it: exact errors, and recovery from them.
#pragma once

#include <lrk/parse/error.hpp>
#include <lrk/parse/machine.hpp>

namespace lrk::detail {

inline constexpr char too_deep_message[] = "the text is nested too deeply";

/// Its listener also has `report(token, error_fields&)`, which adds what only the source of the tokens
/// knows (the position, and why some text is no token), and `resume()`, called when the reductions that a
/// quick driver would have made before the error are done.
template <class Syntax, int Capacity, bool Recovers>
class careful_machine : public machine<Syntax, Capacity> {
public:
  constexpr careful_machine(const Syntax& syntax, int max_depth, const char* labels)
      : machine<Syntax, Capacity>(syntax, max_depth), labels_(labels), terminal_count_(syntax.terminal_count) {}

  constexpr token_names expected_names() { return {labels_, terminal_count_, this->expected()}; }

  /// Makes the moves that need no token. Call it once, first.
  template <class Listener>
  constexpr machine_status begin(const token& origin, Listener& listener) {
    return checked(this->run(listener), origin, listener);
  }

  template <class Listener>
  constexpr machine_status offer(const token& next, Listener& listener) {
    if (!this->can_take(next.kind)) {
      if (!discarding_) {
        report(error_kind::syntax, next, listener);
        if constexpr (!Recovers)
          return machine_status::refused;
        else if (const machine_status status = recover(next, listener); status != machine_status::wants_token)
          return status;
      }
      if (!this->can_take(next.kind))
        return next.kind == end_of_input ? machine_status::refused : machine_status::wants_token;
    }
    discarding_ = false;
    return checked(this->take(next, listener), next, listener);
  }

private:
  const char* labels_;
  int terminal_count_;
  bool discarding_ = false; ///< `error` was taken, and no token since.

  template <class Listener>
  constexpr void report(error_kind kind, const token& at, Listener& listener) {
    error_fields fields;
    fields.kind = kind;
    fields.where = at.where;
    if (kind == error_kind::too_deep) {
      fields.message << too_deep_message;
    } else {
      fields.expected = expected_names();
      if (at.kind < terminal_count_) fields.found = label_of(labels_, at.kind);
      if (at.kind >= terminal_count_) fields.kind = error_kind::lexical;
    }
    listener.report(at, fields);
  }

  /// A token that passed its trial can still be refused where conflicts were accepted; that is final.
  template <class Listener>
  constexpr machine_status checked(machine_status status, const token& at, Listener& listener) {
    if (status == machine_status::refused) this->forget_waiting();
    if (status == machine_status::refused || status == machine_status::too_deep)
      report(status == machine_status::refused ? error_kind::syntax : error_kind::too_deep, at, listener);
    return status;
  }

  /// As in yacc: pop to a state that takes `error`, take it, and then drop tokens until one fits. That
  /// token is taken, so every round consumes input.
  template <class Listener>
  constexpr machine_status recover(const token& culprit, Listener& listener) {
    if constexpr (Syntax::max_lookahead == 1) {
      const machine_status status = this->take(culprit, listener); // Only default reductions happen.
      if (status != machine_status::refused) return checked(status, culprit, listener);
      this->forget_waiting();
    }
    listener.resume();
    if (!this->unwind(listener)) return machine_status::refused;
    discarding_ = true;
    return checked(this->take({error_token, culprit.where, culprit.slot}, listener), culprit, listener);
  }
};

} // namespace lrk::detail
