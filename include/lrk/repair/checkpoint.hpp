// A place between two tokens of a parse, from which its input can be read again.
#pragma once

#include <lrk/repair/text_ahead.hpp>

namespace lrk::detail {

/// A place in the log of a sink that `undoes`: how many of each come before it.
struct log_place {
  std::size_t tokens = 0, moves = 0;
};

template <class Lexer>
struct checkpoint : log_place {
  std::size_t passed = 0;  ///< Where the token before it ends.
  std::size_t scanned = 0; ///< The scanner's offset.
  only_if<Lexer::keeps_state, lexer_state<Lexer, void>> state{};

  constexpr std::size_t offset() const { return scanned; }

  template <class Scanner>
  constexpr void take_from(const Scanner& scan) {
    scanned = scan.offset();
    if constexpr (Lexer::keeps_state) state.continue_from(scan.state);
  }
  template <class Scanner>
  constexpr void give_to(Scanner& scan) const {
    scan.jump_to(scanned);
    if constexpr (Lexer::keeps_state) scan.state.continue_from(state);
  }

  /// Moves on to a later place. No edit may lie between. The log does not show a lexer's modes and blocks, so
  /// for those the text is scanned again. False if that gives other tokens.
  template <class Sink, class Source>
  constexpr bool advance_to(log_place goal, const Sink& sink, [[maybe_unused]] const Source& source) {
    if (goal.tokens != tokens) passed = sink.token_at(goal.tokens - 1).end;
    bool is_same = true;
    if constexpr (scans_text<Source>) {
      if (!nests(source.scan.lexer())) jump_near(goal, sink, source.scan.lexer());
      if constexpr (follows_tokens<Lexer>) is_same = scan_up_to(goal, sink, source);
    }
    static_cast<log_place&>(*this) = goal;
    return is_same;
  }

private:
  class logged_opinion final : public imagined_opinion {
  public:
    constexpr explicit logged_opinion(symbol_id shifted) : shifted_(shifted) {}
    constexpr bool operator()(symbol_id terminal) const override { return terminal == shifted_; }

  private:
    symbol_id shifted_;
  };

  static constexpr bool nests([[maybe_unused]] const Lexer& lexer) {
    if constexpr (follows_tokens<Lexer>) return (lexer.rules.all_roles & (changes_mode | ends_line)) != 0;
    return false;
  }

  /// To the end of the last token before `goal` that has text.
  template <class Sink>
  constexpr void jump_near(log_place goal, const Sink& sink, [[maybe_unused]] const Lexer& lexer) {
    for (; goal.tokens != tokens; --goal.tokens) {
      do --goal.moves;
      while (sink.move_at(goal.moves).is_reduction());
      if (sink.token_at(goal.tokens - 1).empty()) continue;
      if constexpr (Lexer::keeps_state) state.note_token(lexer, sink.move_at(goal.moves).subject());
      scanned = sink.token_at(goal.tokens - 1).end;
      tokens = goal.tokens;
      moves = goal.moves + 1;
      return;
    }
  }

  template <class Sink, class Source>
  constexpr bool scan_up_to(log_place goal, const Sink& sink, const Source& source) {
    scanner_for<Lexer, false, partial_text, typename Source::context_type> scan(source.scan.lexer(), 0);
    give_to(scan);
    scan.state.context = source.scan.state.context;
    const partial_text text{source.text.bytes, 0, true};
    for (; tokens != goal.tokens; ++moves) {
      if (sink.move_at(moves).is_reduction()) continue;
      const logged_opinion logged(sink.move_at(moves).subject());
      watched_opinion allowed{logged};
      const scanned_token next = scan.next(text, allowed);
      if (!logged(next.kind) || next.where.size() != sink.token_at(tokens++).size()) return false;
    }
    take_from(scan);
    return true;
  }
};

} // namespace lrk::detail
