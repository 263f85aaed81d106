// Hubs: the functions that tuned code is made of, and how one passes control to the next.
#pragma once

#include <lrk/core/core.hpp>
#include <lrk/tuned/processor.hpp>
#include <lrk/tuned/unstored_reductions.hpp>

namespace lrk::detail {

/// What hubs use most often. It comes first in a `tuned_core`, since short offsets make shorter instructions.
template <class Hub, class State>
struct hub_memory {
  const Hub* hubs;
  std::uintptr_t stack_floor;
  Hub tail;            ///< Where to go on once a rule's spans are joined.
  State* top_at_token; ///< The top of the stack when the token that waits was first looked at.

  // Of a text: the beginning of the latest token, and the end of the window.
  const char *token_begin, *end;

  // When reading ahead: the text of the token that waits, and the token after it.
  const char *waiting_begin, *waiting_end;
  std::size_t next_token;
};

/// The arguments of a hub are the members of `move_registers`.
template <class Frame, class Cursor, class State>
using hub_type = void (*)(Cursor, State*, Frame&, std::size_t, std::size_t, std::size_t);

/// A core with room for what tuned code keeps in memory. `Cursor` is the place in the input.
template <class Core, class Cursor, class State = typename Core::syntax_type::state>
struct tuned_core : hub_memory<hub_type<tuned_core<Core, Cursor>, Cursor, State>, State>, Core {
  using cursor = Cursor;
  using state = State;
  using hub = hub_type<tuned_core, Cursor, State>;
  /// How far the call stack may grow before the hubs return.
  static constexpr std::uintptr_t stack_budget = Core::parser_type::fixed_capacity != 0 ? 512 : 4096;

  // Of a text: the beginning of the window, and its offset.
  const char* origin;
  std::size_t base;

  // Of a lexer that keeps state: its `lexer_state`; whether that is other than in the main mode, within a line;
  // the `scanned_kind` of the token that waits; and how far indentation has been measured.
  void* lexer_state;
  int is_unusual, scanned_kind;
  const char* measured;

  unstored_reductions<State, Core::policy_type::needs.trail_capacity> unstored;

  // Once the hubs have returned: their registers, and what is to be done.
  Cursor at;
  State* top;
  std::size_t token, top_state, tally;
  hub resume;
  halt why;

  /// The members are set before each run of the hubs.
  template <class... Arguments>
  constexpr explicit tuned_core(const typename Core::parser_type& parser, Arguments&&... arguments)
      : Core(parser, static_cast<Arguments&&>(arguments)...) {}
};

/// What tuned code keeps in registers while it reads a token. The stack of states is up to date, but the
/// configuration's pointer to its top is stale.
///
/// Templates cannot write `goto`, so each hub ends by calling the next, which optimisers make a jump. Nothing
/// relies on that: every cycle of hubs, and every way from one action to the next, asks `is_deep()`.
template <class Frame>
struct registers {
  using state_type = typename Frame::state;

  typename Frame::cursor at;
  state_type* top;
  Frame& frame;
  std::size_t token; ///< The one that waits, if any.

  /// Whether the call stack has grown past its budget, so that the hubs must return.
  LRK_DETAIL_INLINE bool is_deep() const { return LRK_DETAIL_UNLIKELY(is_stack_below(frame.stack_floor)); }
  LRK_DETAIL_INLINE void jump(typename Frame::hub next) const {
    next(at, top, frame, token, any_number(), any_number());
  }
  /// Returns to the core, which handles `Why`, or else makes the next move by the tables.
  template <halt Why = halt::none>
  LRK_DETAIL_INLINE void leave() const {
    jump(&save<Why, false>);
  }

  template <halt Why, bool HasReductions>
  LRK_DETAIL_APART static void save(typename Frame::cursor cursor, state_type* stack_top, Frame& into,
                                    std::size_t held, std::size_t entered, std::size_t count) {
    into.at = cursor;
    into.top = stack_top;
    into.token = held;
    into.top_state = HasReductions ? entered : 0;
    into.tally = HasReductions ? count : 0;
    into.why = Why;
  }
};

/// What it keeps in registers while it reduces. If the policy keeps a trail, the state on top is then not
/// stored on the stack: see
/// tuned/unstored_reductions.hpp.
template <class Frame>
struct move_registers : registers<Frame> {
  std::size_t state;
  std::size_t tally; ///< The reductions since the last shift, as `unstored_reductions` counts them.

  LRK_DETAIL_INLINE void jump(typename Frame::hub next) const {
    next(this->at, this->top, this->frame, this->token, state, tally);
  }
  template <halt Why = halt::none>
  LRK_DETAIL_INLINE void leave() const {
    jump(&registers<Frame>::template save<Why, true>);
  }
};

/// The function for `Step::run`, which takes either kind of registers.
template <class Frame, class Step>
LRK_DETAIL_APART void hub_for(typename Frame::cursor at, typename Frame::state* top, Frame& frame,
                              std::size_t token, std::size_t state, std::size_t tally) {
  Step::run(move_registers<Frame>{{at, top, frame, token}, state, tally});
}

} // namespace lrk::detail
