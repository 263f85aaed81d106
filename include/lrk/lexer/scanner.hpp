// The general scanner: longest match over the DFA's table, on text that may come in pieces.
#pragma once

#include <string_view>

#include <lrk/lexer/keyword_set.hpp>
#include <lrk/support/span.hpp>
#include <lrk/support/stack.hpp>
#include <lrk/support/token_set.hpp>

namespace lrk {

/// What a function that finishes a token returns when the text ends before the token does.
inline constexpr std::size_t unclosed = std::string_view::npos;

} // namespace lrk

namespace lrk::detail {

// Lexer tables have the members of `lexer_dfa` from `state_count` to `candidates`, and:
//   terminal_count                    also the lexeme of text that is no token; skips are the lexemes above it
//   contextual, bytes                 as declared
//   keywords                          a `token_set`; see keyword_set.hpp
//   may_be_contextual, inline_states  constants, for the code to compile and the room to reserve
//   finishes(lexeme), finish(lexeme, opener, rest)

inline constexpr int dead_state = 0;
inline constexpr int start_state = 1;
inline constexpr int needs_more_text = -1;
/// Backing up no further than this costs a constant for each token, and is not remembered.
inline constexpr std::size_t short_backup = 32;

struct token {
  int kind;
  span where;
  int slot = 0; ///< Lets a source of tokens find what else it knows of this one.
};

/// Allows every token; the alternative is a parser's opinion, for `contextual_lexing`.
struct any_token {
  constexpr bool operator()(int) const { return true; }
};

/// Longest match takes quadratic time if many tokens scan far ahead and back up. Reps ("Maximal-munch"
/// Tokenization in Linear Time, 1998) remembers each failed pair of state and offset. Here a failed scan
/// is instead kept running as a *doomed thread*, which needs no memory for each byte: a later scan that
/// joins one will find nothing more, and stops.
template <class Lexer, bool Fixed>
class scanner {
public:
  constexpr explicit scanner(const Lexer& lexer) : lexer_(&lexer) {}

  /// Where the next token or skip begins; the text before it is no longer needed.
  constexpr std::size_t offset() const { return begin_; }
  constexpr bool has_doomed_threads() const { return doomed_.top != doomed_.first; }
  constexpr void restart_at(std::size_t offset) {
    begin_ = cursor_ = offset;
    state_ = start_state;
    best_ = earlier_best_ = keyword_ = fallback_ = {};
    retry_at_ = 0;
    stopped_ = false;
    if (lexer_->backs_up_far) probes_ = doomed_;
  }
  /// Has the next call ask a finishing function again, however little text has come since it last did.
  constexpr void retry_now() { retry_at_ = 0; }

  /// The next token of `text`, which begins at offset `base` of the whole. Unless `last`, the kind may be
  /// `needs_more_text`; the scan then resumes where it was.
  template <class Allowed = any_token>
  constexpr token next(std::string_view text, std::size_t base, bool last, Allowed&& allowed = {}) {
    for (;;) {
      const token found = next_lexeme(text, base, last, allowed);
      if (found.kind <= lexer_->terminal_count) return found;
    }
  }

  /// Likewise, but skips are returned too. Text that is no token is consumed up to where the DFA stopped,
  /// and may be empty: the caller steps over a character with `restart_at`.
  template <class Allowed>
  constexpr token next_lexeme(std::string_view text, std::size_t base, bool last, Allowed& allowed) {
    const std::size_t end = base + text.size();
    if (begin_ == end) return {last ? 0 : needs_more_text, {end, end}};
    while (!stopped_ && cursor_ != end) step(text[cursor_ - base], allowed);
    if (!stopped_ && !last && !is_dead_end()) return {needs_more_text, {begin_, end}};
    const match winner = keyword_.end > best_.end ? keyword_ : best_.lexeme != 0 ? best_ : fallback_;
    token found{winner.lexeme, {begin_, winner.end}};
    if (winner.lexeme == 0) {
      found = {lexer_->terminal_count, {begin_, cursor_}};
    } else if (lexer_->finishes(winner.lexeme)) {
      if (!last && end < retry_at_) return {needs_more_text, {begin_, end}};
      const std::string_view rest = text.substr(winner.end - base);
      const std::size_t taken =
          lexer_->finish(winner.lexeme, text.substr(begin_ - base, winner.end - begin_), rest);
      if (taken >= rest.size() && !last) {
        retry_at_ = end + (rest.size() > 4096 ? rest.size() / 8 : 0); // Keeps the retries linear in all.
        return {needs_more_text, {begin_, end}};
      }
      found = taken > rest.size() ? token{lexer_->terminal_count, {begin_, end}}
                                  : token{found.kind, {begin_, winner.end + taken}};
    }
    if (lexer_->backs_up_far) {
      run_doomed(text, base, begin_, found.where.end);
      if (found.where.end == winner.end && cursor_ - winner.end > short_backup)
        doomed_.push(state(winner.dfa_state));
    }
    restart_at(found.where.end);
    return found;
  }

  /// Goes on from `offset`, a little ahead, after text that is no token.
  constexpr void skip_to(std::string_view text, std::size_t base, std::size_t offset) {
    run_doomed(text, base, begin_, offset);
    restart_at(offset);
  }

private:
  using state = int;
  struct match {
    int lexeme = 0;
    state dfa_state = 0;
    std::size_t end = 0;
  };
  struct threads : stack<state, Lexer::inline_states, Fixed> {
    constexpr threads() {}
    constexpr threads(const threads& other) : threads() { *this = other; }
    constexpr threads& operator=(const threads& other) {
      if (this == &other) return *this;
      this->pop(this->size());
      for (const state* thread = other.first; thread != other.top; ++thread) this->push(state(*thread));
      return *this;
    }
  };

  const Lexer* lexer_;
  std::size_t begin_ = 0, cursor_ = 0, retry_at_ = 0;
  state state_ = start_state;
  bool stopped_ = false;
  match best_;
  match earlier_best_;
  match keyword_; ///< A keyword that a letter follows. It stands unless a pattern that matched it matches more.
  match fallback_; ///< The longest match of a token that is not allowed: it is what the error will name.
  threads doomed_; ///< Their states at `begin_`.
  threads probes_; ///< Their states at `cursor_`.
  struct no_tokens {};
  std::conditional_t<Lexer::may_be_contextual, token_set, no_tokens>
      passed_; ///< Matched, but not allowed then.

  constexpr state after(state from, char c) const {
    return lexer_->next.at[from * lexer_->class_count + lexer_->class_of.at[byte_of(c)]];
  }
  constexpr bool is_dead_end() const {
    for (int i = 0; i < lexer_->class_count; ++i)
      if (lexer_->next.at[state_ * lexer_->class_count + i] != dead_state) return false;
    return true;
  }

  constexpr bool is_keyword(int lexeme) const {
    return lexeme < lexer_->terminal_count && lexer_->keywords.contains(lexeme);
  }

  /// The doubt lasts only so far, which keeps the time linear.
  constexpr bool keyword_in_doubt() const {
    return keyword_.lexeme != 0 && cursor_ - keyword_.end <= short_backup;
  }

  /// Whether something other than a keyword matches both in `earlier` and here.
  constexpr bool shares_pattern(state earlier) const {
    for (int i = lexer_->candidate_start.at[earlier]; i < lexer_->candidate_start.at[earlier + 1]; ++i)
      for (int j = lexer_->candidate_start.at[state_]; j < lexer_->candidate_start.at[state_ + 1]; ++j)
        if (lexer_->candidates.at[i] == lexer_->candidates.at[j] && !is_keyword(lexer_->candidates.at[i]))
          return true;
    return false;
  }

  template <class Allowed>
  constexpr void step(char c, Allowed& allowed) {
    state_ = after(state_, c);
    stopped_ = state_ == dead_state;
    if (stopped_) return;
    if constexpr (Lexer::may_be_contextual)
      if (best_.end == cursor_ && (is_letter_byte(c) || c == '_') && is_keyword(best_.lexeme))
        keyword_ = best_, best_ = earlier_best_;
    ++cursor_;
    if (const int lexeme = lexer_->accept.at[state_]; lexeme != 0) accept(lexeme, allowed);
    if (lexer_->backs_up_far)
      for (state* probe = probes_.first; probe != probes_.top; ++probe) {
        *probe = after(*probe, c);
        if (*probe == state_ && !keyword_in_doubt()) return join_doomed(allowed);
      }
  }

  template <class Allowed>
  constexpr void accept(int lexeme, Allowed& allowed) {
    if constexpr (Lexer::may_be_contextual)
      if (lexer_->contextual) {
        if (keyword_in_doubt() && shares_pattern(keyword_.dfa_state)) keyword_ = {};
        if (best_.lexeme == 0) fallback_ = {lexeme, state_, cursor_};
        int i = lexer_->candidate_start.at[state_];
        for (; (lexeme = lexer_->candidates.at[i]) < lexer_->terminal_count && !allowed(lexeme);) {
          passed_.insert(lexeme);
          if (++i == lexer_->candidate_start.at[state_ + 1]) return;
        }
        earlier_best_ = best_;
      }
    best_ = {lexeme, state_, cursor_};
  }

  /// A thread was doomed for the tokens that were allowed in its time; it tells nothing of the others.
  /// A scan without a match goes on: all that it reads is consumed, as one error.
  template <class Allowed>
  constexpr void join_doomed(Allowed& allowed) {
    stopped_ = best_.lexeme != 0 || keyword_.lexeme != 0 || fallback_.lexeme != 0;
    if constexpr (Lexer::may_be_contextual)
      for (int terminal = 0; terminal < lexer_->terminal_count && stopped_ && lexer_->contextual; ++terminal)
        stopped_ = !passed_.contains(terminal) || !allowed(terminal);
    probes_.pop(probes_.size());
  }

  /// Moves the doomed threads from offset `from` to `to`, dropping those that die or merge.
  constexpr void run_doomed(std::string_view text, std::size_t base, std::size_t from, std::size_t to) {
    state* kept = doomed_.first;
    for (const state* thread = doomed_.first; thread != doomed_.top; ++thread) {
      state moved = *thread;
      for (std::size_t at = from; at != to && moved != dead_state; ++at) moved = after(moved, text[at - base]);
      for (const state* other = doomed_.first; other != kept; ++other)
        moved = *other == moved ? dead_state : moved;
      if (moved != dead_state) *kept++ = moved;
    }
    doomed_.top = kept;
  }
};

} // namespace lrk::detail
