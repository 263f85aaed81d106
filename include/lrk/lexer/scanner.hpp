// The scanner: cuts a text, which may come in pieces, into tokens.
#pragma once

#include <lrk/lexer/contextual_choice.hpp>
#include <lrk/lexer/doomed_threads.hpp>
#include <lrk/lexer/scanned_token.hpp>
#include <lrk/support/nothing.hpp>

namespace lrk {

/// What a function that finishes a token returns when the text ends before the token does.
inline constexpr std::size_t unclosed = std::string_view::npos;

} // namespace lrk

namespace lrk::detail {

/// Allows every token; the alternative is a parser's opinion, for `contextual_lexing`.
struct any_token {
  constexpr bool operator()(int) const { return true; }
};

template <class Lexer>
constexpr std::size_t first_offset(const Lexer& lexer, std::string_view text) {
  return lexer.bytes ? 0 : byte_order_mark(text);
}

/// The first byte of ill-formed UTF-8 that kept the DFA from finding a token at `where`; or `unclosed`.
template <class Window>
constexpr std::size_t ill_formed_byte(const Window& text, span where, lexical_fault fault) {
  const std::size_t stop = fault == unfinished_token ? where.end : where.begin;
  for (std::size_t at = where.begin; at <= stop && at < end_of(text);) {
    const decoded character = decode_utf8(address_in(text, at), end_of(text) - at);
    if (character.code < 0) return at;
    at += static_cast<std::size_t>(character.length);
  }
  return unclosed;
}

/// Each function takes a window of the text that reaches back to `offset()`. The argument `allowed` tells which
/// tokens may come next, and may also have `declines(lexeme)` and `finish(lexeme, opener, rest)`; and with
/// those `puts_off(lexeme, text)`, which declines a lexeme once that is finished.
template <class Lexer, bool Fixed, class Window>
class scanner {
  static constexpr bool resumes = !std::is_same_v<Window, whole_text>;
  static constexpr bool steps = Lexer::may_be_contextual || Lexer::may_back_up_far;

public:
  constexpr scanner(const Lexer& lexer, std::size_t first) : lexer_(&lexer) { restart_at(first); }

  constexpr const Lexer& lexer() const { return *lexer_; }
  /// Where the next token or skip begins; the text before it is no longer needed.
  constexpr std::size_t offset() const { return begin_; }
  /// Whether it has no state but its offset, so that other code may scan in its place and then `restart_at`.
  constexpr bool is_idle() const {
    if constexpr (resumes || steps) return run_.at == begin_ && !has_doomed_threads();
    return true;
  }
  constexpr bool has_doomed_threads() const {
    if constexpr (Lexer::may_back_up_far) return doomed_.any();
    return false;
  }
  constexpr void restart_at(std::size_t offset) {
    begin_ = offset;
    if constexpr (resumes || steps) run_ = {offset, start()};
    if constexpr (resumes) retry_at_ = 0;
    if constexpr (Lexer::may_be_contextual) context_.begin_scan();
    if constexpr (Lexer::may_back_up_far)
      if (doomed_.any()) doomed_.begin_scan();
  }
  /// `restart_at` for an unrelated offset. It drops the doomed threads, which hold only where they were.
  constexpr void jump_to(std::size_t offset) {
    if constexpr (Lexer::may_back_up_far) doomed_ = {};
    restart_at(offset);
  }
  /// Sets the mode of the next scan, which must not have begun.
  constexpr void enter_mode(int mode) {
    if (std::exchange(mode_, mode) != mode) restart_at(begin_);
  }
  /// Passes text that something else has read, before a scan has begun.
  constexpr void pass_to([[maybe_unused]] const Window& text, std::size_t offset) {
    if constexpr (Lexer::may_back_up_far)
      if (doomed_.any()) doomed_.advance(*lexer_, text, address_in(text, begin_), address_in(text, offset));
    restart_at(offset);
  }
  /// Has the next call ask a finishing function again, however little text has come since it last did.
  constexpr void retry_now() { retry_at_ = 0; }
  /// Where a comment or the like begins that is still open at the end of the input, and was therefore scanned
  /// as shorter tokens; or `unclosed`.
  constexpr std::size_t unclosed_opener() const { return Lexer::may_back_up_far ? opener_ : unclosed; }

  /// Skips to `end`, the end of the input, treating all before it as part of the unclosed comment or the like.
  constexpr void give_up_at(std::size_t end) {
    opener_ = unclosed;
    restart_at(end);
  }

  /// The next token. Unless the window is the last, its kind may be `needs_more_text`; the scan then resumes
  /// where it was. Such a window must not end inside a character.
  template <class Allowed = any_token>
  LRK_DETAIL_INLINE constexpr scanned_token next(const Window& text, Allowed&& allowed = {}) {
    for (;;) {
      scanned_token found = next_lexeme(text, allowed);
      if (found.kind <= lexer_->terminal_count) return found;
    }
  }

  /// Likewise, but skips are returned too.
  template <class Allowed>
  LRK_DETAIL_INLINE constexpr scanned_token next_lexeme(const Window& text, Allowed& allowed) {
    const std::size_t end = text.base + text.bytes.size();
    if (begin_ == end) return {text.last ? 0 : needs_more_text, 0, {end, end}};
    if constexpr (steps)
      if (is_contextual() || has_doomed_threads()) {
        while (run_.state != dead_state && run_.at != end && step(text, allowed)) {
        }
        return conclude(text, run_, winner(), allowed);
      }
    if constexpr (resumes) {
      run_ = longest_match(*lexer_, text, run_);
      return conclude(text, run_, run_.best, allowed);
    } else {
      const dfa_run run = longest_match(*lexer_, text, {begin_, start()});
      return conclude(text, run, run.best, allowed);
    }
  }

private:
  const Lexer* lexer_;
  std::size_t begin_ = 0;
  [[no_unique_address]] std::conditional_t<Lexer::keeps_state, int, std::integral_constant<int, 0>> mode_{};
  only_if<resumes || steps, dfa_run> run_;
  only_if<resumes, std::size_t> retry_at_{};
  std::size_t opener_ = unclosed;
  only_if<Lexer::may_back_up_far, doomed_threads<Lexer, Fixed>> doomed_;
  only_if<Lexer::may_be_contextual, contextual_choice<Lexer>> context_;

  LRK_DETAIL_INLINE constexpr int start() const { return start_state + mode_; }
  constexpr bool is_contextual() const { return Lexer::may_be_contextual && lexer_->contextual; }
  constexpr match winner() const {
    if constexpr (Lexer::may_be_contextual) return context_.winner(run_);
    return run_.best;
  }
  constexpr bool is_dead_end() const {
    for (int i = 0; i < lexer_->class_count; ++i)
      if (lexer_->next.at[run_.state * lexer_->class_count + i] != dead_state) return false;
    return true;
  }

  /// Makes a token of `best`, once the run has died or has come to the end of the window.
  template <class Allowed>
  LRK_DETAIL_INLINE constexpr scanned_token conclude(const Window& text, dfa_run run, match best,
                                                     Allowed& allowed) {
    if constexpr (resumes)
      if (!text.last && !is_dead_end()) return {needs_more_text};
    constexpr bool has_client = requires { allowed.declines(0); };
    if constexpr (has_client)
      if (allowed.declines(best.lexeme)) return declined();
    if constexpr (Lexer::may_back_up_far)
      if (LRK_DETAIL_UNLIKELY(run.at > best.end) && is_cut_by_encoding(text, run, best)) best = {};
    if (LRK_DETAIL_UNLIKELY(best.lexeme == 0)) return offered(text, run, best, no_token(text, run.at), allowed);
    if (!lexer_->finishes(best.lexeme))
      return offered(text, run, best, {best.lexeme, 0, {begin_, best.end}}, allowed);
    scanned_token found;
    if constexpr (has_client)
      found = finished(text, best, allowed);
    else
      found = finished(text, best, *lexer_);
    return !text.last && found.kind == needs_more_text ? found : offered(text, run, best, found, allowed);
  }
  template <class Allowed>
  LRK_DETAIL_INLINE constexpr scanned_token offered(const Window& text, const dfa_run& run, const match& best,
                                                    const scanned_token& found,
                                                    [[maybe_unused]] Allowed& allowed) {
    if constexpr (requires { allowed.puts_off(0, ""); })
      if (allowed.puts_off(found.kind, {address_in(text, begin_), found.where.size()})) return declined();
    return passed(text, run, best, found);
  }
  constexpr scanned_token declined() {
    restart_at(begin_);
    return {declined_token};
  }
  LRK_DETAIL_INLINE constexpr scanned_token passed([[maybe_unused]] const Window& text,
                                                   [[maybe_unused]] const dfa_run& run,
                                                   [[maybe_unused]] const match& best,
                                                   const scanned_token& found) {
    if constexpr (Lexer::may_back_up_far)
      if (LRK_DETAIL_UNLIKELY(doomed_.any() || run.at > found.where.end))
        back_up(text, run, best, found.where.end);
    restart_at(found.where.end);
    return found;
  }

  /// One byte of a scan that `longest_match` cannot make alone. False if the scan stops before it.
  template <class Allowed>
  constexpr bool step(const Window& text, [[maybe_unused]] Allowed& allowed) {
    const char* const at = address_in(text, run_.at);
    const int next = state_past(*lexer_, run_.state, text, at);
    if (next == undecided_state) return false;
    run_.state = next;
    if (next == dead_state) return false;
    if constexpr (Lexer::may_be_contextual)
      if (is_contextual()) context_.take(*lexer_, run_, *at, allowed);
    if (!is_contextual()) {
      ++run_.at;
      if (const int lexeme = +lexer_->accept.at[run_.state]; lexeme != 0)
        run_.best = {lexeme, run_.state, run_.at};
    }
    if constexpr (Lexer::may_back_up_far)
      if (doomed_.any() && doomed_.joined(*lexer_, text, at, run_.state)) join_doomed(allowed);
    return true;
  }

  /// The scan has joined a doomed thread, so it will find no longer match and can stop. A scan with no match
  /// yet goes on all the same, because all that it reads becomes one error.
  template <class Allowed>
  constexpr void join_doomed([[maybe_unused]] Allowed& allowed) {
    bool stops = winner().lexeme != 0;
    if constexpr (Lexer::may_be_contextual) {
      if (context_.is_in_doubt(run_)) return;
      stops = stops && !(is_contextual() && context_.allows_a_passed_token(*lexer_, allowed));
    }
    if (stops) run_.state = dead_state;
    doomed_.leave_scan();
  }

  /// Text that is no token, as far as `stop`: whole characters, and at least one.
  constexpr scanned_token no_token(const Window& text, std::size_t stop) const {
    scanned_token bad{lexer_->terminal_count, 0, {begin_, begin_}, stray_character};
    do {
      const std::size_t at = bad.where.end;
      bad.where.end +=
          lexer_->bytes ? 1
                        : static_cast<std::size_t>(decode_utf8(address_in(text, at), end_of(text) - at).length);
      if (bad.where.end <= stop) bad.fault = unfinished_token;
    } while (bad.where.end < stop);
    return bad;
  }

  template <class Finisher>
  constexpr scanned_token finished(const Window& text, match opener, const Finisher& finisher) {
    const std::size_t end = end_of(text);
    if constexpr (resumes)
      if (!text.last && end < retry_at_) return {needs_more_text};
    const std::string_view rest(address_in(text, opener.end), end - opener.end);
    const std::size_t taken =
        finisher.finish(opener.lexeme, {address_in(text, begin_), opener.end - begin_}, rest);
    if constexpr (resumes)
      if (taken >= rest.size() && !text.last) {
        // Wait for an eighth more text, so that all the retries together take linear time.
        retry_at_ = end + (rest.size() > 4096 ? rest.size() / 8 : 0);
        return {needs_more_text};
      }
    if (taken > rest.size()) return {lexer_->terminal_count, 0, {begin_, end}, unfinished_token};
    return {opener.lexeme, 0, {begin_, opener.end + taken}};
  }

  /// For when this scan or an earlier one read beyond `resume`, where the next begins. Moves the doomed threads
  /// there, adds this scan to them if it read far, and notes an opener that the input never closes.
  LRK_DETAIL_NOINLINE constexpr void back_up(const Window& text, dfa_run run, match best, std::size_t resume) {
    doomed_.advance(*lexer_, text, address_in(text, begin_), address_in(text, resume));
    if (!lexer_->backs_up_far || resume != best.end) return;
    if (run.at - resume > short_backup) doomed_.add(best.state);
    if (opener_ == unclosed && run.state != dead_state && text.last &&
        opens_body(best.state, address_in(text, resume), address_in(text, run.at)))
      opener_ = begin_;
  }

  /// Whether the scan died of ill-formed UTF-8 inside a comment or the like. To back up to the token that
  /// begins its opener would only hide that cause behind a syntax error.
  LRK_DETAIL_NOINLINE constexpr bool is_cut_by_encoding(const Window& text, dfa_run run, match best) const {
    if (lexer_->bytes || best.lexeme == 0) return false;
    const std::size_t bad_byte = ill_formed_byte(text, {best.end, run.at}, unfinished_token);
    return bad_byte != unclosed &&
           opens_body(best.state, address_in(text, best.end), address_in(text, bad_byte));
  }

  /// Whether [first, last), which follows a match in `state`, completes an *opener* and matches nothing: a
  /// fixed byte comes first, and then a body that takes blanks and letters alike. The `*` of `/*` is one.
  constexpr bool opens_body(int state, const char* first, const char* last) const {
    int alike = 0;
    for (int byte = 0; byte < 256 && first != last; ++byte)
      alike +=
          state_after(*lexer_, state, static_cast<char>(byte)) == state_after(*lexer_, state, *first) ? 1 : 0;
    bool has_body = false;
    for (; first != last && alike == 1; ++first) {
      state = state_after(*lexer_, state, *first);
      if (lexer_->accept.at[state] != 0) return false;
      has_body =
          has_body || (state_after(*lexer_, state, ' ') == state && state_after(*lexer_, state, 'a') == state);
    }
    return has_body;
  }
};

} // namespace lrk::detail
