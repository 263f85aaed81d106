// Tells the named trivia in the text between two tokens, which a parse passes over without a word.
#pragma once

#include <lrk/lexer/stateful_scanner.hpp>

namespace lrk::detail {

template <class Lexer, class Context>
class gap_cutter {
  using state_type = lexer_state<Lexer, Context>;

public:
  constexpr gap_cutter(const Lexer& lexer, Context* context) : scan_(lexer, 0) { state_.context = context; }

  /// Call it for each token, so that the gap after it is scanned in its mode.
  LRK_DETAIL_INLINE constexpr void pass([[maybe_unused]] int lexeme) {
    if constexpr (state_type::has_modes)
      if ((state_type::roles_of(scan_.lexer(), lexeme) & changes_mode) != 0)
        state_.pass(scan_.lexer(), lexeme, changes_mode, {});
  }

  /// Calls `add(number, end)` for each piece of the gap. The number is that of the trivia, from 1, or else 0.
  template <class Add>
  LRK_DETAIL_INLINE constexpr void cut(std::string_view text, span gap, const Add& add) {
    const Lexer& lexer = scan_.lexer();
    std::size_t done = gap.begin;
    if (lexer.rules.trivia_count != 0) {
      const whole_text window{text.substr(0, gap.end)};
      const client asking{*this};
      for (scan_.jump_to(gap.begin); scan_.offset() != gap.end;) {
        if constexpr (state_type::has_modes) scan_.enter_mode(state_.mode());
        const scanned_token found = scan_.next_lexeme(window, asking);
        const int number = found.kind - lexer.terminal_count - 1;
        if (number < 1 || number > lexer.rules.trivia_count) continue;
        if (found.where.begin != done) add(0, found.where.begin);
        pass(found.kind), add(number, done = found.where.end);
      }
    }
    if (done != gap.end) add(0, gap.end);
  }

private:
  struct client : any_token {
    const gap_cutter& owner;

    constexpr explicit client(const gap_cutter& cutter) : owner(cutter) {}
    static constexpr bool declines(int) { return false; }
    constexpr std::size_t finish(int lexeme, std::string_view opener, std::string_view rest) const {
      return owner.state_.finish(owner.scan_.lexer(), lexeme, opener, rest);
    }
  };

  scanner<Lexer, false, whole_text> scan_;
  state_type state_;
};

} // namespace lrk::detail
