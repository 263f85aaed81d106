// The tuned back end: the blocks of a program as code, inlined into one loop.
#pragma once

#include "../lexer/byte_vector.hpp"
#include "../lexer/scan_whole.hpp"
#include "../parse/lookup.hpp"
#include "program.hpp"

namespace lrk::detail {

/// What the blocks work on. Once they are inlined, each member is a local variable.
template <class Parser, class Handler>
struct tuned_registers {
  using lexer = typename Parser::lexer_type;
  using state = typename Parser::syntax_type::state;
  using states_type = state_stack<state, Parser::fixed_capacity>;
  using completer_type = match_completer<lexer, Parser::fixed_capacity != 0>;

  const char* at;
  const char* end;
  state* top;
  states_type& states; ///< Its own `top` is brought up to date only when it grows.
  completer_type& completer;
  Handler handler;
  const char* begin = nullptr; ///< Of the current token.
  const char* match_end = nullptr;
  int match = 0; ///< The last lexeme that the current scan passed.
  unsigned token = 0;
  unsigned row = 0; ///< Of the state that waits for the general lexer.

  LRK_DETAIL_COLD static constexpr state* deepen(states_type& states) {
    states.top = states.limit;
    return states.deepen() ? states.top : nullptr;
  }
  LRK_DETAIL_INLINE constexpr bool has_room() {
    return !LRK_DETAIL_UNLIKELY(top == states.limit) || (top = deepen(states)) != nullptr;
  }
};

/// A block returns the next hub, or else one of these.
constexpr int exit_with(run_status status) { return -1 - static_cast<int>(status); }

template <class Program, int Set>
using set_in =
    byte_test<Program::value.byte_sets.items.at[4 * Set], Program::value.byte_sets.items.at[4 * Set + 1],
              Program::value.byte_sets.items.at[4 * Set + 2], Program::value.byte_sets.items.at[4 * Set + 3]>;

/// `Program::value` is a `tuned_program`, and `Program::jumps` its rows as an array.
template <class Program, class Registers>
struct tuned_code {
  using lexer = typename Registers::lexer;
  static constexpr int refused = exit_with(run_status::refused);
  static constexpr int action_failed = exit_with(run_status::action_failed);

  template <int Block>
  LRK_DETAIL_INLINE static constexpr int go(Registers& r) {
    if constexpr (constexpr int hub = Program::value.hub_of.at[Block]; hub >= 0)
      return hub;
    else
      return run<Block>(r);
  }

  /// Tries some cases against a byte, or else against a token or a state. If one holds, `hub` is where it led.
  template <bool Bytes, int First, int... Case>
  LRK_DETAIL_INLINE static constexpr bool choose([[maybe_unused]] Registers& r, [[maybe_unused]] int& hub,
                                                 [[maybe_unused]] unsigned value,
                                                 std::integer_sequence<int, Case...>) {
    if constexpr (Bytes)
      return (
          (set_in<Program, Program::value.case_test.at[First + Case]>::has(static_cast<unsigned char>(value)) &&
           (hub = go<Program::value.case_block.at[First + Case]>(r), true)) ||
          ...);
    else
      return ((value == std::integral_constant<unsigned, Program::value.case_test.at[First + Case]>::value &&
               (hub = go<Program::value.case_block.at[First + Case]>(r), true)) ||
              ...);
  }

  /// Moves to the first byte of a token or a skip that is not a blank; false at the end of the text.
  LRK_DETAIL_INLINE static constexpr bool begin_token(Registers& r) {
    if (LRK_DETAIL_UNLIKELY(r.at == r.end)) return false;
    if constexpr (constexpr int blanks = Program::value.blanks; blanks >= 0)
      if (set_in<Program, blanks>::has(static_cast<unsigned char>(*r.at))) {
        r.at = pass_over<set_in<Program, blanks>, true>(r.at + 1, r.end);
        if (LRK_DETAIL_UNLIKELY(r.at == r.end)) return false;
      }
    r.begin = r.match_end = r.at;
    r.match = lexer::terminal_count;
    return true;
  }

  /// Goes on from a match of the general lexer that is known only now.
  LRK_DETAIL_INLINE static constexpr int deliver(Registers& r, lexeme_end found, int start_hub) {
    r.at = found.end;
    r.token = static_cast<unsigned>(found.lexeme);
    return found.lexeme > lexer::terminal_count ? start_hub : Program::jumps.at[r.row + r.token];
  }

  template <int Block>
  LRK_DETAIL_INLINE static constexpr int run([[maybe_unused]] Registers& r) {
    using enum block_kind;
    constexpr auto kind = static_cast<block_kind>(Program::value.blocks.items.at[3 * Block]);
    [[maybe_unused]] constexpr int subject = Program::value.blocks.items.at[3 * Block + 1];
    [[maybe_unused]] constexpr int operand = Program::value.operand.at[Block];
    [[maybe_unused]] constexpr int next = Program::value.otherwise.at[Block];
    [[maybe_unused]] constexpr int at_end = Program::value.at_end.at[Block];
    [[maybe_unused]] constexpr int row = Program::value.row.at[Block];
    [[maybe_unused]] constexpr int first = Program::value.case_start.at[Block];
    [[maybe_unused]] constexpr int last = Program::value.case_start.at[Block + 1];
    [[maybe_unused]] constexpr std::make_integer_sequence<int, last - first> cases;
    [[maybe_unused]] int hub = 0;
    if constexpr (kind == enter) {
      if (std::is_constant_evaluated()) std::construct_at(r.top);
      if constexpr (operand != 0) *r.top = subject;
      ++r.top;
      return go<next>(r);
    } else if constexpr (kind == peek) {
      if (!begin_token(r)) return go<at_end>(r);
      return choose<true, first>(r, hub, static_cast<unsigned char>(*r.at), cases) ? hub : go<next>(r);
    } else if constexpr (kind == read) {
      r.row = operand;
      return go<next>(r);
    } else if constexpr (kind == decide || kind == go_to) {
      if constexpr (row >= 0)
        return Program::jumps.at[row + (kind == decide ? r.token : r.top[-1])];
      else
        return choose<false, first>(r, hub, kind == decide ? r.token : r.top[-1], cases) ? hub : go<next>(r);
    } else if constexpr (kind == shift) {
      if (!r.has_room()) return refused;
      if (LRK_DETAIL_UNLIKELY(!r.handler.shift(operand, r.begin, r.at))) return action_failed;
      return go<next>(r);
    } else if constexpr (kind == reduce) {
      r.top -= operand;
      if (operand == 0 && !r.has_room()) return refused;
      if (LRK_DETAIL_UNLIKELY(!r.handler.reduce(subject, operand))) return action_failed;
      return go<next>(r);
    } else if constexpr (kind == start) {
      if (!begin_token(r)) return go<at_end>(r);
      if (LRK_DETAIL_UNLIKELY(r.completer.takes_over()))
        return deliver(r, r.completer.scan(r.at),
                       std::integral_constant<int, Program::value.hub_of.at[Block]>::value);
      return Program::jumps.at[row + static_cast<unsigned char>(*r.at)];
    } else if constexpr (kind == lex) {
      ++r.at;
      if constexpr (operand >= 0) r.at = pass_over<set_in<Program, operand>, false>(r.at, r.end);
      if constexpr (at_end != no_block) r.match = at_end, r.match_end = r.at;
      if constexpr (first != last)
        if (!LRK_DETAIL_UNLIKELY(r.at == r.end) &&
            choose<true, first>(r, hub, static_cast<unsigned char>(*r.at), cases))
          return hub;
      return go<next>(r);
    } else if constexpr (kind == back_up && subject != any_goal) {
      if (r.match_end == r.begin) return refused;
      r.at = r.match_end;
      return go<next>(r);
    } else if constexpr (kind == back_up) {
      const bool far = lexer::backs_up_far && static_cast<std::size_t>(r.at - r.match_end) > short_backup;
      return deliver(r, r.completer.complete({far ? far_backup : r.match, r.match_end}, r.begin, r.end),
                     go<next>(r));
    } else if constexpr (kind == found && next != no_block) {
      return deliver(r, r.completer.complete({subject, r.at}, r.begin, r.end), go<next>(r));
    } else if constexpr (kind == found) {
      r.token = subject;
      return Program::jumps.at[r.row + subject];
    } else {
      return kind == accept ? exit_with(run_status::accepted) : refused;
    }
  }

  /// Runs hub `hub`. Optimisers turn the comparisons into a jump table, and most jumps into direct ones.
  template <int Base, int... Hub>
  LRK_DETAIL_INLINE static constexpr bool dispatch(Registers& r, int& hub, std::integer_sequence<int, Hub...>) {
    const int wanted = hub;
    if (((wanted == Base + Hub && (hub = run<Program::value.hub_block.at[Base + Hub]>(r), true)) || ...))
      return true;
    if constexpr (constexpr int rest = Base + sizeof...(Hub); rest < Program::value.hub_block.size)
      return dispatch<rest>(r, hub, hubs_from<rest>());
    else
      return false;
  }

#if defined(__clang__)
  static constexpr int longest_fold = 200;
#else
  static constexpr int longest_fold = 1 << 20;
#endif
  template <int Base, int Rest = Program::value.hub_block.size - Base>
  using hubs_from = std::make_integer_sequence<int, (Rest < longest_fold ? Rest : longest_fold)>;
};

/// Parses `text` from byte `first`, and stops at the first error.
template <class Parser, class Program, class Handler>
LRK_DETAIL_INLINE constexpr run_status run_tuned(std::string_view text, std::size_t first, Handler handler) {
  using registers = tuned_registers<Parser, Handler>;
  using code = tuned_code<Program, registers>;
  typename registers::states_type states(Parser::max_depth);
  typename registers::completer_type completer(text);
  registers r{text.data() + first, text.data() + text.size(), states.first, states, completer, handler};
  int hub = 0;
  while (code::template dispatch<0>(r, hub, typename code::template hubs_from<0>())) {
  }
  return static_cast<run_status>(-1 - hub);
}

} // namespace lrk::detail
