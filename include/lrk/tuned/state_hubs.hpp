// The hubs of `tuning::by_state`: one for each state, with its moves as constants.
#pragma once

#include <lrk/support/same_address.hpp>
#include <lrk/tuned/hub.hpp>

namespace lrk::detail {

/// `Code` is a `parser_code`, and `Operations` has the sink's `shifts` and `reductions` as constants. These
/// hubs make only the moves that need no lookup: a reduction that looks at no token, and the shift of a token
/// that the lexer's code has expected. Neither is ever undone, so they keep the stack up to date.
template <class Code, class Operations>
struct state_hubs {
  using frame = typename Code::frame;
  using syntax = typename Code::syntax;
  using regs = registers<frame>;

  /// The step of a state that needs no token.
  template <action_code Action>
  struct sole_move {
    LRK_DETAIL_INLINE static void run(regs r) {
      r.token = Code::unread;
      if constexpr (Action >= accept_action)
        r.leave();
      else
        reduce<-1 - Action>(r);
    }
  };
  template <state_id State, bool Looks = syntax::base.at[State] != 0>
  struct step_in : std::type_identity<sole_move<+syntax::fallback.at[State]>> {};
  template <state_id State>
  struct step_in<State, true> {
    static constexpr state_id first_like = [] {
      state_id first = 0;
      while (syntax::base.at[first] != syntax::base.at[State] ||
             syntax::fallback.at[first] != syntax::fallback.at[State])
        ++first;
      return first;
    }();
    using type = typename Code::reader::template peek<state_hubs, first_like>;
  };
  /// The step of a state in which no token waits. States with the same actions share it. That of a state which
  /// looks at a token begins by asking `is_deep()`.
  template <state_id State>
  using in_state = typename step_in<State>::type;

  /// Shifts the token that was just scanned. Only a shift that may run an action needs a hub of its own.
  template <state_id Target>
  struct shift_to {
    static constexpr symbol_id terminal = syntax::symbol.at[Target];

    LRK_DETAIL_INLINE static void run(regs r) {
      if constexpr (is_same_operation<Operations::shifts[terminal], Operations::shifts[end_of_input]>) {
        r.token = terminal;
        if (Code::take_token(r, Operations::shifts[terminal], Target)) jump<in_state<Target>>(r);
      } else {
        jump<shift_into<Target>>(r);
      }
    }
  };

private:
  /// These hubs know their token, if any, and so are given none.
  template <class Step>
  LRK_DETAIL_INLINE static void jump(regs r) {
    r.token = any_number();
    r.jump(&hub_for<frame, Step>);
  }

  template <state_id Target>
  struct shift_into {
    LRK_DETAIL_INLINE static void run(regs r) {
      constexpr symbol_id terminal = syntax::symbol.at[Target];
      constexpr auto operation = Operations::shifts[terminal];
      r.token = terminal;
      if (!Code::take_token(r, operation, Target)) return;
      if constexpr (syntax::base.at[Target] != 0)
        jump<in_state<Target>>(r);
      else
        in_state<Target>::run(r);
    }
  };

  /// The first few states whose goto is not the usual one.
  struct goto_list {
    static constexpr int capacity = 4;
    int count = 0; ///< Of them all.
    state_id uncovered[capacity]{}, target[capacity]{};

    constexpr explicit goto_list(int column) {
      for (state_id state = 0; state < syntax::state_count; ++state)
        if (const state_id next = goto_on(syntax{}, state, column);
            next != syntax::goto_fallback.at[column] && count++ < capacity) {
          uncovered[count - 1] = state;
          target[count - 1] = next;
        }
    }
  };
  template <int Column>
  static constexpr goto_list unusual_gotos{Column};

  template <rule_id Rule>
  LRK_DETAIL_INLINE static void reduce(regs r) {
    constexpr int column = syntax::rule_goto.at[Rule], length = syntax::rule_length.at[Rule];
    constexpr state_id usual = syntax::goto_fallback.at[column];
    constexpr auto operation = Operations::reductions[Rule];
    if (length == 0 && LRK_DETAIL_UNLIKELY(r.top == r.frame.now.states.limit)) return r.leave();
    if (LRK_DETAIL_UNLIKELY(!r.frame.sink.reduce_by(operation, length)))
      return r.template leave<halt::in_action>();
    r.top += 1 - length;
    Code::note_changed_top(r);
    if constexpr (constexpr int count = unusual_gotos<column>.count; count > goto_list::capacity) {
      r.top[-1] = static_cast<typename frame::state>(
          Code::lookup::template go_to<syntax::goto_base.at[column], usual>(r.top[-2]));
      Code::proceed::run(r);
    } else if (!enter_unusual<column>(r, std::make_integer_sequence<int, count>())) {
      enter<usual>(r);
    }
  }
  template <int Column, int... Index>
  LRK_DETAIL_INLINE static bool enter_unusual([[maybe_unused]] const regs& r,
                                              std::integer_sequence<int, Index...>) {
    return (... ||
            (r.top[-2] == std::integral_constant<state_id, unusual_gotos<Column>.uncovered[Index]>::value &&
             (enter<unusual_gotos<Column>.target[Index]>(r), true)));
  }
  template <state_id State>
  LRK_DETAIL_INLINE static void enter(const regs& r) {
    r.top[-1] = static_cast<typename frame::state>(State);
    constexpr bool may_run_action = syntax::base.at[State] == 0;
    if (may_run_action && r.is_deep()) return r.leave();
    jump<in_state<State>>(r);
  }
};

} // namespace lrk::detail
