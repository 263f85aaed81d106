// The tokens and the rules that can begin at a cursor.
#pragma once

#include <algorithm>
#include <string>

#include <lrk/document/beginning_rules.hpp>
#include <lrk/document/continued_parse.hpp>
#include <lrk/document/expectations.hpp>
#include <lrk/document/words.hpp>
#include <lrk/tree/concrete_parse.hpp>

namespace lrk::detail {

/// Takes a copy of a paused scanner on to a word. Only what follows can end the lexeme before the word, or
/// bring an INDENT, a DEDENT or a terminator. So where no word is typed yet, a letter stands in for it.
template <class Source>
class scan_to_word {
public:
  scan_to_word(const Source& source, std::string_view text, span typed)
      : scan_(source.scan), word_(typed), place_(std::max(scan_.offset(), first_of(typed, source))) {
    const bool is_bytes = scan_.lexer().bytes;
    const std::size_t end = std::min(text.size(), std::max(place_, typed.end) + horizon_bytes);
    bytes_ = text.substr(scan_.offset(), end - scan_.offset());
    if (typed.empty()) bytes_.insert(place_ - scan_.offset(), 1, stand_in);
    window_ = {end == text.size() || is_bytes ? std::string_view(bytes_) : whole_characters(bytes_),
               scan_.offset(), end == text.size(),
               byte_before(whole_text{text}, text.data() + scan_.offset(), is_bytes)};
    scan_.retry_now();
    if constexpr (lexer_type::keeps_state) scan_.state.is_rehearsal = true;
  }
  scan_to_word(const scan_to_word&) = delete;
  scan_to_word& operator=(const scan_to_word&) = delete;

  /// Has `parse` take the tokens before the word, and drops any that do not fit. False if no token can begin at
  /// the word, since that lies in a string, a comment or the like.
  template <class Parse>
  bool reach_word(Parse& parse) {
    for (;;) {
      const scanned_token next =
          scan_.next(window_, [&](symbol_id terminal) { return parse.can_take(terminal); });
      if (next.kind == needs_more_text || next.kind == end_of_input) return false;
      if (next.where.begin > place_ || scan_.unclosed_opener() < place_) return false;
      // No line ends at the word, so a terminator there is one that only this word needs.
      if (next.where.begin == place_ && is_automatic_terminator(scan_.lexer(), next)) return true;
      const bool is_cut_by_stand_in =
          word_.empty() && next.where.end == place_ && next.fault == unfinished_token;
      if (next.where.end > place_ || is_cut_by_stand_in) return stop_before(next);
      parse.take(next.kind);
    }
  }

  // The rest is for when it has reached the word.

  span word() const { return word_; }
  /// Whether the lexer has the terminal in its mode.
  bool may_give([[maybe_unused]] symbol_id terminal) const {
    if constexpr (lexer_type::keeps_state) return scan_.state.may_give(scan_.lexer(), terminal);
    return true;
  }
  /// The terminator that the lexer would put before a token that does not fit, if there is one.
  std::optional<symbol_id> terminator_on_need() const {
    if constexpr (requires { scan_.state.terminators.before; }) {
      const auto& rules = scan_.lexer().rules;
      if ((rules.all_roles & terminates_on_need) != 0 &&
          scan_.state.terminators.before == statement_phase::new_line)
        return rules.terminator;
    }
    return std::nullopt;
  }

private:
  using lexer_type = typename Source::lexer_type;
  static constexpr char stand_in = 'q'; ///< It is seldom a digit or a suffix of a number.

  decltype(Source::scan) scan_;
  span word_;
  std::size_t place_; ///< Where the word or its stand-in begins.
  std::string bytes_;
  partial_text window_; ///< It views `bytes_`.

  /// A cursor may lie inside a character, before which the source has stopped.
  static std::size_t first_of(span typed, const Source& source) {
    return typed.empty() ? end_of(source.text) : typed.begin;
  }

  /// `token` reaches the word. If it began earlier, it may still be a name that lacks only letters, such as `$`
  /// or `font-`, and is then the word.
  bool stop_before(const scanned_token& token) {
    if constexpr (lexer_type::keeps_state) scan_.state.take_back(token.where);
    if (token.where.begin == place_) return true;
    if (!word_.empty() ||
        !looks_like_name({address_in(window_, token.where.begin), place_ + 1 - token.where.begin}))
      return false;
    word_.begin = token.where.begin;
    return true;
  }
};

/// The names of some symbols without their arguments, each once.
template <class Model>
std::vector<std::string_view> distinct_names(const Model& grammar, const std::set<symbol_id>& symbols) {
  std::vector<std::string_view> names;
  std::set<std::string_view> known;
  for (const symbol_id symbol : symbols)
    if (const std::string_view name = without_arguments(name_of(grammar, symbol)); known.insert(name).second)
      names.push_back(name);
  return names;
}

/// `parse` has run on the `text` before the `typed` word, has repaired its errors, and has paused or failed.
/// `source` is a `text_source` whose window ends there. The log must have the moves since the last shift.
template <class Core, class Source, class Plain, class Written>
expectations expectations_at(Core& parse, Source& source, std::string_view text, span typed,
                             const tree_grammar<Plain, Written>& grammar) {
  if (!parse.is_running()) return {typed, {}, {}};
  continued_parse<Core> continued(parse);
  scan_to_word<Source> scan(source, text, typed);
  if (!scan.reach_word(continued)) return {typed, {}, {}};

  std::set<symbol_id> tokens, rules;
  item_chart<Written> chart(grammar.written);
  const auto add_what_comes_next = [&] {
    std::set<symbol_id> added;
    for (symbol_id terminal = error_token + 1; terminal < grammar.plain.terminal_count; ++terminal)
      if (scan.may_give(terminal) && continued.can_take(terminal) && tokens.insert(terminal).second)
        added.insert(terminal);
    const beginning_rules<Plain, Written> beginning(grammar.plain, grammar.written, added);
    for (const std::vector<symbol_id>& stack : continued.paused_stacks())
      for (const auto& each : chart.items_after(stack, continued.taken()))
        beginning.add_those_at(each.item, rules);
  };
  add_what_comes_next();
  if (const auto terminator = scan.terminator_on_need(); terminator && continued.take(*terminator))
    add_what_comes_next();
  return {scan.word(), distinct_names(grammar.plain, tokens), distinct_names(grammar.plain, rules)};
}

} // namespace lrk::detail
