// The back end that walks the packed tables.
#pragma once

#include <lrk/lexer/scan_whole.hpp>
#include <lrk/parse/lookup.hpp>

namespace lrk::detail {

/// Parses `text` from byte `first` with one token of lookahead, and stops at the first error.
template <class Parser, class Handler>
constexpr run_status run_by_table(std::string_view text, std::size_t first, Handler handler) {
  using lexer = typename Parser::lexer_type;
  constexpr typename Parser::syntax_type syntax;
  constexpr int unread = -1;
  state_stack<typename Parser::syntax_type::state, Parser::fixed_capacity> states(Parser::max_depth);
  match_completer<lexer, Parser::fixed_capacity != 0> completer(text);
  const char* const end = text.data() + text.size();
  const char* begin = nullptr;
  lexeme_end next{unread, text.data() + first};
  for (state_id state = 0;;) {
    if (next.lexeme == unread && syntax.base.at[state] != 0) do {
        begin = next.end;
        next = begin == end             ? lexeme_end{end_of_input, end}
               : completer.takes_over() ? completer.scan(begin)
                                        : completer.complete(match_by_table<lexer>(begin, end), begin, end);
      } while (next.lexeme > lexer::terminal_count);
    const action_code action = action_of(syntax, state, next.lexeme);
    if (action > 0) {
      state = action;
      if (!states.enter(state)) return run_status::refused;
      if (!handler.shift(next.lexeme, begin, next.end)) return run_status::action_failed;
      next.lexeme = unread;
    } else if (action < accept_action) {
      const rule_id rule = -1 - action;
      const int length = syntax.rule_length.at[rule];
      states.top -= length;
      state = goto_of(syntax, states.top[-1], rule);
      if (!states.enter(state)) return run_status::refused;
      if (!handler.reduce(rule, length)) return run_status::action_failed;
    } else {
      return action == accept_action ? run_status::accepted : run_status::refused;
    }
  }
}

} // namespace lrk::detail
