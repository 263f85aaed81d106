// Lines and indentation, by the rules of "Line structure" in The Python Language Reference.
#pragma once

#include <lrk/grammar/lexing_rules.hpp>
#include <lrk/lexer/scanned_token.hpp>
#include <lrk/support/stack.hpp>

namespace lrk::detail {

enum class line_phase {
  measuring, ///< In the blanks at the line's start.
  blank,     ///< Past those, with only skips so far.
  changing,  ///< A token comes next, and the indentation is not that of the open block.
  started,   ///< The line has had a token.
};

/// `Capacity` is the fixed number of open blocks, or 0 for a stack that grows.
template <std::size_t Capacity>
class layout {
public:
  line_phase phase = line_phase::measuring;
  std::size_t open_brackets = 0;

  constexpr void begin_line() {
    phase = line_phase::measuring;
    line_ = {};
  }
  /// Takes the line's indentation from `at` on, and gives where that ends. If that is `end`, more may follow.
  constexpr const char* measure(const char* at, const char* end) {
    for (; at != end; ++at) {
      const char* const first = at;
      while (at != end && *at == ' ') ++at;
      line_.wide += static_cast<std::size_t>(at - first);
      line_.narrow += static_cast<std::size_t>(at - first);
      if (at == end) break;
      if (*at != '\t' && *at != '\f') {
        phase = line_phase::blank;
        return at;
      }
      line_ = *at == '\f' ? width{} : width{(line_.wide / 8 + 1) * 8, line_.narrow + 1};
    }
    return at;
  }
  constexpr bool is_in_block() const { return line_ == block(0); }
  /// At the end of the input: whether a DEDENT is due.
  constexpr bool close_block() {
    while (blocks_.size() != 0)
      if (!(--blocks_.top)->is_mute) return true;
    return false;
  }

  /// A repair has deleted an INDENT, or inserted a DEDENT, so the innermost block that is not yet *mute*
  /// becomes so: it will end without a DEDENT.
  constexpr void mute_block() {
    for (block_width* open = blocks_.top; open != blocks_.first;)
      if (!std::exchange((--open)->is_mute, true)) return;
  }
  /// A repair has inserted an INDENT. This opens a block one column deeper, which a line at the old depth
  /// closes.
  constexpr void invent_block() { blocks_.push({{block(0).wide + 1, block(0).narrow + 1}}); }
  /// Becomes a copy of `other`, with no more than its `most` innermost blocks.
  constexpr void copy_top(const layout& other, std::size_t most) {
    phase = other.phase;
    open_brackets = other.open_brackets;
    line_ = other.line_;
    blocks_.copy_top(other.blocks_, most);
  }

  /// The next step from the open block to this line: INDENT or DEDENT; `declined_token` if a mute block ends;
  /// or a fault, whose kind is left at 0. After a fault the line counts as one of a block that is open, so
  /// INDENT and DEDENT stay balanced.
  constexpr scanned_token change(const lexing_counts& rules, int max_depth) {
    const width open = block(0);
    phase = line_phase::started;
    if (line_.wide >= open.wide) {
      if (line_.wide == open.wide || line_.narrow <= open.narrow) return {.fault = ambiguous_tabs};
      if (blocks_.size() >= static_cast<std::size_t>(max_depth)) return {.fault = nested_too_deep};
      blocks_.push({line_});
      return scanned_token{rules.indent};
    }
    if (line_.wide > block(1).wide) {
      blocks_.top[-1].indentation = line_;
      return {.fault = uneven_dedent};
    }
    const bool is_mute = (--blocks_.top)->is_mute;
    if (!is_in_block()) phase = line_phase::changing;
    return {is_mute ? declined_token : rules.dedent};
  }

  constexpr bool operator==(const layout&) const = default;

private:
  /// An indentation measured twice: `wide` with a tab stop every eight columns, and `narrow` with a tab as one
  /// column. Two lines must compare the same way by both, or their tabs are ambiguous.
  struct width {
    std::size_t wide = 0, narrow = 0;
    constexpr bool operator==(const width&) const = default;
  };
  struct block_width {
    width indentation;
    bool is_mute = false;

    constexpr bool operator==(const block_width&) const = default;
  };
  width line_;
  copyable_stack<block_width, Capacity != 0 ? Capacity : 16, Capacity != 0> blocks_;

  constexpr width block(std::size_t below) const {
    return below < blocks_.size() ? blocks_.first[blocks_.size() - 1 - below].indentation : width{};
  }
};

} // namespace lrk::detail
