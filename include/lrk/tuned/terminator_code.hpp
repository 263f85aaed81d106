// What tuned code does for a lexer with a terminator.
#pragma once

#include <lrk/lexer/byte_vector.hpp>
#include <lrk/lexer/stateful_scanner.hpp>
#include <lrk/tuned/hub.hpp>

namespace lrk::detail {

/// `Reader` is the `lexer_code`. It keeps the scanner's `terminator_state` up to date, and does as the scanner
/// does at a skip with a line end and at the first token of a line. The end of input is left to the scanner.
template <class Reader, class Code>
struct terminator_code {
  using frame = typename Code::frame;
  using regs = registers<frame>;
  using lexer = typename frame::parser_type::lexer_type;
  static constexpr bool on_need = (lexer::possible_roles & terminates_on_need) != 0;
  static constexpr auto terminator = static_cast<std::size_t>(lexer::rules.terminator);

  /// `token` has become the one that waits. An automatic terminator comes here only if it was read ahead.
  LRK_DETAIL_INLINE static void pass(const regs& r, std::size_t token) {
    const bool is_automatic = Code::reads_ahead && Reader::waiting_span(r).empty() && token == terminator;
    state_in(r).enter(is_automatic ? statement_phase::terminated
                                   : state_in(r).phase_after(lexer::rules, static_cast<int>(token)));
  }

  /// The skip from `token_begin` to `r.at` has been scanned. False if it has jumped, and the caller must
  /// return.
  LRK_DETAIL_INLINE static bool pass_skip(const regs& r) {
    const char* const begin = r.frame.token_begin;
    if (!minds_line_end(r) || !holds_line_end({begin, static_cast<std::size_t>(r.at - begin)})) return true;
    if (state_in(r).phase != statement_phase::may_end) {
      state_in(r).phase = statement_phase::new_line;
      return true;
    }
    r.jump(&hub_for<frame, terminate>);
    return false;
  }

  /// Moves `at` past its run of `Blanks`, if that is known at a glance to hold no line end. Otherwise it jumps
  /// to `pass_blanks` and gives false, and the caller must return.
  template <class Blanks, bool Whole>
  LRK_DETAIL_INLINE static bool pass_plain_blanks(const regs& r, const char*& at) {
    const char* const end = r.frame.end;
    if constexpr (!Blanks::has('\n') && !Blanks::has('\r')) {
      at = pass_over_blanks<Blanks>(at + 1, end);
    } else if (*at == ' ' && (at + 1 == end || !Blanks::has(static_cast<unsigned char>(at[1])))) {
      ++at;
    } else {
      r.jump(&hub_for<frame, pass_blanks<Blanks, Whole>>);
      return false;
    }
    return true;
  }

  /// Passes the run of `Blanks` at `r.at`, unless that is a terminator.
  template <class Blanks, bool Whole>
  struct pass_blanks {
    LRK_DETAIL_INLINE static void run(regs r) {
      const char* const end = r.frame.end;
      const char* at = r.at;
      r.frame.token_begin = at;
      if (minds_line_end(r)) {
        while (at != end && !is_line_end(*at) && Blanks::has(static_cast<unsigned char>(*at))) ++at;
        if (at != end && is_line_end(*at) && Blanks::has(static_cast<unsigned char>(*at))) {
          if (state_in(r).phase == statement_phase::may_end) return terminate_at(r, at);
          state_in(r).phase = statement_phase::new_line;
        }
      }
      r.at = pass_over_blanks<Blanks>(at, end);
      if (LRK_DETAIL_UNLIKELY(r.at == end)) return Reader::give_up(r);
      Reader::read_after_blanks(r);
    }

  private:
    /// The terminator lies where the skip begins that holds the line end.
    LRK_DETAIL_INLINE static void terminate_at(const regs& r, const char* line_end) {
      constexpr char blank = Blanks::has('\n') ? '\n' : '\r';
      constexpr bool is_one_skip =
          state_after(lexer{}, state_after(lexer{}, start_state, blank), blank) != dead_state;
      if (!is_one_skip) r.frame.token_begin = line_end;
      if (!Whole && pass_over_blanks<Blanks>(line_end, r.frame.end) == r.frame.end) return Reader::give_up(r);
      terminate::run(r);
    }
  };

  /// Whether the token that was just scanned may need a terminator before it. If so, jump to `first_of_line`.
  LRK_DETAIL_INLINE static bool begins_line(const regs& r) {
    return LRK_DETAIL_UNLIKELY(state_in(r).phase == statement_phase::new_line);
  }
  struct first_of_line {
    LRK_DETAIL_INLINE static void run(regs r) {
      if (Reader::roles_of(r.token) != 0) return Reader::give_up(r);
      if (needs_terminator(r)) return terminate::run(r);
      pass(r, r.token);
      Code::act_on_token(r);
    }
  };

private:
  LRK_DETAIL_INLINE static auto& state_in(const regs& r) { return Reader::state_in(r.frame).terminators; }
  LRK_DETAIL_INLINE static bool minds_line_end(const regs& r) {
    const statement_phase phase = state_in(r).phase;
    return phase == statement_phase::may_end || (on_need && phase == statement_phase::goes_on);
  }

  /// Whether the parser can take the terminator and not the token. Both mostly cause the same reductions, after
  /// which one of them is shifted. To follow those costs far less than two trials.
  LRK_DETAIL_INLINE static bool needs_terminator(const regs& r) {
    using syntax = typename Code::syntax;
    const auto* top = r.top - 1; // Where `state` would lie.
    for (std::size_t state = Code::state_in(r);;) {
      const std::ptrdiff_t own = Code::lookup::action(state, r.token),
                           other = Code::lookup::action(state, terminator);
      if (Code::is_shift(own)) return false;
      if (own == error_action && Code::is_shift(other) && !Code::policy::follows_both_kinds) return true;
      const auto rule = static_cast<rule_id>(-1 - own);
      if (own != other || own >= accept_action || syntax::rule_length.at[rule] == 0) break;
      top -= syntax::rule_length.at[rule] - 1;
      state = static_cast<std::size_t>(goto_of(syntax{}, top[-1], rule));
    }
    return !Code::can_take(r.frame, r.top, r.token) && Code::can_take(r.frame, r.top, terminator);
  }

  /// Gives an empty terminator at `token_begin`.
  struct terminate {
    LRK_DETAIL_INLINE static void run(regs r) {
      if (Reader::roles_of(terminator) != 0 || Reader::state_in(r.frame).takes_lone_phrase())
        return Reader::give_up(r);
      r.at = r.frame.token_begin;
      if constexpr (Code::reads_ahead) {
        Code::found(r, terminator);
      } else {
        state_in(r).enter(statement_phase::terminated);
        r.token = terminator;
        Code::act_on_token(r);
      }
    }
  };
};

} // namespace lrk::detail
