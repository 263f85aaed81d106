// Which comments come before a token that the lexer has made of a line's end or of a block's.
#pragma once

#include <lrk/grammar/lexing_rules.hpp>
#include <lrk/support/indentation.hpp>
#include <lrk/support/stack.hpp>

namespace lrk::detail {

/// Such a token is empty, so it could lie anywhere between its neighbours. It is put after the comments that a
/// reader would count to what it ends.
class comment_places {
public:
  using open_blocks = copyable_stack<std::size_t, 16, false>;
  open_blocks blocks; ///< The indentation of each.

  constexpr comment_places(const lexing_counts& rules, std::string_view text) : rules_(rules), text_(text) {}

  /// Whether the comment at `comment` comes before the empty `token`. The leaf before it ends at `passed`.
  constexpr bool precedes(std::size_t comment, symbol_id token, std::size_t passed) const {
    if (token == rules_.dedent) return indentation_at(text_, comment).value_or(0) > outer_block();
    return (token == rules_.newline || token == rules_.terminator) &&
           !holds_line_end(text_.substr(passed, comment - passed));
  }

  /// Call it for each empty token, after the comments before it. The next token begins at `next`.
  constexpr void pass(symbol_id token, std::size_t next) {
    if (token == rules_.indent) blocks.push(indentation_at(text_, next).value_or(0));
    if (token == rules_.dedent && blocks.size() != 0) blocks.pop();
  }

private:
  lexing_counts rules_;
  std::string_view text_;

  constexpr std::size_t outer_block() const { return blocks.size() < 2 ? 0 : blocks.top[-2]; }
};

} // namespace lrk::detail
