// Longest match among only the tokens that a parser can take.
#pragma once

#include <lrk/lexer/keyword_set.hpp>
#include <lrk/lexer/longest_match.hpp>

namespace lrk::detail {

/// Keeps a run's `best` to the tokens that are allowed, and a keyword from matching the front of a name.
template <class Lexer>
class contextual_choice {
public:
  constexpr void begin_scan() { earlier_best_ = keyword_ = fallback_ = {}; }

  /// Takes `c`, which has brought `run` to a live state.
  template <class Allowed>
  constexpr void take(const Lexer& lexer, dfa_run& run, char c, Allowed& allowed) {
    if (run.best.end == run.at && (is_letter_byte(c) || c == '_') && is_keyword(lexer, run.best.lexeme)) {
      keyword_ = run.best;
      run.best = earlier_best_;
    }
    ++run.at;
    int lexeme = +lexer.accept.at[run.state];
    if (lexeme == 0) return;
    if (is_in_doubt(run) && share_pattern(lexer, keyword_.state, run.state)) keyword_ = {};
    if (run.best.lexeme == 0) fallback_ = {lexeme, run.state, run.at};
    for (int i = lexer.candidate_start.at[run.state];
         (lexeme = +lexer.candidates.at[i]) < lexer.terminal_count && !allowed(lexeme);) {
      passed_.insert(lexeme);
      if (++i == lexer.candidate_start.at[run.state + 1]) return;
    }
    earlier_best_ = run.best;
    run.best = {lexeme, run.state, run.at};
  }

  constexpr match winner(const dfa_run& run) const {
    return keyword_.end > run.best.end ? keyword_ : run.best.lexeme != 0 ? run.best : fallback_;
  }

  /// Whether a keyword may yet turn out to begin a name. That is left open for at most `short_backup` bytes,
  /// which keeps scanning linear.
  constexpr bool is_in_doubt(const dfa_run& run) const {
    return keyword_.lexeme != 0 && run.at - keyword_.end <= short_backup;
  }

  /// Whether a token that some scan matched but had to pass over is allowed now. If so, joining a doomed thread
  /// must not stop this scan: the thread is only known to match none of the tokens that were allowed then.
  template <class Allowed>
  constexpr bool allows_a_passed_token(const Lexer& lexer, Allowed& allowed) const {
    for (int terminal = 0; terminal < lexer.terminal_count; ++terminal)
      if (passed_.contains(terminal) && allowed(terminal)) return true;
    return false;
  }

private:
  match earlier_best_;
  match keyword_; ///< A keyword that a letter follows. It stands unless a pattern that matched it matches more.
  match fallback_; ///< The longest match of a token that is not allowed: it is what the error will name.
  typename Lexer::terminal_set passed_; ///< Matched by some scan, but not allowed then.

  static constexpr bool is_keyword(const Lexer& lexer, int lexeme) {
    return lexeme < lexer.terminal_count && lexer.keywords.contains(lexeme);
  }

  /// Whether something other than a keyword matches in both states.
  static constexpr bool share_pattern(const Lexer& lexer, int a, int b) {
    for (int i = lexer.candidate_start.at[a]; i < lexer.candidate_start.at[a + 1]; ++i)
      for (int j = lexer.candidate_start.at[b]; j < lexer.candidate_start.at[b + 1]; ++j)
        if (lexer.candidates.at[i] == lexer.candidates.at[j] && !is_keyword(lexer, lexer.candidates.at[i]))
          return true;
    return false;
  }
};

} // namespace lrk::detail
