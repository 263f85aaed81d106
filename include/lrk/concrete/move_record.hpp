// The sink of a concrete tree, which only lists the moves. The tree is built from those afterwards, so they are
// easy to undo.
#pragma once

#include <cstdint>

#include <lrk/parse/action_sink.hpp>
#include <lrk/repair/look_back.hpp>

namespace lrk::detail {

class move_record {
public:
  static constexpr bool can_stop = false, tracks_spans = false;
  /// The two low bits of a move. The rest is its rule or terminal.
  enum kind : std::uint32_t { reduced, shifted, invented, given_up };
  static constexpr int kind_bits = 2;
  struct narrow_span {
    std::uint32_t begin, end;
  };

  stack<std::uint32_t, 0> moves;
  stack<narrow_span, 0> tokens;                      ///< Those that were shifted or invented.
  const int *items = nullptr, *rule_start = nullptr; ///< Of the parser's rules, as a `model` has them.

  static constexpr kind kind_of(std::uint32_t move) { return static_cast<kind>(move % (1U << kind_bits)); }
  static constexpr int subject_of(std::uint32_t move) { return static_cast<int>(move >> kind_bits); }

  static constexpr void begin(std::size_t) {}

  template <class Place>
  constexpr bool shift(symbol_id terminal, std::string_view text, const Place& place, state_id) {
    return shift_by(terminal, text, place);
  }
  constexpr bool reduce(rule_id rule, int length, state_id) { return reduce_by(rule, length); }

  // The operation of a move is its own number.
  template <class Place>
  LRK_DETAIL_INLINE constexpr bool shift_by(symbol_id terminal, std::string_view, const Place& place) {
    return add_token(shifted, terminal, span_of(place)), true;
  }
  LRK_DETAIL_INLINE constexpr bool reduce_by(rule_id rule, int) {
    return moves.push(head(reduced, rule)), true;
  }

  static constexpr bool can_invent(symbol_id) { return true; }
  template <class Place>
  constexpr void shift_missing(symbol_id terminal, const Place&) {
    add_token(invented, terminal, {});
  }
  constexpr void give_up(symbol_id) { moves.push(head(given_up, 0)); }
  constexpr void undo(std::size_t reductions) { moves.pop(reductions); }

  // See repair/look_back.hpp.
  constexpr std::size_t move_count() const { return moves.size(); }
  constexpr std::size_t token_count() const { return tokens.size(); }
  constexpr past_move move_at(std::size_t index) const {
    const std::uint32_t move = moves.first[index];
    return {kind_of(move) == reduced, kind_of(move) == shifted, subject_of(move)};
  }
  constexpr span token_at(std::size_t index) const {
    return {tokens.first[index].begin, tokens.first[index].end};
  }
  constexpr symbol_id symbol_of(rule_id rule, int index) const { return items[rule_start[rule] + index]; }
  constexpr void keep_only(std::size_t kept_moves, std::size_t kept_tokens) {
    moves.top = moves.first + kept_moves, tokens.top = tokens.first + kept_tokens;
  }

private:
  static constexpr std::uint32_t head(kind how, int which) {
    return static_cast<std::uint32_t>(which) << kind_bits | how;
  }

  LRK_DETAIL_INLINE constexpr void add_token(kind how, symbol_id terminal, span where) {
    moves.push(head(how, terminal));
    tokens.push({static_cast<std::uint32_t>(where.begin), static_cast<std::uint32_t>(where.end)});
  }
};

} // namespace lrk::detail
