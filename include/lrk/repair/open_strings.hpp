// A string that lacks its closing quote.
#pragma once

#include <optional>

#include <lrk/repair/edit_script.hpp>
#include <lrk/result/repair_notes.hpp>

namespace lrk::detail {

struct closed_string {
  scanned_token token; ///< It `is_missing`, since it matches no pattern, but it has its text.
  int quote = 0;       ///< As `repair_notes.hpp` numbers them.

  /// Adds the quote to the steps of a repair that begins at the string, unless they delete that.
  constexpr void add_to(repair_steps& steps) const {
    auto place = steps.begin();
    while (place != steps.end() && place->how == step_kind::insert) ++place;
    if (place == steps.end()) place = steps.insert(place, repair_step{});
    if (place->how == step_kind::keep) *place = {step_kind::insert, quote, {token.where.end, token.where.end}};
  }
};

/// The token that the first line of `where` would be with a quote at its end, if there is one.
template <class Lexer, class Window>
constexpr std::optional<closed_string> closed_at_line_end(const Lexer& lexer, const Window& text, span where,
                                                          int mode) {
  std::size_t end = where.begin;
  int state = start_state + mode;
  for (; end != end_of(text) && !is_line_end(*address_in(text, end)); ++end) {
    if (end == where.end) return std::nullopt;
    state = state_past(lexer, state, text, address_in(text, end));
    if (state == dead_state || state == undecided_state) return std::nullopt;
  }
  const std::string_view line(address_in(text, where.begin), end - where.begin);
  for (int quote = first_quote; quote != 0; ++quote) {
    const char mark = mark_of_quote(quote);
    const int lexeme = +lexer.accept.at[state_after(lexer, state, mark)];
    if (lexeme > 0 && lexeme < lexer.terminal_count && !lexer.finishes(lexeme) && line.find(mark) != line.npos)
      return closed_string{{.kind = lexeme, .where = {where.begin, end}, .is_missing = true}, quote};
  }
  return std::nullopt;
}

// In these, `scan` is a scanner or a `checkpoint`.

template <class Scan>
constexpr int mode_of([[maybe_unused]] const Scan& scan) {
  if constexpr (requires { scan.state.mode(); }) return scan.state.mode();
  return main_mode;
}
/// Notes that the line has a token, which was not scanned.
template <class Scan>
constexpr void note_text([[maybe_unused]] Scan& scan) {
  if constexpr (requires { scan.state.lines.phase; }) scan.state.lines.phase = line_phase::started;
}

/// Has the string come next, and then the text after it.
template <class Scanner>
constexpr void hold(const closed_string& closed, edit_script& script, Scanner& scan) {
  script.held.push_back({closed.token});
  scan.jump_to(closed.token.where.end);
  note_text(scan);
}

} // namespace lrk::detail
