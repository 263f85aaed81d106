// A parser's moves as code: looking up an action, and shifting.
#pragma once

#include <lrk/tuned/hub.hpp>
#include <lrk/tuned/quick_lookup.hpp>

namespace lrk::detail {

enum class tuning {
  ahead,    ///< As a token is shifted, the one after the next is read. No action can tell.
  lazy,     ///< A token is read only in a state that looks at it, as `walk` does.
  by_state, ///< As `lazy`, and each state has a hub, which looks at a token's first byte.
};

/// Whether some state that looks at a token may reduce.
template <class Syntax>
consteval bool reduces_on_tokens() {
  for (state_id state = 0; state < Syntax::state_count; ++state)
    if (Syntax::base.at[state] != 0 && Syntax::fallback.at[state] < accept_action) return true;
  for (int i = 0; i < Syntax::comb_size; ++i)
    if (Syntax::entry.at[i] < accept_action) return true;
  return false;
}

/// `Reading::code<parser_code>` reads the tokens. Nothing here knows the sink's operations, so grammars that
/// differ only in their actions share these hubs and the lexer's.
///
/// A hub makes its part of a move as `walk` does, or leaves before it has changed anything.
template <class Frame, class Reading, tuning Tuning>
struct parser_code {
  using frame = Frame;
  using policy = typename Frame::policy_type;
  using syntax = typename Frame::syntax_type;
  using reader = typename Reading::template code<parser_code>;
  using regs = registers<Frame>;
  using moves = move_registers<Frame>;
  template <class Step>
  static constexpr typename Frame::hub hub = &hub_for<Frame, Step>;

  using lookup = quick_lookup<syntax>;
  static constexpr bool reads_ahead = Tuning == tuning::ahead;
  static constexpr bool has_state_hubs = Tuning == tuning::by_state;
  /// The states' own hubs make every reduction that looks at no token, and those may be all.
  static constexpr bool has_rule_hubs = !has_state_hubs || reduces_on_tokens<syntax>();
  static constexpr std::size_t trail_capacity = policy::needs.trail_capacity;
  /// In place of a token: none has been read.
  static constexpr std::size_t unread = syntax::terminal_count + 1;
  // The index of a hub in `Frame::hubs` is its action, for the reductions, accepting and an error, which are 0
  // or less. Then comes a shift for each terminal; and with `by_state` a hub for each state.
  static constexpr std::size_t first_shift = 1;
  static constexpr std::size_t first_state_hub = first_shift + syntax::terminal_count;

  /// Runs hubs from `First` until one leaves, and brings the stack of states up to date.
  template <class First>
  LRK_DETAIL_INLINE static void run_from(Frame& core) {
    auto& now = core.now;
    core.stack_floor = stack_pointer() - Frame::stack_budget;
    core.resume = nullptr;
    hub<First>(core.at, now.states.top, core, 0, 0, 0);
    while (LRK_DETAIL_UNLIKELY(core.resume != nullptr))
      std::exchange(core.resume, nullptr)(core.at, core.top, core, core.token, core.top_state, core.tally);
    now.states.top = core.top;
    now.states.trail_size = 0;
    if constexpr (trail_capacity != 0 && has_rule_hubs)
      if (core.tally != 0)
        core.unstored.store(now, core.top_at_token, static_cast<symbol_id>(core.token), core.tally);
  }

  struct accept {
    LRK_DETAIL_INLINE static void run(moves m) { stored(m).template leave<halt::accepted>(); }
  };

  /// Reads a token in a state that looks at it, or the one after if it `reads_ahead`.
  struct read {
    LRK_DETAIL_INLINE static void run(regs r) {
      if constexpr (has_state_hubs)
        proceed::run(r);
      else
        reader::read(r);
    }
  };

  /// Goes on from a state that was just entered. No token waits; or, if it `reads_ahead`, the one just read.
  struct proceed {
    LRK_DETAIL_INLINE static void run(regs r) {
      if constexpr (reads_ahead) {
        r.token = r.frame.next_token;
        reader::read_ahead(r);
      } else if constexpr (Tuning == tuning::lazy) {
        r.token = unread;
        if (syntax::base.at[state_in(r)] != 0) return r.jump(hub<read>);
        reduce_without_token({r, state_in(r), 0});
      } else {
        r.token = unread;
        if (r.is_deep()) return r.leave();
        r.jump(r.frame.hubs[first_state_hub + state_in(r)]);
      }
    }
  };

  /// Goes on after reading a token. A `contested` one is only right if the parser can take it; if not,
  /// nothing is done, and the answer is false.
  LRK_DETAIL_INLINE static bool found(regs r, std::size_t token, bool contested = false) {
    (reads_ahead ? r.frame.next_token : r.token) = token;
    const std::ptrdiff_t action = lookup::action(state_in(r), r.token);
    if (contested && !is_shift(action) && !can_take(r.frame, r.top, token)) return false;
    if constexpr (reader::keeps_state && !reads_ahead)
      if (!reader::admits_at_once(r, is_shift(action))) return true;
    act_first(r, action);
    return true;
  }
  /// Goes on with a token that waits, and has caused no reduction that may be undone.
  LRK_DETAIL_INLINE static void act_on_token(const regs& r) {
    act_first(r, lookup::action(state_in(r), r.token));
  }
  /// Goes on from a state that a reduction has entered.
  LRK_DETAIL_INLINE static void act_after_reduction(const moves& m) {
    if (Tuning != tuning::lazy || m.token != unread) return act(m, lookup::action(m.state, m.token));
    const regs r = stored(m);
    if (syntax::base.at[m.state] != 0) return r.jump(hub<read>);
    reduce_without_token({r, m.state, 0});
  }

  LRK_DETAIL_NOINLINE static bool can_take(Frame& core, typename Frame::state* top, std::size_t token) {
    core.now.states.top = top;
    return core.can_take(static_cast<symbol_id>(token), 0);
  }

  /// The hub of a shift. Its `state` is the one to be entered, and the stack is up to date.
  template <auto Operation>
  struct shift {
    LRK_DETAIL_INLINE static void run(moves m) {
      regs r = m;
      if (reads_ahead && LRK_DETAIL_UNLIKELY(r.frame.next_token == unread)) return r.leave();
      if (take_token(r, Operation, m.state)) proceed::run(r);
    }
  };

  /// Shifts the token that waits. False if it has left that to the core, and the caller must return.
  template <class Operation>
  LRK_DETAIL_INLINE static bool take_token(regs& r, Operation operation, std::size_t target) {
    if (LRK_DETAIL_UNLIKELY(r.top == r.frame.now.states.limit)) {
      r.leave();
      return false;
    }
    if (LRK_DETAIL_UNLIKELY(!reader::shift(r, operation, target))) {
      r.template leave<halt::in_converter>();
      return false;
    }
    if constexpr (policy::notes_shifts)
      r.frame.policy.note_shift(static_cast<std::size_t>(r.top - r.frame.now.states.first),
                                reader::waiting_span(r));
    *r.top++ = static_cast<typename Frame::state>(target);
    if constexpr (reader::classifies) r.frame.scanned_kind = 0;
    return true;
  }

  /// Tells the memo of trials that a reduction has changed the entry on top.
  LRK_DETAIL_INLINE static void note_changed_top(const regs& r) {
    auto& lowest = r.frame.now.states.lowest;
    if (policy::needs.remembers_trials && LRK_DETAIL_UNLIKELY(r.top <= lowest)) lowest = r.top - 1;
  }
  LRK_DETAIL_INLINE static std::size_t state_in(const regs& r) { return static_cast<std::size_t>(r.top[-1]); }
  /// Brings the stack up to date. The reductions so far can then no longer be undone.
  LRK_DETAIL_INLINE static regs stored(const moves& m) {
    if constexpr (trail_capacity != 0) m.top[-1] = static_cast<typename Frame::state>(m.state);
    return m;
  }

  LRK_DETAIL_INLINE static bool is_shift(std::ptrdiff_t action) {
    return action > 0 && (!looks_further<syntax> || action < syntax::state_count);
  }

private:
  LRK_DETAIL_INLINE static void act_first(const regs& r, std::ptrdiff_t action) {
    if constexpr (trail_capacity != 0 && has_rule_hubs) r.frame.top_at_token = r.top;
    act({r, state_in(r), 0}, action);
  }
  LRK_DETAIL_INLINE static void act(const moves& m, std::ptrdiff_t action) {
    if (m.is_deep()) return m.jump(hub<pause>);
    jump_to_move(m, action);
  }
  LRK_DETAIL_INLINE static void reduce_without_token(const moves& m) {
    if (m.is_deep()) return m.jump(hub<pause>);
    m.jump(m.frame.hubs[syntax::fallback.at[m.state]]);
  }
  /// Processors guess a branch better than a jump through a table, so a branch first tells shifts from
  /// reductions.
  LRK_DETAIL_INLINE static void jump_to_move(const moves& m, std::ptrdiff_t action) {
    if (action > 0) {
      keep_branch();
      if (LRK_DETAIL_UNLIKELY(!is_shift(action))) return m.leave();
      const moves shifting{stored(m), static_cast<std::size_t>(action), any_number()};
      return shifting.jump(m.frame.hubs[first_shift + m.token]);
    }
    m.jump(m.frame.hubs[action]);
  }

  /// Lets all the hubs on the call stack return, and has `run_from` go on with the move that was due.
  struct pause {
    LRK_DETAIL_INLINE static void run(moves m) {
      m.frame.resume = hub<resume>;
      m.leave();
    }
  };
  struct resume {
    LRK_DETAIL_INLINE static void run(moves m) {
      const bool has_token = Tuning != tuning::lazy || m.token != unread;
      jump_to_move(m, lookup::action(m.state, has_token ? m.token : std::size_t{end_of_input}));
    }
  };
};

} // namespace lrk::detail
