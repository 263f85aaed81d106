// The reductions of a large grammar, whose rules get only as much code as cannot be shared.
#pragma once

#include <lrk/tuned/hub.hpp>

namespace lrk::detail {

/// A rule's hub does its operation and jumps to a *tail*, which moves the stack of states and finds the next
/// action. What a tail needs to know of the rule comes as one number. That is up to a tenth slower than a
/// whole hub for each rule, and compiles in a quarter of the time.
///
/// The hubs also stand in for the operations, which are then not compiled a second time: see `hub_sink`.
template <class Code>
struct shared_tails {
  using frame = typename Code::frame;
  using syntax = typename Code::syntax;
  using cursor = typename frame::cursor;
  using state = typename frame::state;
  using regs = registers<frame>;
  using sink = decltype(frame::sink);

  /// The hub of a rule. It does not check for room on the trail, since `tail` leaves as soon as it has filled
  /// that.
  template <int Length, int GotoBase, state_id UsualGoto, auto Operation>
  LRK_DETAIL_NOINLINE static void reduce(cursor at, state* top, frame& core, std::size_t token,
                                         std::size_t trail_size) {
    if constexpr (Length == 0)
      if (LRK_DETAIL_UNLIKELY(top == core.now.states.limit))
        return regs::save(at, top, core, token, trail_size);
    if constexpr (sink::tracks_spans)
      if (!core.sink.begin_reduction(Length)) return stop(at, top, core, token, trail_size);
    if constexpr (!sink::can_stop)
      core.sink.reduce_by(Operation, Length);
    else if (LRK_DETAIL_UNLIKELY(!Operation(core.sink.values)))
      return stop(at, top, core, token, trail_size);
    using way = route<GotoBase, UsualGoto>;
    tail<way::kind, UsualGoto % copies>(at, top - Length, core, token, trail_size,
                                        way::number | word{Length} << 16);
  }

  /// Runs a rule's operation for `walk`, without moving the stack of states. It calls the rule's hub as if the
  /// trail were full, which leads to `last_tail`. So only that cold function has to test
  /// `wants_operation_only`.
  static bool operate(void* address, rule_id rule) {
    frame& core = *static_cast<frame*>(address);
    core.why = halt::none;
    const std::size_t trail_size = core.now.states.trail_size;
    core.wants_operation_only = true;
    core.hubs[rule + 1]({}, core.now.states.top, core, 0, trail_capacity);
    core.wants_operation_only = false;
    core.now.states.trail_size = trail_size;
    return core.why == halt::none;
  }

private:
  /// How many copies there are of each tail. Processors guess a jump better if fewer rules pass through it.
  static constexpr int copies = 16;
  static constexpr bool undoable = Code::trail_capacity != 0;
  static constexpr std::size_t trail_capacity = Code::trail_capacity;

  static_assert(undoable || !sink::can_stop);

  enum class after { unknown_state, state_that_looks, state_that_reduces };

  /// What a tail is told of a rule, as one number. Bits 0 to 15 are the rule's usual goto, and bits 16 to 31
  /// its length. The rest depend on `kind`: the base of the rule's gotos if the next state is unknown, the base
  /// of that state's actions if it looks at a token, or else the hub of its only action.
  template <int GotoBase, state_id UsualGoto, int Base = syntax::base.at[UsualGoto]>
  struct route {
    static constexpr after kind = GotoBase != 0 ? after::unknown_state
                                  : Base != 0   ? after::state_that_looks
                                                : after::state_that_reduces;
    static constexpr int next = GotoBase != 0 ? GotoBase : Base != 0 ? Base : -syntax::fallback.at[UsualGoto];
    static constexpr word number = word{next} << 32 | word{UsualGoto};
  };

  LRK_DETAIL_NOINLINE static void stop(cursor at, state* top, frame& core, std::size_t token,
                                       std::size_t trail_size) {
    regs{at, top, core, token, trail_size}.leave(halt::in_action);
  }

  /// The handle is popped already. Gives the state that it enters.
  template <after Kind>
  LRK_DETAIL_INLINE static std::size_t enter(regs& r, word& number) {
    const auto length = static_cast<int>(static_cast<std::uint32_t>(number) >> 16);
    if constexpr (sink::tracks_spans) r.frame.sink.end_reduction(length);
    Code::template note_popped<undoable>(r, length);
    finish_first(number, r.trail_size);
    const std::size_t usual = static_cast<std::uint16_t>(number);
    const std::size_t entered =
        Kind == after::unknown_state ? Code::lookup::packed_goto(number >> 32, usual, r.state()) : usual;
    Code::push(r, entered);
    return entered;
  }

  template <after Kind>
  LRK_DETAIL_COLD static void last_tail(cursor at, state* top, frame& core, std::size_t token,
                                        std::size_t trail_size, word number) {
    regs r{at, top, core, token, trail_size};
    if (!core.wants_operation_only) {
      enter<Kind>(r, number);
      r.leave();
    }
  }

  template <after Kind, int Copy>
  LRK_DETAIL_APART static void tail(cursor at, state* top, frame& core, std::size_t token,
                                    std::size_t trail_size, word number) {
    if (undoable && LRK_DETAIL_UNLIKELY(trail_size >= trail_capacity - 1))
      return last_tail<Kind>(at, top, core, token, trail_size, number);
    regs r{at, top, core, token, trail_size};
    const std::size_t entered = enter<Kind>(r, number);
    if (Code::classifies_again(r)) return;
    if constexpr (Kind == after::unknown_state)
      Code::act_in(r, entered);
    else if constexpr (Kind == after::state_that_reduces)
      r.jump(core.hubs[number >> 32]);
    else if (!Code::has_token(r))
      r.jump(Code::template hub<typename Code::read>);
    else
      Code::act(r, Code::lookup::packed_action(number >> 32, entered, r.token));
  }
};

/// A `Sink` that can have its reductions done by hubs.
template <class Sink>
struct hub_sink : Sink {
  using Sink::Sink;
  bool (*operate)(void* frame, rule_id) = nullptr; ///< Null where there are no hubs.
  void* frame = nullptr;

  constexpr bool reduce(rule_id rule, int length, state_id target) {
    if (operate == nullptr) return Sink::reduce(rule, length, target);
    if (!this->begin_reduction(length) || !operate(frame, rule)) return false;
    this->end_reduction(length);
    return true;
  }
};

} // namespace lrk::detail
