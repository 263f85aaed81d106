// The sink that only lists the moves. Every tree, trace and right parse is made from such a list afterwards.
#pragma once

#include <cstdint>
#include <vector>

#include <lrk/grammar/written_model.hpp>
#include <lrk/support/span.hpp>
#include <lrk/support/stack.hpp>

namespace lrk::detail {

/// A move in 32 bits.
class logged_move {
public:
  /// The last two are a repair's: it has shifted a token that is not there, or popped a symbol.
  enum kind_type : std::uint32_t { reduced, shifted, invented, given_up };

  constexpr logged_move(kind_type kind, int subject)
      : bits_(static_cast<std::uint32_t>(subject) << kind_bits | kind) {}

  constexpr kind_type kind() const { return static_cast<kind_type>(bits_ % (1U << kind_bits)); }
  constexpr bool is_reduction() const { return kind() == reduced; }
  constexpr bool is_shift() const { return kind() == shifted; }
  constexpr bool is_giving_up() const { return kind() == given_up; }
  /// The rule or the terminal.
  constexpr int subject() const { return static_cast<int>(bits_ >> kind_bits); }

private:
  static constexpr int kind_bits = 2;
  std::uint32_t bits_;
};

/// `Index` holds any offset in the text.
template <class Index>
class move_log {
public:
  static constexpr bool can_stop = false, tracks_spans = false;
  struct token_span {
    Index begin, end;
  };

  stack<logged_move, 0> moves;
  stack<token_span, 0> tokens; ///< Those that were shifted or invented.

  static constexpr void begin(std::size_t) {}
  template <class Place>
  constexpr bool shift(symbol_id terminal, std::string_view text, const Place& place, state_id) {
    return shift_by(terminal, text, place);
  }
  constexpr bool reduce(rule_id rule, int length, state_id) { return reduce_by(rule, length); }

  // Tuned code passes the terminal or the rule in place of an operation.
  template <class Place>
  LRK_DETAIL_INLINE constexpr bool shift_by(symbol_id terminal, std::string_view, const Place& place) {
    add_token({logged_move::shifted, terminal}, span_of(place));
    return true;
  }
  LRK_DETAIL_INLINE constexpr bool reduce_by(rule_id rule, int) {
    moves.push({logged_move::reduced, rule});
    return true;
  }

  constexpr span token_at(std::size_t index) const {
    return {static_cast<std::size_t>(tokens.first[index].begin),
            static_cast<std::size_t>(tokens.first[index].end)};
  }

  /// Calls `visit(move, where)` for each move that pushes a symbol, with its span:
  /// from its first token to its last, or else empty after the token before it. Gives the spans that
  /// are left on the stack, after one for the first state.
  template <class LengthOf, class Visit>
  constexpr auto follow_spans(const LengthOf& length_of, const Visit& visit) const {
    std::vector<token_span> open;
    open.push_back({0, 0});
    Index passed = 0;
    const token_span* token = tokens.first;
    for (const logged_move* move = moves.first; move != moves.top; ++move) {
      if (move->is_giving_up()) {
        open.pop_back();
        continue;
      }
      token_span whole = move->is_reduction() ? token_span{passed, passed} : *token++;
      if (whole.begin != whole.end) passed = whole.end;
      for (int left = move->is_reduction() ? length_of(move->subject()) : 0; left != 0; --left) {
        if (open.back().begin != open.back().end) whole.begin = open.back().begin;
        open.pop_back();
      }
      open.push_back(whole);
      visit(*move, whole);
    }
    return open;
  }
  /// For GLR, to place an ambiguity.
  constexpr auto spans_on_stack(const auto& syntax) const {
    return follow_spans([&](rule_id rule) -> int { return syntax.rule_length.at[rule]; },
                        [](logged_move, token_span) {});
  }

  /// Turns the moves of a whole sentence by the `written` rules into those by the `plain` ones.
  template <class Plain, class Written, class Numbers = std::vector<int>>
  constexpr void unfold(const Plain& plain, const Written& written) {
    Numbers forms, terminals;
    for (const logged_move* move = moves.first; move != moves.top; ++move)
      (move->is_shift() ? terminals : forms).push_back(move->subject());
    moves.pop(moves.size());
    const symbol_id* terminal = terminals.data();
    for (const rule_id rule : plain_moves(plain, written, std::move(forms)))
      moves.push(rule != 0 ? logged_move(logged_move::reduced, rule)
                           : logged_move(logged_move::shifted, *terminal++));
  }

protected:
  LRK_DETAIL_INLINE constexpr void add_token(logged_move move, span where) {
    moves.push(logged_move(move));
    tokens.push({static_cast<Index>(where.begin), static_cast<Index>(where.end)});
  }
};

/// The log of a trace also has the state that each move has entered.
template <class Index, class States = std::vector<state_id>>
struct traced_log : move_log<Index> {
  state_id first_state = 0;
  States states;

  constexpr bool shift(symbol_id terminal, std::string_view text, span where, state_id entered) {
    states.push_back(entered);
    return this->shift_by(terminal, text, where);
  }
  constexpr bool reduce(rule_id rule, int length, state_id entered) {
    states.push_back(entered);
    return this->reduce_by(rule, length);
  }
};

} // namespace lrk::detail
