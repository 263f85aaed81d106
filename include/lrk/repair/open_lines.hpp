// Finds the lines before which, by their indentation, something should have been closed.
#pragma once

#include <lrk/repair/checkpoint.hpp>
#include <lrk/support/indentation.hpp>

namespace lrk::detail {

/// Before the token with this index, the entry of the stack at `height` should perhaps have been popped.
struct line_to_close {
  std::size_t token = 0;
  int height = 0;
  bool is_certain = false;
};

/// A token on the stack belongs to a phrase that is still open. That phrase should end before the next line
/// that is indented no deeper than its own, unless that line goes on with it, as `}` and `else` do. So such a
/// line is only a *candidate*, and the token a *suspect*. It is *confirmed* if it is still on the stack at the
/// error, or at a line that is indented less: a missing closer makes each later one close the phrase inside its
/// own. Its candidates are *certain* if, at the error, it holds another phrase with an indented body that is
/// itself indented no deeper.
class open_lines {
public:
  /// How many entries on top of the stack are looked at.
  static constexpr int most_entries = 32;

  /// It begins at the token with the index `first_token`, after one that ends at `passed`, on a stack of
  /// `height` entries. `newline` is that terminal of the lexer, or 0.
  constexpr open_lines(std::string_view text, symbol_id newline, std::size_t first_token, std::size_t passed,
                       int height)
      : text_(text), newline_(newline), first_token_(first_token), passed_(passed), below_(height) {}

  /// Adds an entry that is on the stack from the beginning. Call it from the bottom up, and last for the top.
  constexpr void add_entry(std::optional<std::size_t> token_begin) {
    const std::optional<std::size_t> indent = token_begin ? indentation_at(text_, *token_begin) : std::nullopt;
    entries_.push({.indent = indent.value_or(0),
                   .is_open = indent.has_value(),
                   .has_body = indent && next_line_is_deeper(text_, *token_begin, *indent)});
    --below_;
  }

  constexpr void reduce(int length) {
    const int first = entries_.size - length;
    const std::size_t indent = length == 0 || first < 0 ? indent_on_top() : entries_.at[first].indent;
    for (int i = first < 0 ? 0 : first; i < entries_.size; ++i)
      if (entries_.at[i].has_body) end_body_of(entries_.at[i], first);
    if (first < 0) below_ += first;
    entries_.size = first < 0 ? 0 : first;
    entries_.push({.indent = indent});
  }

  constexpr void shift(symbol_id terminal, span where) {
    const std::size_t indent = where.empty() ? indent_on_top() : meet(terminal, where.begin);
    entries_.push({.indent = indent,
                   .token = token_++,
                   .line = line_,
                   .is_open = !where.empty() && terminal != newline_});
    if (where.empty()) return;
    boundary_ = token_;
    passed_ = where.end;
    follows_newline_ = terminal == newline_;
  }

  /// Call it for each token with text before it is shifted, and for the first at the error. Gives its
  /// indentation: that of its line, or else of the line on which the phrase before it began.
  constexpr std::size_t meet(symbol_id terminal, std::size_t begin) {
    const bool is_in_order = passed_ <= begin && begin <= text_.size();
    if (!is_in_order ||
        !(follows_newline_ || passed_ == 0 || holds_line_end(text_.substr(passed_, begin - passed_))))
      return indent_on_top();
    const std::size_t indent = indentation_at(text_, begin).value_or(0);
    if (!follows_newline_) note_line(terminal, indent);
    line_ = token_;
    return indent;
  }

  /// The latest `most` candidates of confirmed suspects, in the order of the text. Any that are certain come
  /// first.
  constexpr heap_column<line_to_close> lines(int most) {
    // What has no indented body is as likely a separator, so it counts only inside what has, or near the error.
    std::size_t first = token_ < horizon_tokens ? 0 : token_ - horizon_tokens;
    for (int i = 0; i < entries_.size; ++i)
      if (const entry& open = entries_.at[i]; open.suspect != no_suspect) {
        is_confirmed_.at[open.suspect] = true;
        if (open.has_body && open.token < first) first = open.token;
      }
    const token_interval certain = certain_tokens();
    heap_column<line_to_close> found;
    std::size_t latest_found = 0;
    for (int i = candidates_.size, others = 0; i-- != 0 && found.size != 2 * most;) {
      const candidate& each = candidates_.at[i];
      if (!is_confirmed_.at[each.suspect] || each.token == latest_found) continue;
      const bool is_certain = each.token > certain.after && each.token <= certain.last;
      if (is_certain || (each.token >= first && each.token > certain.last && others++ < most)) {
        latest_found = each.token;
        found.push({each.token - first_number + first_token_, each.height, is_certain});
      }
    }
    for (int low = 0, high = found.size - 1; low < high; ++low, --high)
      std::swap(found.at[low], found.at[high]);
    return found;
  }

private:
  static constexpr int no_suspect = -1, most_for_one_entry = 3;
  /// It numbers its tokens from this on, so that where it begins makes no difference. Any before them is number
  /// 0.
  static constexpr std::size_t first_number = 2;
  static constexpr std::size_t earlier_line = ~std::size_t{0}; ///< One that began before the first token.

  struct entry {
    std::size_t indent = 0, token = 0;
    std::size_t line = earlier_line; ///< The number of the first token of its line.
    bool is_open = false;            ///< It is a token with text.
    bool has_body = false;           ///< The line after it is indented deeper.
    bool has_body_ended = false;     ///< As an `if` has at its `else`.
    int suspect = no_suspect, candidates = 0;
    std::size_t first_candidate = 0;
    // Of its latest candidate. A line that begins alike, as each `case` does, is no further one.
    symbol_id last_terminal = no_symbol;
    std::size_t last_indent = 0;
  };
  struct token_interval {
    std::size_t after = 0, last = 0;
  };
  struct candidate : line_to_close {
    int suspect = 0;
  };

  std::string_view text_;
  symbol_id newline_;
  std::size_t first_token_;
  std::size_t token_ = first_number;    ///< The number of the next.
  std::size_t boundary_ = first_number; ///< The number after the latest token with text.
  std::size_t line_ = earlier_line;     ///< The number of the first token of the latest line.
  std::size_t passed_;
  bool follows_newline_ = false;
  int below_; ///< How many entries lie below `entries_`.
  heap_column<entry> entries_;
  heap_column<candidate> candidates_; ///< Those of one line from the innermost entry out.
  heap_column<bool> is_confirmed_;    ///< By suspect.

  constexpr std::size_t indent_on_top() const {
    return entries_.size == 0 ? 0 : entries_.at[entries_.size - 1].indent;
  }

  /// The token that opened a body is being popped. Tells the others of its line among the lowest `count`
  /// entries.
  constexpr void end_body_of(const entry& opener, int count) {
    for (int i = count - 1; i >= 0 && count - i <= most_entries; --i) {
      entry& open = entries_.at[i];
      if (!open.is_open) continue;
      if (open.line != opener.line || open.indent != opener.indent) return;
      open.has_body_ended = true;
    }
  }

  /// The numbers of the lowest suspect whose candidates are certain, and of the phrase in it that shows that;
  /// or empty.
  constexpr token_interval certain_tokens() const {
    const entry* outer = nullptr;
    for (int i = 0; i < entries_.size; ++i) {
      const entry& open = entries_.at[i];
      if (!open.is_open || !open.has_body || open.has_body_ended) continue;
      if (outer != nullptr && open.indent <= outer->indent && open.token >= outer->first_candidate)
        return {outer->token, open.token};
      if (open.suspect != no_suspect && (outer == nullptr || open.indent > outer->indent)) outer = &open;
    }
    return {};
  }

  /// A line with this indentation begins with `terminal`.
  constexpr void note_line(symbol_id terminal, std::size_t indent) {
    for (int i = entries_.size - 1; i >= 0 && entries_.size - i <= most_entries; --i) {
      entry& open = entries_.at[i];
      if (!open.is_open) continue;
      const bool is_of_last_line = open.token >= line_;
      if (is_of_last_line) open.has_body = indent > open.indent;
      if (open.indent < indent && !is_of_last_line) return; // The line is inside this, and so inside all below.
      // Where a body is not indented, only the line right after may be outside it.
      if (open.indent > indent || (open.indent == indent && (open.has_body || is_of_last_line)))
        add_candidate(i, terminal, indent);
    }
  }
  constexpr void add_candidate(int index, symbol_id terminal, std::size_t indent) {
    entry& open = entries_.at[index];
    if (open.suspect == no_suspect) {
      open.suspect = is_confirmed_.size;
      open.first_candidate = boundary_;
      is_confirmed_.push(false);
    }
    const bool ends_last_line = open.token + 1 == boundary_; // As a comma before a closer may.
    if (open.indent > indent && !ends_last_line) is_confirmed_.at[open.suspect] = true;
    if (open.candidates == most_for_one_entry || (open.last_terminal == terminal && open.last_indent == indent))
      return;
    candidates_.push({{boundary_, below_ + index + 1}, open.suspect});
    ++open.candidates;
    open.last_terminal = terminal;
    open.last_indent = indent;
  }
};

} // namespace lrk::detail
