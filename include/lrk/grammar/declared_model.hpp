// A model with all that was declared beside its rules.
#pragma once

#include <lrk/grammar/fragment_table.hpp>
#include <lrk/grammar/lexing_rules.hpp>

namespace lrk::detail {

enum class pattern_kind { literal, token, skip, trivia };

/// Whether a repair may insert a token, and whether it must then invent the token's value.
enum class insertion : unsigned char { free_of_value, invents_value, never };

/// A model, and where its parts came from: what the lexer, the typed actions and error messages need.
template <template <class> class Column>
struct declared_model : model<Column> {
  mistake problem;
  place_column<Column> rule_place;
  Column<int> token_declaration; ///< By terminal; -1 for literals and the built-in ones.
  Column<int> type_declaration;  ///< By symbol: the `type<>` that names it, or -1.
  Column<int> external;          ///< By terminal: whether it is a token without a pattern.
  Column<symbol_id> never_inserted;
  label_table<Column> rule_labels;
  Column<symbol_id> trailing_lists; ///< The helpers for `%%`.
  Column<symbol_id> hidden;
  /// A rule of the grammar's own that cannot be reached because a part has given the start symbol; or 0.
  rule_id stranded_rule = 0;
  Column<char> trivia_names; ///< In the order of their lexemes, each ended by a zero.

  /// The patterns, in the order that settles ties. Pattern p is `pattern_text[pattern_end[p - 1],
  /// pattern_end[p])`.
  Column<pattern_kind> pattern_kinds;
  Column<symbol_id> pattern_symbol; ///< `no_symbol` for a skip or trivia.
  Column<int> pattern_finisher;     ///< The declaration of the function that finishes it, or -1.
  Column<int> pattern_end;
  Column<char> pattern_text;
  place_column<Column> pattern_place;
  fragment_table<Column> fragments;
  lexing_rules<Column> lexing;

  /// Writes the `insertion` of each terminal to `out`.
  constexpr void list_insertions(insertion* out) const {
    for (symbol_id terminal = 0; terminal < this->terminal_count; ++terminal)
      out[terminal] = terminal <= error_token               ? insertion::never
                      : token_declaration.at[terminal] >= 0 ? insertion::invents_value
                                                            : insertion::free_of_value;
    for (int i = 0; i < never_inserted.size; ++i) out[never_inserted.at[i]] = insertion::never;
  }

  /// A *lexeme* is what a match yields: a terminal's `symbol_id`, or a skip. `terminal_count` is reserved for
  /// "no token", and the next is every plain skip. Then come the trivia, and the skips that functions finish.
  constexpr int lexeme_of(int pattern) const {
    if (pattern_symbol.at[pattern] != no_symbol) return pattern_symbol.at[pattern];
    const pattern_kind kind = pattern_kinds.at[pattern];
    if (kind == pattern_kind::skip && pattern_finisher.at[pattern] < 0) return this->terminal_count + 1;
    int lexeme = this->terminal_count + 2 + (kind == pattern_kind::skip ? lexing.trivia_count : 0);
    for (int earlier = 0; earlier < pattern; ++earlier)
      if (pattern_kinds.at[earlier] == kind &&
          (kind == pattern_kind::trivia || pattern_finisher.at[earlier] >= 0))
        ++lexeme;
    return lexeme;
  }
};

} // namespace lrk::detail
