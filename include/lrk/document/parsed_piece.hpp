// A stretch of a document's parse, and what it depends on.
#pragma once

#include <algorithm>
#include <memory>

#include <lrk/document/saved_parse.hpp>
#include <lrk/tree/repaired_log.hpp>

namespace lrk::detail {

/// A repair and the assembler ask how lines are indented, which depends on the text this near a token.
inline constexpr std::size_t line_margin = 2 * indentation_reach + 2;

/// How many of each thing a log has at some time.
struct log_size {
  std::size_t moves = 0, tokens = 0, deleted = 0;
};
inline log_size size_of(const repaired_log& log) {
  return {log.move_count(), log.token_count(), log.deleted.size()};
}

// In these two, `shift` is added to each offset, and may wrap around.

inline void shift_all(std::vector<scanned_token>& tokens, std::size_t shift) {
  for (scanned_token& token : tokens) token.where = {token.where.begin + shift, token.where.end + shift};
}
/// Fills a log that has no moves with a part of another.
inline void copy_log(repaired_log& to, const repaired_log& from, log_size first, log_size last,
                     std::size_t shift) {
  to.moves.fill_from(from.moves.first + first.moves, from.moves.first + last.moves);
  to.tokens.fill_from(from.tokens.first + first.tokens, from.tokens.first + last.tokens);
  to.deleted.insert(to.deleted.end(), from.deleted.data() + first.deleted, from.deleted.data() + last.deleted);
  if (shift == 0) return;
  shift_all(to.deleted, shift);
  auto* token = to.tokens.first;
  for (const logged_move* move = to.moves.first; move != to.moves.top; ++move) {
    if (move->is_shift())
      *token = {static_cast<concrete_index>(token->begin + shift),
                static_cast<concrete_index>(token->end + shift)};
    if (!move->is_reduction() && !move->is_giving_up()) ++token;
  }
}

/// All that a repair asks of the text around a token on the stack.
struct token_line {
  std::optional<std::size_t> indentation;
  bool has_body = false; ///< The next line is indented deeper.
  bool has_next_token = false;

  bool operator==(const token_line&) const = default;
};
inline std::vector<token_line> lines_of(const token_begins& begins, std::string_view text) {
  std::vector<token_line> lines;
  std::size_t before = 0;
  for (const std::optional<std::size_t> begin : begins) {
    if (!begin) continue;
    if (!lines.empty()) lines.back().has_next_token = are_on_one_line(text, before, *begin);
    const std::optional<std::size_t> indentation = indentation_at(text, *begin);
    lines.push_back({indentation, indentation && next_line_is_deeper(text, *begin, *indentation)});
    before = *begin;
  }
  return lines;
}

/// The moves from one saved parse to the next, or to the end.
struct parsed_piece {
  saved_parse start;
  std::size_t start_window = 0;   ///< A parse that is shown the text up to here pauses at the `start`.
  span read;                      ///< The text that the moves depend on.
  std::size_t looked_back_to = 0; ///< A repair has seen the moves of the pieces from this offset on.
  /// Of the tokens on the stack at the start, if a repair may have seen those: it has one, or begins at a
  /// floor.
  std::vector<token_line> stack_lines;

  repaired_log log;
  std::size_t logged_at = 0;        ///< The offset of the `start` when the log was made.
  std::vector<error> errors;        ///< Without lines and columns.
  std::optional<rule_id> last_rule; ///< Only of a last piece, if the parse has accepted.

  /// Whether the same `start` still leads to the same moves, unless those of earlier pieces have changed.
  bool survives(const text_edit& edit, std::string_view new_text) const {
    if (edit.touches(read)) return false;
    const auto is_near = [&](std::optional<std::size_t> begin) {
      return begin && edit.touches(widened({*begin, *begin}, line_margin, line_margin));
    };
    if (stack_lines.empty() || std::none_of(start.begins.begin(), start.begins.end(), is_near)) return true;
    saved_parse moved = start;
    moved.follow(edit);
    return lines_of(moved.begins, new_text) == stack_lines;
  }

  /// For an edit that it `survives`.
  void follow(const text_edit& edit) {
    if (read.end < edit.removed.begin) return;
    start.follow(edit);
    start_window = edit.moved(start_window);
    read = {edit.moved(read.begin), edit.moved(read.end)};
    looked_back_to = edit.moved(looked_back_to);
    for (error& problem : errors) {
      const std::optional<std::size_t> opener = problem.opener();
      error_fields& fields = error_access::fields_of(problem);
      fields.where = {edit.moved(fields.where.begin), edit.moved(fields.where.end)};
      if (!opener) continue;
      const int note_bytes = std::exchange(fields.message.note_bytes, 0);
      fields.message.annotate_opener(edit.moved(*opener));
      fields.message.note_bytes = note_bytes;
    }
  }
};

} // namespace lrk::detail
