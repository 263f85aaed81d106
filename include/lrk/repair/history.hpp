// How far before an error a repair looks.
#pragma once

#include <lrk/repair/floor.hpp>
#include <lrk/support/indentation.hpp>

namespace lrk::detail {

/// A repair's *history* is the moves that it may look at. It depends on none before this place in the log.
struct history_start : log_place {
  bool is_at_floor = false;
  std::size_t passed = 0; ///< Where the token before it ends.
  int height = 0;         ///< Of the stack there.
  int unchanged = 0;      ///< How many entries of that stack are still on it at the error.
};

/// Where the lowest token on the stack begins that should have been closed by now: the line after it is
/// indented deeper, but a later one is not, which has the error or another token on the stack.
template <class Stacks>
constexpr std::optional<std::size_t> overdue_token(const Stacks& stacks, const shifted_tokens& shifted,
                                                   std::string_view text, std::size_t error_begin) {
  constexpr int most_entries = 128;
  constexpr std::size_t unknown = ~std::size_t{0};
  std::optional<std::size_t> overdue;
  std::size_t next_begin = error_begin, least_later = unknown;
  std::size_t line_indent = indentation_at(text, error_begin).value_or(unknown);
  if (error_begin >= text.size()) least_later = 0;
  for (int height = stacks.real(); height > 1 && stacks.real() - height < most_entries; --height) {
    if (stacks.symbol_of(stacks.top(height)) >= stacks.terminal_count) continue;
    const std::size_t begin = shifted.begin_of(static_cast<std::size_t>(height - 1));
    const std::optional<std::size_t> indent = indentation_at(text, begin);
    if (!indent || begin > next_begin) continue;
    if (!are_on_one_line(text, begin, next_begin) && line_indent < least_later) least_later = line_indent;
    if (least_later <= *indent && next_line_is_deeper(text, begin, *indent)) overdue = begin;
    next_begin = begin;
    line_indent = *indent;
  }
  return overdue;
}

/// It begins `horizon_tokens` before the `overdue` token, or else before the error; but not before the floor.
template <class Stacks, class Sink, class Lexer>
constexpr history_start find_history(const Stacks& stacks, const Sink& sink, const floor_place<Lexer>& floor,
                                     std::optional<std::size_t> overdue) {
  constexpr std::size_t most_tokens = 1 << 15;
  history_start history{
      {sink.token_count(), sink.move_count()}, true, floor.passed, stacks.real(), stacks.real()};
  for (int margin = horizon_tokens; history.moves != floor.moves; --history.moves) {
    const auto made = sink.move_at(history.moves - 1);
    if (!made.is_reduction()) {
      const span where = sink.token_at(history.tokens - 1);
      if (margin == 0 || sink.token_count() - history.tokens == most_tokens) {
        history.is_at_floor = false;
        history.passed = where.end;
        break;
      }
      if (!overdue || where.begin < *overdue) --margin;
      --history.tokens;
    }
    --history.height;
    if (history.height < history.unchanged) history.unchanged = history.height;
    if (made.is_reduction()) history.height += stacks.length_of(made.subject());
  }
  return history;
}

} // namespace lrk::detail
