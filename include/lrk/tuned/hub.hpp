// Hubs: the functions that tuned code is made of, and how one passes control to the next.
#pragma once

#include <lrk/core/core.hpp>
#include <lrk/tuned/processor.hpp>

namespace lrk::detail {

/// A core with room for what tuned code keeps in memory. `Cursor` is the place in the input.
template <class Core, class Cursor>
struct tuned_core : Core {
  using cursor = Cursor;
  using state = typename Core::syntax_type::state;
  /// Its arguments are the members of `registers`.
  using hub = void (*)(Cursor, state*, tuned_core&, std::size_t, std::size_t);
  /// How far the call stack may grow before the hubs return.
  static constexpr std::uintptr_t stack_budget = Core::parser_type::fixed_capacity != 0 ? 512 : 4096;

  const hub* hubs;
  std::uintptr_t stack_floor;
  std::size_t target; ///< Of the shift that is about to be made.

  // Of a text: the beginning of the latest token, and the window.
  const char *token_begin, *end, *origin;
  std::size_t base;

  // When reading ahead: the text of the token that waits, and the token after it.
  const char *waiting_begin, *waiting_end;
  std::size_t next_token;

  // Of a lexer that keeps state: its `lexer_state`; whether that is other than in the main mode, within a line;
  // the `scanned_kind` of the token that waits; and how far indentation has been measured.
  void* lexer_state;
  int is_unusual, scanned_kind;
  const char* measured;

  // Once the hubs have returned: the registers that the configuration has no place for, and what is to be done.
  Cursor at;
  std::size_t token;
  hub resume;
  halt why;
  bool wants_operation_only = false; ///< See `shared_tails::operate`.

  /// The members are set before each run of the hubs.
  template <class... Arguments>
  constexpr explicit tuned_core(const typename Core::parser_type& parser, Arguments&&... arguments)
      : Core(parser, static_cast<Arguments&&>(arguments)...) {}
};

/// What tuned code keeps in registers. While hubs run, the configuration's own copies are stale.
///
/// Templates cannot write `goto`, so each hub ends by calling the next, which optimisers make a jump. Nothing
/// relies on that: if the call stack has grown past its budget, all hubs return, and the next is called afresh.
template <class Frame>
struct registers {
  using state_type = typename Frame::state;

  typename Frame::cursor at;
  state_type* top;
  Frame& frame;
  std::size_t token; ///< The one that waits, if any.
  std::size_t trail_size;

  LRK_DETAIL_INLINE std::size_t state() const { return static_cast<std::size_t>(top[-1]); }
  LRK_DETAIL_INLINE void jump(typename Frame::hub next) const {
    if (LRK_DETAIL_UNLIKELY(stack_pointer() < frame.stack_floor)) {
      frame.resume = next;
      return leave();
    }
    hop(next);
  }
  /// A jump that does not check the call stack. It is only for a hub that runs no action, and reaches a checked
  /// `jump` after a few more hops at most.
  LRK_DETAIL_INLINE void hop(typename Frame::hub next) const { next(at, top, frame, token, trail_size); }
  /// Returns to the core, which makes the next move by the tables.
  LRK_DETAIL_INLINE void leave() const { save(at, top, frame, token, trail_size); }
  LRK_DETAIL_INLINE void leave(halt why) const {
    frame.why = why;
    leave();
  }

  LRK_DETAIL_NOINLINE static void save(typename Frame::cursor cursor, state_type* stack_top, Frame& into,
                                       std::size_t held, std::size_t undoable) {
    into.at = cursor;
    into.token = held;
    into.now.states.top = stack_top;
    into.now.states.trail_size = undoable;
  }
};

/// The function for `Step::run(registers)`.
template <class Frame, class Step>
LRK_DETAIL_NOINLINE void hub_for(typename Frame::cursor at, typename Frame::state* top, Frame& frame,
                                 std::size_t token, std::size_t trail_size) {
  Step::run({at, top, frame, token, trail_size});
}

/// Runs hubs from `first` until one leaves.
template <class Frame>
LRK_DETAIL_INLINE void run_hubs(Frame& frame, typename Frame::hub first) {
  auto& states = frame.now.states;
  frame.stack_floor = stack_pointer() - Frame::stack_budget;
  frame.why = halt::none;
  frame.token = 0;
  for (frame.resume = first; frame.resume != nullptr;)
    std::exchange(frame.resume, nullptr)(frame.at, states.top, frame, frame.token, states.trail_size);
}

} // namespace lrk::detail
