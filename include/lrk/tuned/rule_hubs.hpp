// The hubs that reduce: one for each rule, and a tail for each nonterminal.
#pragma once

#include <lrk/tuned/hub.hpp>

namespace lrk::detail {

/// An `action_sink` that can have its reductions done by hubs. The operations are then not compiled a second
/// time.
template <class Sink>
struct hub_sink : Sink {
  using Sink::Sink;
  bool (*operate)(void* frame, rule_id) = nullptr; ///< Null where there are no hubs for rules.
  void* frame = nullptr;

  constexpr bool reduce(rule_id rule, int length, state_id target) {
    return operate != nullptr ? operate(frame, rule) : Sink::reduce(rule, length, target);
  }
};

template <class Sink>
concept is_hub_sink = requires(Sink& sink) { sink.operate; };

/// A rule's hub does its operation, pops its handle, and jumps to the *tail* of its nonterminal, which finds
/// the goto and the next action. `Code` is a `parser_code`. There may be thousands of these, so they are plain
/// functions: a step inside `hub_for` would be compiled twice.
template <class Code>
struct rule_hubs {
  using frame = typename Code::frame;
  using cursor = typename frame::cursor;
  using state = typename frame::state;
  using regs = registers<frame>;
  using lookup = typename Code::lookup;
  using sink = decltype(frame::sink);

  /// Rules with the same template arguments share it. It need not ask whether the trail would have room, since
  /// `tail` leaves as soon as that would be full.
  template <int Length, int GotoBase, state_id UsualGoto, auto Operation>
  LRK_DETAIL_APART static void reduce(cursor at, state* top, frame& core, std::size_t token,
                                      std::size_t top_state, std::size_t tally) {
    if constexpr (Length == 0)
      if (LRK_DETAIL_UNLIKELY(top == core.now.states.limit))
        return regs::template save<halt::none, true>(at, top, core, token, top_state, tally);
    bool is_done = true;
    if constexpr (!runs_actions)
      is_done = core.sink.reduce_by(Operation, Length);
    else if constexpr (sink::tracks_spans)
      is_done = core.sink.begin_reduction(Length) && Operation(core.sink.values);
    else
      is_done = Operation(core.sink.values);
    if (LRK_DETAIL_UNLIKELY(!is_done))
      return regs::template save<halt::in_action, true>(at, top, core, token, top_state, tally);
    if constexpr (Length == 0 && is_undoable) {
      core.unstored.note_overwritten(top - 1, tally);
      top[-1] = static_cast<state>(top_state);
    }
    top += 1 - Length;
    if constexpr (joins_spans)
      if (Length > 1 || LRK_DETAIL_UNLIKELY(!core.sink.end_simple_reduction(Length))) {
        core.tail = &tail<GotoBase, UsualGoto>;
        return join_spans<Length>(at, top, core, token, top_state, tally);
      }
    tail<GotoBase, UsualGoto>(at, top, core, token, top_state, tally);
  }

  /// Runs a rule's operation for `walk`, and leaves the stack of states as it is. It calls the rule's hub as if
  /// that were to fill the trail, so that the tail leaves at once.
  template <class Table>
  static bool operate(void* address, rule_id rule) {
    frame& core = *static_cast<frame*>(address);
    state* const top = core.now.states.top;
    LRK_DETAIL_ASSERT(top != core.now.states.limit || Code::syntax::rule_length.at[rule] != 0);
    Table::all.at[Table::index_of(rule)]({}, top, core, 0, top[-1], Code::trail_capacity - 1);
    return core.why == halt::none;
  }

private:
  static constexpr bool is_undoable = Code::trail_capacity != 0;
  static constexpr bool runs_actions = is_hub_sink<sink>;

  static constexpr bool joins_spans = runs_actions && requires { requires sink::tracks_spans; };

  /// Replaces the spans of a rule's symbols by its own, between its hub and its tail. The shortest rules are
  /// the most frequent, so their hubs do that themselves if it is simple.
  template <int Length>
  LRK_DETAIL_APART static void join_spans(cursor at, state* top, frame& core, std::size_t token,
                                          std::size_t top_state, std::size_t tally) {
    if (Length < 2 || LRK_DETAIL_UNLIKELY(!core.sink.end_simple_reduction(Length)))
      return join_any_spans(at, top, core, token, top_state, tally);
    core.tail(at, top, core, token, top_state, tally);
  }
  LRK_DETAIL_APART static void join_any_spans(cursor at, state* top, frame& core, std::size_t token,
                                              std::size_t top_state, std::size_t tally) {
    core.sink.end_reduction(static_cast<int>(core.sink.rule_length()));
    core.tail(at, top, core, token, top_state, tally);
  }

  /// The entry on top of the stack is that for the nonterminal.
  template <int GotoBase, state_id UsualGoto>
  LRK_DETAIL_APART static void tail(cursor at, state* top, frame& core, std::size_t token,
                                    std::size_t top_state, std::size_t tally) {
    move_registers<frame> m{{at, top, core, token}, top_state, tally};
    if constexpr (is_undoable) {
      m.tally = opaque(tally + 1);
      if (LRK_DETAIL_UNLIKELY(core.unstored.count_in(m.tally) == Code::trail_capacity)) return m.leave();
    }
    Code::note_changed_top(m);
    const auto uncovered = static_cast<std::size_t>(top[-2]);
    if constexpr (GotoBase != 0 && !lookup::is_small)
      if (lookup::has_own_goto(GotoBase, uncovered)) return enter(m, lookup::own_goto(GotoBase, uncovered));
    // With a constant state, most of the next lookup is done by the compiler.
    enter(m,
          lookup::is_small ? lookup::template go_to<GotoBase, UsualGoto>(uncovered) : std::size_t{UsualGoto});
  }
  LRK_DETAIL_INLINE static void enter(move_registers<frame> m, std::size_t entered) {
    m.state = entered;
    if constexpr (!is_undoable) m.top[-1] = static_cast<state>(entered);
    if constexpr (Code::reader::refines)
      if (LRK_DETAIL_UNLIKELY(m.frame.scanned_kind != 0))
        return m.jump(Code::template hub<typename Code::reader::classify_again>);
    Code::act_after_reduction(m);
  }
};

} // namespace lrk::detail
