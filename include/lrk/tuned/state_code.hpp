// What tuned code does for a lexer that keeps state.
#pragma once

#include <lrk/tuned/terminator_code.hpp>

namespace lrk::detail {

template <class Reader, class Code, class State>
struct state_code;

template <class Reader, class Code>
struct state_code<Reader, Code, void> {
  static constexpr bool keeps_state = false, classifies = false, refines = false, only_refines = false,
                        terminates = false;
};

/// The base of a `lexer_code`, which is the `Reader`. A token changes the lexer's state only once it is the one
/// that waits, so one that was read ahead can still be left for the scanner to read again. That also happens to
/// a token before which the scanner must give an INDENT, a DEDENT or an error.
template <class Reader, class Code, class Lexer, class Context>
struct state_code<Reader, Code, lexer_state<Lexer, Context>> {
  using frame = typename Code::frame;
  using regs = registers<frame>;
  using state = lexer_state<Lexer, Context>;
  static constexpr bool keeps_state = true, classifies = state::classifies, refines = state::refines;
  static constexpr bool only_refines = (Lexer::possible_roles & ~heard) == refinable;
  static constexpr bool terminates = state::has_terminators;
  using terminators = terminator_code<Reader, Code>;
  static constexpr bool may_be_unusual = state::has_modes || state::has_layout;

  LRK_DETAIL_INLINE static state& state_in(const frame& core) { return *static_cast<state*>(core.lexer_state); }
  LRK_DETAIL_INLINE static int roles_of(std::size_t lexeme) {
    return state::roles_of({}, static_cast<int>(lexeme));
  }
  LRK_DETAIL_INLINE static bool must_admit(const regs& r) {
    return LRK_DETAIL_UNLIKELY((roles_of(r.token) | (state::has_layout ? r.frame.is_unusual : 0)) != 0);
  }
  /// The token that was just scanned now waits. False if this has jumped to a hub that goes on with it, and the
  /// caller must return.
  LRK_DETAIL_INLINE static bool admits_at_once(const regs& r, [[maybe_unused]] bool is_shifted) {
    if constexpr ((Lexer::possible_roles & terminates_on_need) != 0)
      if (terminators::begins_line(r) && (!is_shifted || must_admit(r))) {
        r.jump(&hub_for<frame, typename terminators::first_of_line>);
        return false;
      }
    if (must_admit(r)) {
      r.jump(&hub_for<frame, admit>);
      return false;
    }
    if constexpr (terminates) terminators::pass(r, r.token);
    return true;
  }
  /// Under GLR, a soft keyword may be a name too.
  LRK_DETAIL_INLINE static bool forks_on(std::size_t token) {
    return Code::policy::follows_both_kinds && (roles_of(token) & Lexer::possible_roles & soft_keyword) != 0;
  }
  LRK_DETAIL_INLINE static bool is_unusual(const frame& core) {
    return may_be_unusual && LRK_DETAIL_UNLIKELY(core.is_unusual != 0);
  }
  LRK_DETAIL_INLINE static void look_at_state(frame& core) {
    core.is_unusual = state_in(core).mode() | int{state_in(core).begins_line({})};
  }

  /// Reads the next lexeme outside the main mode, or before the first token of a line.
  struct read_unusual {
    LRK_DETAIL_INLINE static void run(regs r) {
      state& kept = state_in(r.frame);
      r.frame.token_begin = r.at;
      if (!kept.begins_line({})) return r.jump(Reader::template hub<typename Reader::by_table>);
      if constexpr (state::has_layout)
        if (kept.mode() == main_mode && pass_blank_lines(r, kept.lines)) return Reader::read_main::run(r);
      Reader::give_up(r);
    }
  };

  /// The token that was scanned last now waits, and has a role or begins a line.
  struct admit {
    LRK_DETAIL_INLINE static void run(regs r) {
      const int roles = roles_of(r.token), lexeme = static_cast<int>(r.token);
      if constexpr (may_be_unusual) {
        state& kept = state_in(r.frame);
        if (LRK_DETAIL_UNLIKELY(((roles & ends_line) != 0 ? !kept.ends_statement() || kept.takes_lone_phrase()
                                                          : !kept.admits_token()) ||
                                kept.pass({}, lexeme, roles, Reader::waiting_span(r)) != no_fault)) {
          r.at = r.frame.token_begin;
          r.token = Code::unread;
          return r.leave();
        }
        look_at_state(r.frame);
      }
      if constexpr (classifies)
        if (!may_be_unusual || (roles & (soft_keyword | refinable)) != 0) {
          r.frame.scanned_kind = lexeme;
          r.token = classified(r);
        }
      if constexpr (terminates) terminators::pass(r, r.token);
      if (forks_on(r.token)) return r.leave();
      if constexpr (Code::reads_ahead)
        r.jump(Code::template hub<typename Code::read>);
      else
        Code::act_on_token(r);
    }
  };

  /// What `admit` does, for a lexer whose tokens have no other effect than to be refined. Those are too
  /// frequent to pay for a jump to a hub.
  LRK_DETAIL_INLINE static void refine(regs& r) {
    if (Lexer::is_refinable(static_cast<int>(r.token))) {
      r.frame.scanned_kind = static_cast<int>(r.token);
      r.token = classified(r);
    }
  }

  /// An action may have changed the kind of the token that waits. The reductions for its old kind then stay.
  struct classify_again {
    LRK_DETAIL_INLINE static void run(move_registers<frame> m) {
      const auto unstored_over = m.top[-1];
      regs r = Code::stored(m); // For a trial.
      r.token = classified(r);
      if (LRK_DETAIL_UNLIKELY(r.token != m.token)) return Code::act_on_token(r);
      m.top[-1] = unstored_over;
      Code::act_after_reduction(m);
    }
  };

private:
  /// Whether a line feed is the whole of a lexeme.
  static constexpr bool is_line_feed_alone() {
    const int after = state_after(Lexer{}, start_state, '\n');
    for (int c = 0; c < Lexer::class_count; ++c)
      if (Lexer::next.at[after * Lexer::class_count + c] != dead_state) return false;
    return Lexer::accept.at[after] == Lexer::rules.newline;
  }
  /// Passes blank lines, and measures the indentation of the next. False if the window ends, or if an INDENT or
  /// a DEDENT is due.
  LRK_DETAIL_INLINE static bool pass_blank_lines(regs& r, auto& lines) {
    constexpr bool passes_line_feeds = is_line_feed_alone();
    if (lines.phase == line_phase::changing) return false;
    for (;; ++r.at, lines.begin_line()) {
      if (lines.phase == line_phase::measuring) r.at = lines.measure(r.at, r.frame.end);
      if (!passes_line_feeds || r.at == r.frame.end || *r.at != '\n') break;
    }
    r.frame.token_begin = r.frame.measured = r.at;
    return r.at != r.frame.end;
  }

  LRK_DETAIL_INLINE static std::size_t classified(const regs& r) {
    const auto allowed = [&r](int terminal) {
      return Code::can_take(r.frame, r.top, static_cast<unsigned>(terminal));
    };
    return static_cast<unsigned>(
        state_in(r.frame).classify({}, r.frame.scanned_kind, Reader::waiting_text(r.frame, r.at), allowed));
  }
};

} // namespace lrk::detail
