// Lays tokens out as a text.
#pragma once

#include <string>

#include <lrk/lexer/mode_stack.hpp>
#include <lrk/report/numbered.hpp>

namespace lrk::detail {

struct spelled_token {
  std::string text;
  bool begins_line = false; ///< It matches only there.
};

/// Follows the modes and the blocks that the tokens open. `separators` is by mode.
class sentence_writer {
public:
  std::string text;

  sentence_writer(const lexing_rules<heap_column>& rules, const numbered<std::string>& separators)
      : rules_(&rules), separators_(&separators) {}

  /// The lexer's mode, in which the next token must be spelled.
  int mode() const { return modes_.current; }

  /// `spell()` gives the token's `spelled_token`. It is not called for one that is made by indentation. A
  /// terminator that has no text is written as a line end.
  template <class Spell>
  void add(symbol_id token, const Spell& spell) {
    if (token == rules_->indent) {
      ++blocks_;
    } else if (token == rules_->dedent) {
      blocks_ -= blocks_ != 0 ? 1 : 0;
    } else if (token == rules_->newline) {
      text += '\n';
      begins_line_ = true;
    } else {
      const spelled_token next = spell();
      write(token == rules_->terminator && next.text.empty() ? spelled_token{"\n"} : next);
    }
    if (rules_->has_role(token, changes_mode))
      modes_.change(rules_->changes.at[mode() * rules_->lexeme_count + token], {}, default_max_depth);
  }

private:
  const lexing_rules<heap_column>* rules_;
  const numbered<std::string>* separators_;
  mode_stack<0> modes_;
  std::size_t blocks_ = 0;
  bool begins_line_ = true;

  void write(const spelled_token& next) {
    if (std::exchange(begins_line_, false))
      text += std::string(2 * blocks_, ' ');
    else if (!next.begins_line)
      text += (*separators_)[mode()];
    else if (!text.ends_with('\n'))
      text += '\n';
    text += next.text;
  }
};

} // namespace lrk::detail
