// The log of a parse that is repaired. No action has run, so its moves are easy to undo.
#pragma once

#include <lrk/lexer/scanned_token.hpp>
#include <lrk/tree/node.hpp>

namespace lrk::detail {

class repaired_log : public move_log<concrete_index> {
public:
  std::string_view text;
  std::vector<scanned_token> deleted;
  const int *items = nullptr, *rule_start = nullptr; ///< Of the parser's rules, as a `model` has them.

  static constexpr bool can_invent(symbol_id) { return true; }
  /// A string that a repair has closed has its text.
  constexpr void shift_missing(symbol_id terminal, const auto& place) {
    const span where = span_of(place);
    where.empty() ? add_token({logged_move::invented, terminal}, {})
                  : add_token({logged_move::shifted, terminal}, where);
  }
  constexpr void give_up(symbol_id) { moves.push({logged_move::given_up, 0}); }

  // See `undoes`, in repair/edit_script.hpp.
  constexpr void undo(std::size_t reductions) { moves.pop(reductions); }
  constexpr std::size_t move_count() const { return moves.size(); }
  constexpr std::size_t token_count() const { return tokens.size(); }
  constexpr logged_move move_at(std::size_t index) const { return moves.first[index]; }
  constexpr symbol_id symbol_of(rule_id rule, int index) const { return items[rule_start[rule] + index]; }
  constexpr void keep_only(std::size_t kept_moves, std::size_t kept_tokens) {
    moves.pop(moves.size() - kept_moves);
    tokens.pop(tokens.size() - kept_tokens);
  }
};

} // namespace lrk::detail
