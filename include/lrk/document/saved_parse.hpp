// All that a parse is, between two tokens.
#pragma once

#include <lrk/document/text_edit.hpp>
#include <lrk/repair/repairer.hpp>

namespace lrk::detail {

/// A `lexer_state`, in one type for all lexers.
struct saved_lexer {
  mode_stack<0> modes;
  layout<0> lines;
  terminator_state<true> terminators;
  lone_phrase lone;
  /// How far back some trivia ends that has changed the mode since the last token.
  std::optional<std::size_t> mode_change_behind;

  bool operator==(const saved_lexer&) const = default;

  /// The scanner is at `offset`, and the last token ends at `passed`.
  template <class State>
  void take_from(const State& state, std::size_t offset, std::size_t passed) {
    if constexpr (State::has_modes) modes = state.modes;
    if constexpr (State::has_layout) lines = state.lines;
    if constexpr (State::has_terminators) terminators = state.terminators;
    if constexpr (State::may_be_lone) lone = state.lone;
    if (state.past.changed_until > passed) mode_change_behind = offset - state.past.changed_until;
  }
  template <class State>
  void give_to(State& state, std::size_t offset) const {
    if constexpr (State::has_modes) state.modes = modes;
    if constexpr (State::has_layout) state.lines = lines;
    if constexpr (State::has_terminators) state.terminators = terminators;
    if constexpr (State::may_be_lone) state.lone = lone;
    if (mode_change_behind) state.past.changed_until = offset - *mode_change_behind;
  }
};

/// Two parses that are saved as equals make the same moves on the same text.
struct saved_parse {
  std::size_t offset = 0; ///< The scanner's. It is 0 only for a parse that has not begun.
  bool is_floor = false, is_stalled = false;
  std::vector<state_id> states;
  token_begins begins;
  repair_state repairs;
  saved_lexer lexer;

  bool operator==(const saved_parse&) const = default;

  void follow(const text_edit& edit) {
    if (offset == 0) return;
    offset = edit.moved(offset);
    for (std::optional<std::size_t>& begin : begins)
      if (begin) begin = edit.moved(*begin);
    lexer.modes.move_openers([&](std::size_t old) { return edit.moved(old); });
  }
};

} // namespace lrk::detail
