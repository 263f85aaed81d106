// The tuned back end: the blocks of a program as code.
#pragma once

#include <lrk/lexer/byte_vector.hpp>
#include <lrk/lexer/scan_whole.hpp>
#include <lrk/parse/lookup.hpp>
#include <lrk/tuned/program.hpp>

namespace lrk::detail {

/// What a run keeps in memory.
template <class Parser, class Handler>
struct tuned_frame {
  using lexer = typename Parser::lexer_type;
  using state = typename Parser::syntax_type::state;
  static constexpr int state_count = Parser::syntax_type::state_count;
  /// How many metered hubs may pass before the run returns to its loop.
  static constexpr unsigned fuel = Parser::fixed_capacity != 0 ? 16 : 256;

  Handler handler;
  match_completer<lexer, Parser::fixed_capacity != 0> completer;
  state_stack<state, Parser::fixed_capacity> states{Parser::max_depth}; ///< Its `top` is stale while hubs run.
  const char* begin = nullptr;                                          ///< Of the current token.
  const char* match_end = nullptr;
  int match = 0; ///< The last lexeme that the current scan passed.

  // The registers, during a pause.
  const char* at;
  unsigned token = 0;

  // As an aggregate, g++ would clear all of it first, the stack's storage too.
  constexpr tuned_frame(Handler given, std::string_view text, std::size_t first)
      : handler(given), completer(text), at(text.data() + first) {
    states.top = states.first; // The first block pushes state 0.
  }
};

/// What a run keeps in registers: the arguments of each hub.
template <class Frame>
struct tuned_registers {
  const char* at;
  const char* end;
  typename Frame::state* top;
  Frame& frame;
  unsigned token; ///< The token that is held; while the general lexer runs, the row that waits for one.
  unsigned fuel;
};

/// A hub returns the hub to go on from, or else one of these.
constexpr int exit_with(run_status status) { return -1 - static_cast<int>(status); }

template <class Program, int Set>
using set_in =
    byte_test<Program::value.byte_sets.items.at[4 * Set], Program::value.byte_sets.items.at[4 * Set + 1],
              Program::value.byte_sets.items.at[4 * Set + 2], Program::value.byte_sets.items.at[4 * Set + 3]>;

/// `Program::value` is a `tuned_program`, and `Program::jumps` its rows as an array.
///
/// Templates cannot write `goto`, so each hub is a function that ends by calling the next, which optimisers
/// make a jump. Nothing relies on that: every cycle passes a *metered* hub, and when its fuel is spent the
/// run *pauses*, returning all the way to its loop. So the call stack is bounded whatever the input.
template <class Program, class Frame>
struct tuned_code {
  using lexer = typename Frame::lexer;
  using state = typename Frame::state;
  using registers = tuned_registers<Frame>;
  using hub_function = int (*)(const char*, const char*, state*, Frame&, unsigned, unsigned);
  static constexpr int refused = exit_with(run_status::refused);
  static constexpr int action_failed = exit_with(run_status::action_failed);

  template <int Block>
  LRK_DETAIL_NOINLINE static constexpr int hub(const char* at, const char* end, state* top, Frame& frame,
                                               unsigned token, unsigned fuel) {
    if constexpr (Program::value.metered.at[Block] != 0)
      if (LRK_DETAIL_UNLIKELY(--fuel == 0))
        return pause(at, end, top, frame, token,
                     std::integral_constant<unsigned, Program::value.hub_of.at[Block]>::value);
    return go<Block, false>({at, end, top, frame, token, fuel});
  }

  template <class Hubs>
  struct hub_table;
  template <int... Hub>
  struct hub_table<std::integer_sequence<int, Hub...>> {
    static constexpr hub_function at[sizeof...(Hub)] = {&hub<Program::value.hub_block.at[Hub]>...};
  };
  using hubs = hub_table<std::make_integer_sequence<int, Program::value.hub_block.size>>;

private:
  LRK_DETAIL_NOINLINE static constexpr int pause(const char* at, const char*, state* top, Frame& frame,
                                                 unsigned token, unsigned next) {
    frame.at = at, frame.states.top = top, frame.token = token;
    return static_cast<int>(next);
  }
  /// Where calls would certainly stay calls, every jump is a pause.
  LRK_DETAIL_INLINE static constexpr int jump(const registers& r, unsigned next) {
#if defined(__OPTIMIZE__)
    if (!std::is_constant_evaluated()) return hubs::at[next](r.at, r.end, r.top, r.frame, r.token, r.fuel);
#endif
    return pause(r.at, r.end, r.top, r.frame, r.token, next);
  }
  LRK_DETAIL_INLINE static constexpr void push(registers& r, state entered) {
    if (std::is_constant_evaluated()) std::construct_at(r.top);
    *r.top++ = entered;
  }

  /// Tries the cases from `Case` on: against a byte, or else against a token or a state. It takes two at a
  /// time, since the optimiser goes over the inlined code once more at each level.
  template <bool Bytes, int Case, int Last, int Otherwise>
  LRK_DETAIL_INLINE static constexpr int choose(const registers& r, unsigned value) {
    constexpr int second = Case + 1 < Last ? Case + 1 : Case;
    constexpr unsigned tests[] = {Program::value.case_test.at[Case], Program::value.case_test.at[second]};
    if constexpr (Bytes) {
      const auto byte = static_cast<unsigned char>(value);
      if (set_in<Program, tests[0]>::has(byte)) return go<Program::value.case_block.at[Case]>(r);
      if constexpr (second != Case)
        if (set_in<Program, tests[1]>::has(byte)) return go<Program::value.case_block.at[second]>(r);
    } else {
      if (value == tests[0]) return go<Program::value.case_block.at[Case]>(r);
      if constexpr (second != Case)
        if (value == tests[1]) return go<Program::value.case_block.at[second]>(r);
    }
    if constexpr (second + 1 == Last)
      return go<Otherwise>(r);
    else
      return choose<Bytes, second + 1, Last, Otherwise>(r, value);
  }

  /// Moves to the first byte of a token, or of a skip that is not a blank; false at the end of the text.
  LRK_DETAIL_INLINE static constexpr bool begin_token(registers& r) {
    if (LRK_DETAIL_UNLIKELY(r.at == r.end)) return false;
    if constexpr (constexpr int blanks = Program::value.blanks; blanks >= 0)
      if (set_in<Program, blanks>::has(static_cast<unsigned char>(*r.at))) {
        r.at = pass_over_blanks<set_in<Program, blanks>>(r.at + 1, r.end);
        if (LRK_DETAIL_UNLIKELY(r.at == r.end)) return false;
      }
    r.frame.begin = r.at;
    return true;
  }

  /// Goes on from a match of the general lexer that is known only now.
  LRK_DETAIL_INLINE static constexpr int deliver(registers r, lexeme_end found, unsigned start_hub) {
    r.at = found.end;
    if (found.lexeme > lexer::terminal_count) return jump(r, start_hub);
    const unsigned next = Program::jumps.at[r.token + static_cast<unsigned>(found.lexeme)];
    r.token = static_cast<unsigned>(found.lexeme);
    return jump(r, next);
  }

  LRK_DETAIL_COLD static constexpr int scan_slowly(const char* at, const char* end, state* top, Frame& frame,
                                                   unsigned row, unsigned start_hub) {
    const lexeme_end found = frame.completer.scan(at);
    const auto lexeme = static_cast<unsigned>(found.lexeme);
    return found.lexeme > lexer::terminal_count
               ? pause(found.end, end, top, frame, row, start_hub)
               : pause(found.end, end, top, frame, lexeme, Program::jumps.at[row + lexeme]);
  }

  /// The stack is full on the way into `Block`. It is made deeper, and the run pauses to try again.
  LRK_DETAIL_COLD static constexpr int deepen(const char* at, const char* end, state* top, Frame& frame,
                                              unsigned token, unsigned retry) {
    pause(at, end, top, frame, token, retry);
    return frame.states.deepen() ? static_cast<int>(retry) : refused;
  }

  template <int Block, bool Jumps = (Program::value.hub_of.at[Block] >= 0)>
    requires Jumps
  LRK_DETAIL_INLINE static constexpr int go(const registers& r) {
    return jump(r, std::integral_constant<unsigned, Program::value.hub_of.at[Block]>::value);
  }

  /// The code of a block.
  template <int Block, bool Jumps = (Program::value.hub_of.at[Block] >= 0)>
    requires(!Jumps)
  LRK_DETAIL_INLINE static constexpr int go([[maybe_unused]] registers r) {
    using enum block_kind;
    constexpr auto kind = static_cast<block_kind>(Program::value.blocks.items.at[3 * Block]);
    [[maybe_unused]] constexpr int subject = Program::value.blocks.items.at[3 * Block + 1];
    [[maybe_unused]] constexpr int operand = Program::value.operand.at[Block];
    [[maybe_unused]] constexpr int next = Program::value.otherwise.at[Block];
    [[maybe_unused]] constexpr int at_end = Program::value.at_end.at[Block];
    [[maybe_unused]] constexpr int row = Program::value.row.at[Block];
    [[maybe_unused]] constexpr int first = Program::value.case_start.at[Block];
    [[maybe_unused]] constexpr int last = Program::value.case_start.at[Block + 1];
    [[maybe_unused]] constexpr int own_hub = Program::value.hub_of.at[Block];
    if constexpr (kind == shift || (kind == reduce && operand == 0))
      if (LRK_DETAIL_UNLIKELY(r.top == r.frame.states.limit))
        return deepen(r.at, r.end, r.top, r.frame, r.token, own_hub);
    if constexpr (kind == enter) {
      if (operand != 0 || std::is_constant_evaluated())
        push(r, subject);
      else
        ++r.top;
      return go<next>(r);
    } else if constexpr (kind == peek) {
      if (!begin_token(r)) return go<at_end>(r);
      if constexpr (first == last)
        return go<next>(r);
      else
        return choose<true, first, last, next>(r, static_cast<unsigned char>(*r.at));
    } else if constexpr (kind == read) {
      r.token = operand;
      return go<next>(r);
    } else if constexpr (kind == decide && row >= 0) {
      return jump(r, Program::jumps.at[row + r.token]);
    } else if constexpr (kind == go_to && row >= 0) {
      const unsigned uncovered = r.top[-1];
      const unsigned actions = Program::jumps.at[row + Frame::state_count + uncovered];
      push(r, static_cast<state>(Program::jumps.at[row + uncovered]));
      if constexpr (next == no_block) {
        return jump(r, Program::jumps.at[actions + r.token]);
      } else {
        r.token = actions;
        return go<next>(r);
      }
    } else if constexpr ((kind == decide || kind == go_to) && first == last) {
      return go<next>(r);
    } else if constexpr (kind == decide || kind == go_to) {
      return choose<false, first, last, next>(r, kind == decide ? r.token : r.top[-1]);
    } else if constexpr (kind == shift) {
      if (LRK_DETAIL_UNLIKELY(!r.frame.handler.shift(operand, r.frame.begin, r.at))) return action_failed;
      return go<next>(r);
    } else if constexpr (kind == reduce) {
      r.top -= operand;
      if (LRK_DETAIL_UNLIKELY(!r.frame.handler.reduce(subject, operand))) return action_failed;
      return go<next>(r);
    } else if constexpr (kind == start) {
      if (!begin_token(r)) return go<at_end>(r);
      if (LRK_DETAIL_UNLIKELY(r.frame.completer.takes_over()))
        return scan_slowly(r.at, r.end, r.top, r.frame, r.token, own_hub);
      return jump(r, Program::jumps.at[row + static_cast<unsigned char>(*r.at)]);
    } else if constexpr (kind == lex) {
      ++r.at;
      if constexpr (operand >= 0)
        r.at = pass_over<set_in<Program, operand>, (set_in<Program, operand>::size <= 16 ? 2 : 1)>(r.at, r.end);
      if constexpr (at_end != no_block) r.frame.match = at_end, r.frame.match_end = r.at;
      if constexpr (first == last)
        return go<next>(r);
      else
        return LRK_DETAIL_UNLIKELY(r.at == r.end)
                   ? go<next>(r)
                   : choose<true, first, last, next>(r, static_cast<unsigned char>(*r.at));
    } else if constexpr (kind == name) {
      const char* const begin = r.at;
      r.at = pass_over<set_in<Program, operand>, 0>(r.at + 1, r.end);
      const word_bytes spelled = load_word(begin, r.at, r.end);
      constexpr word multiplier = Program::value.keywords.multiplier;
      constexpr int bits = Program::value.keywords.bits;
      const unsigned keyword = Program::keyword_slots.at[spelled.hash(multiplier, bits)];
      const bool same = ((Program::keyword_low.at[keyword] ^ spelled.low) |
                         (Program::keyword_high.at[keyword] ^ spelled.high)) == 0;
      const unsigned lexeme = Program::keyword_lexeme.at[keyword];
      const unsigned waiting_row = r.token;
      r.token = same ? lexeme : at_end;
      return jump(r, Program::jumps.at[waiting_row + r.token]);
    } else if constexpr (kind == back_up) {
      // A match of an earlier token ends no later than this one begins.
      const bool matched = r.frame.match != 0 && r.frame.match_end > r.frame.begin;
      const bool far_back =
          lexer::backs_up_far && matched && static_cast<std::size_t>(r.at - r.frame.match_end) > short_backup;
      r.at = matched ? r.frame.match_end : r.at;
      if constexpr (subject != any_goal)
        return matched ? go<next>(r) : refused;
      else
        return deliver(r,
                       r.frame.completer.complete({far_back  ? far_backup
                                                   : matched ? r.frame.match
                                                             : lexer::terminal_count,
                                                   r.at},
                                                  r.frame.begin, r.end),
                       std::integral_constant<unsigned, Program::value.hub_of.at[next]>::value);
    } else if constexpr (kind == found && next != no_block) {
      return deliver(r, r.frame.completer.complete({subject, r.at}, r.frame.begin, r.end),
                     std::integral_constant<unsigned, Program::value.hub_of.at[next]>::value);
    } else if constexpr (kind == found) {
      return deliver(r, {subject, r.at}, 0);
    } else {
      return kind == accept ? exit_with(run_status::accepted) : refused;
    }
  }
};

/// Parses `text` from byte `first`, and stops at the first error.
template <class Parser, class Program, class Handler>
constexpr run_status run_tuned(std::string_view text, std::size_t first, Handler handler) {
  using frame_type = tuned_frame<Parser, Handler>;
  frame_type frame(handler, text, first);
  int hub = 0;
  do
    hub = tuned_code<Program, frame_type>::hubs::at[hub](frame.at, text.data() + text.size(), frame.states.top,
                                                         frame, frame.token, frame_type::fuel);
  while (hub >= 0);
  return static_cast<run_status>(-1 - hub);
}

} // namespace lrk::detail
