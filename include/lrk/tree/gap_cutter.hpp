// Finds the named trivia in the text between two tokens, which a parse skips without telling its sink.
#pragma once

#include <lrk/lexer/stateful_scanner.hpp>

namespace lrk::detail {

/// A lexeme's end may depend on what follows its gap, so the scan sees this many bytes of that.
inline constexpr std::size_t gap_reach = 64;

template <class Lexer, class Context>
class gap_cutter {
  using state_type = lexer_state<Lexer, Context>;

public:
  state_type state;

  constexpr gap_cutter(const Lexer& lexer, Context* context) : scan_(lexer, 0) { state.context = context; }

  constexpr const lexing_counts& rules() const { return scan_.lexer().rules; }

  /// Call it for each token, so that the gap after it is scanned in its mode.
  LRK_DETAIL_INLINE constexpr void pass([[maybe_unused]] int lexeme) {
    if constexpr (state_type::has_modes)
      if ((state_type::roles_of(scan_.lexer(), lexeme) & changes_mode) != 0)
        state.pass(scan_.lexer(), lexeme, changes_mode, {});
  }

  /// Whether a glance shows that the gap, which is not empty, has no named trivia. Most are a run of blanks.
  LRK_DETAIL_INLINE constexpr bool is_plain(std::string_view text, span gap) const {
    const Lexer& lexer = scan_.lexer();
    if (lexer.rules.trivia_count == 0) return true;
    const int first = state_after(lexer, start_state + state.mode(), text[gap.begin]);
    for (std::size_t at = gap.begin + 1; at != gap.end; ++at)
      if (state_after(lexer, first, text[at]) != first) return false;
    return lexer.accept.at[first] == lexer.terminal_count + 1;
  }

  /// Calls `add(number, end)` for each piece of the gap, up to its last named trivia or the first whose offset
  /// is not `wanted`. The number is that of the trivia, from 1, or else 0.
  template <class Wanted, class Add>
  constexpr void cut(std::string_view text, span gap, const Wanted& wanted, const Add& add) {
    const Lexer& lexer = scan_.lexer();
    std::size_t done = gap.begin;
    std::size_t seen_end = gap.end + gap_reach;
    for (scan_.jump_to(gap.begin); scan_.offset() != gap.end;) {
      const scanned_token found = next_in(text, gap, seen_end);
      const int number = found.kind - lexer.terminal_count - 1;
      if (number < 1 || number > lexer.rules.trivia_count) continue;
      if (!wanted(found.where.begin)) break;
      if (found.where.begin != done) add(0, found.where.begin);
      pass(found.kind);
      done = found.where.end;
      add(number, done);
    }
  }

private:
  struct client {
    const gap_cutter& owner;

    /// For contextual lexing: the parser took no token here.
    constexpr bool operator()(int) const { return false; }
    static constexpr bool declines(int) { return false; }
    constexpr std::size_t finish(int lexeme, std::string_view opener, std::string_view rest) const {
      return owner.state.finish(owner.scan_.lexer(), lexeme, opener, rest);
    }
  };

  scanner<Lexer, false, whole_text> scan_;

  /// A lexeme can run past the gap only where the tokens are not this lexer's, but the user's own or a
  /// repair's. The rest of the gap is then scanned without the text after it.
  constexpr scanned_token next_in(std::string_view text, span gap, std::size_t& seen_end) {
    const client asking{*this};
    const std::size_t begin = scan_.offset();
    if constexpr (state_type::has_modes) scan_.enter_mode(state.mode());
    for (;; seen_end = gap.end) {
      const scanned_token found = scan_.next_lexeme(whole_text{text.substr(0, seen_end)}, asking);
      if (found.where.end <= gap.end) return found;
      scan_.jump_to(begin);
    }
  }
};

} // namespace lrk::detail
