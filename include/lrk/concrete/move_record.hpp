// The sink of a concrete tree, which only lists the moves. The tree is built from those afterwards, so a
// reduction is easy to undo.
#pragma once

#include <cstdint>

#include <lrk/parse/action_sink.hpp>
#include <lrk/parse/lookup.hpp>

namespace lrk::detail {

/// A reduction or a pop is one number, and a shift three: the second and third are its token's span.
class move_record {
public:
  static constexpr bool can_stop = false, tracks_spans = false;
  /// The two low bits of a move's first number. The rest is its rule or terminal.
  enum kind : std::uint32_t { reduced, shifted, invented, given_up };
  static constexpr int kind_bits = 2;

  stack<std::uint32_t, 0> numbers;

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
    return numbers.push(head(reduced, rule)), true;
  }

  static constexpr bool can_invent(symbol_id) { return true; }
  template <class Place>
  constexpr void shift_missing(symbol_id terminal, const Place&) {
    add_token(invented, terminal, {});
  }
  constexpr void give_up(symbol_id) { numbers.push(head(given_up, 0)); }
  constexpr void undo(std::size_t reductions) { numbers.pop(reductions); }

private:
  static constexpr std::uint32_t head(kind how, int which) {
    return static_cast<std::uint32_t>(which) << kind_bits | how;
  }

  LRK_DETAIL_INLINE constexpr void add_token(kind how, symbol_id terminal, span where) {
    if (LRK_DETAIL_UNLIKELY(numbers.limit - numbers.top < 3)) numbers.grow();
    numbers.push_into_room(head(how, terminal));
    numbers.push_into_room(static_cast<std::uint32_t>(where.begin));
    numbers.push_into_room(static_cast<std::uint32_t>(where.end));
  }
};

} // namespace lrk::detail
