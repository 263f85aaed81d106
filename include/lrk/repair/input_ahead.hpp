// The input after an error, as each trial of edits finds it. The source does not move.
#pragma once

#include <lrk/repair/edit_script.hpp>
#include <lrk/repair/trial_stacks.hpp>

namespace lrk::detail {

/// How many tokens a repair is followed for.
inline constexpr int horizon_tokens = 250;
/// How many bytes after the error it is followed for. The input within both limits is the search's *view*.
inline constexpr std::size_t horizon_bytes = 16'384;

/// The token at a point.
struct look {
  scanned_token token{needs_more_text};
  int next = 0;        ///< The point after it.
  bool is_cut = false; ///< `horizon_bytes` ends the view inside this token, so only its beginning is known.
};

/// Tells a lexer whether the imagined parser can take a terminal next.
class imagined_opinion {
public:
  constexpr virtual bool operator()(symbol_id terminal) const = 0;

protected:
  ~imagined_opinion() = default;
};

/// An opinion as a scanner takes it, which notes whether it was asked.
struct watched_opinion {
  const imagined_opinion& allowed;
  bool is_asked = false;

  constexpr bool operator()(symbol_id terminal) {
    is_asked = true;
    return allowed(terminal);
  }
};

/// Where an `input_ahead` begins.
struct view_start {
  const std::vector<waiting_token>& held; ///< They come before the source's own.
  std::size_t passed = 0;                 ///< Where the token before it ends.
  std::size_t error_end = 0;
  int tokens_to_error = 0;
};

/// A *point* is a number for a place in the input, with all that the edits before it have done to the lexer.
/// Point 0 is at the first token that is held, or else the source's next. The defaults are for tokens that
/// do not depend on those before them.
class input_ahead {
public:
  /// The next token. Its kind is `needs_more_text` where the view ends.
  constexpr virtual detail::look look(int point, const imagined_opinion& allowed) = 0;
  constexpr virtual std::size_t insertion_offset(int point) const = 0;
  /// A number that grows along the input from the error on, whatever the edits and wherever the view begins.
  constexpr virtual std::size_t progress(const detail::look& seen) const = 0;

  constexpr virtual int after_deleting(const detail::look& seen) { return seen.next; }
  constexpr virtual int after_inserting(int point, symbol_id) { return point; }
  /// Whether a terminal opens or closes something in the lexer.
  constexpr virtual bool nests(symbol_id) const { return false; }
  /// Whether the lexer has a terminal, in its mode at point 0.
  constexpr virtual bool may_give(symbol_id) const { return true; }
  /// Whether taking the token says little in favour of a repair.
  constexpr virtual bool is_weak(const detail::look&) const { return false; }
  /// Whether the lexer, at a point, is in a mode that is open only because of edits.
  constexpr virtual bool is_in_invented_mode(int) const { return false; }
  /// Whether it is still in one that the token at the error pushed.
  constexpr virtual bool is_in_culprit_mode(int) const { return false; }

protected:
  ~input_ahead() = default;
};

/// The user's own tokens, all of which are held. A point is an index.
class tokens_ahead final : public input_ahead {
public:
  constexpr tokens_ahead(const auto&, const view_start& start, const auto&...)
      : held_(start.held), error_(index(start.tokens_to_error)) {}

  /// Reads ahead until the view is full or the input ends. False if it must wait for more tokens.
  template <class Source>
  static constexpr bool gather(Source& source, edit_script& script, std::size_t error_end) {
    auto& held = script.held;
    while (held.size() <= horizon_tokens && held.back().kind != end_of_input) {
      const scanned_token next = source.read(0, any_token{});
      if (next.kind == needs_more_text) return source.has_shown(error_end);
      held.push_back({next, source.set_aside(0)});
    }
    return true;
  }

  constexpr detail::look look(int point, const imagined_opinion&) override {
    if (index(point) >= held_.size()) return {};
    return {held_[index(point)], held_[index(point)].kind == end_of_input ? point : point + 1};
  }
  constexpr std::size_t insertion_offset(int point) const override { return held_[index(point)].where.begin; }
  constexpr std::size_t progress(const detail::look& seen) const override {
    const std::size_t passed = index(seen.next) + (seen.token.kind == end_of_input ? 1 : 0);
    return passed < error_ ? 0 : passed - error_;
  }

private:
  const std::vector<waiting_token>& held_;
  std::size_t error_;

  static constexpr std::size_t index(int point) { return static_cast<std::size_t>(point); }
};

} // namespace lrk::detail
