// A grammar as it was written: lowered to plain rules, but with its names not yet resolved.
#pragma once

#include <lrk/grammar/declaration.hpp>
#include <lrk/grammar/label_table.hpp>
#include <lrk/grammar/mistake.hpp>
#include <lrk/support/sequence_pool.hpp>

namespace lrk::detail {

/// Where a rule comes from, which decides the value that it makes.
enum rule_shape : int {
  written_rule,
  group_rule,     ///< (α | β) -> α
  absent_rule,    ///< X? -> ε
  present_rule,   ///< X? -> X
  no_items_rule,  ///< X* -> ε
  one_item_rule,  ///< X+ -> X
  next_item_rule, ///< X* -> X* X, and (X % S) -> (X % S) S X
  dropped_rule,   ///< ~X -> X
  text_rule       ///< @X -> X
};

/// What has been seen of a name.
enum name_role : int {
  literal_name = 1,
  token_name = 2,
  nonterminal_name = 4,
  used_in_rule = 8,
  used_by_prec = 16,
  takes_arguments = 32,
  used_with_parameters = 64, ///< Used in a rule with parameters, which may never be instantiated.
  trivia_name = 128,
};

inline constexpr int no_name = -1;
inline constexpr int end_of_input = 0; ///< As a name and as a symbol.
inline constexpr int error_token = 1;  ///< Likewise.

/// Writes the remedy for a `spaced_operator`.
template <class Out>
constexpr Out& write_quoting_remedy(Out& out, char sign) {
  return out << "if " << sign << " is meant as a token, write it in quotes, as '" << sign << '\'';
}

/// Places, as two columns.
template <template <class> class Column>
struct place_column {
  Column<int> declaration, offset;

  constexpr void push(place where) {
    declaration.push(where.declaration);
    offset.push(where.offset);
  }
  constexpr place operator[](int index) const { return {declaration.at[index], offset.at[index]}; }
};

template <template <class> class Column>
struct draft {
  settings options;
  mistake problem;
  /// The first of `+ * ? (` that stands between blanks, as a textbook writes a token; or 0.
  char spaced_operator = 0;

  /// Names as the notation spells them: `expr`, `'if'`, `'select'i`, and for helpers `(expr % ',')`, and for
  /// the instances of rules with parameters `list<expr>`.
  sequence_pool<Column, char> names;
  Column<int> roles;
  place_column<Column> first_seen;

  /// Rule r is `rule_lhs[r] -> rhs[rhs_end[r - 1], rhs_end[r])`. Helpers and written rules are mixed.
  Column<int> rule_lhs, rhs_end, rhs, rule_prec, rule_shapes;
  place_column<Column> rule_place;
  Column<int> ranks;          ///< Pairs of a rule and its `%dprec`.
  Column<int> trailing_lists; ///< The names of the helpers for `%%`.
  label_table<Column> rule_labels;
  /// Three for each rule with a label: it, where its right side begins, and where the word after that does.
  Column<int> labelled_texts;

  int default_start = no_name; ///< If it is not the first rule's name, which a `without` may have moved.
  /// By declaration: whether it is the grammar's own, and not a part's. Empty if that does not matter: if there
  /// are no parts, or the grammar says where it starts.
  Column<int> is_own;

  /// A *remark* is any other declaration about a name. Its text is `texts[text_end[n - 1], text_end[n])`. For
  /// `push_mode` and `refine`, `remark_number` is the second name. For a member of a list, it is four times the
  /// member's level or index, plus which of its spellings this is (see `read_members`).
  Column<declaration_kind> remark_kind;
  Column<int> remark_name, remark_number, text_end;
  Column<char> texts;
  place_column<Column> remark_place;
  bool has_lexing = false; ///< Whether any remark is for lexing_builder.hpp.

  Column<associativity> levels;
  bool lists_entries = false; ///< Whether any remark does.
  int entry_count = 0;        ///< See entry_rules.hpp.

  /// The rules with parameters: their names, how many parameters they have, and where they begin and end.
  Column<int> definition_name, definition_arity, definition_end;
  place_column<Column> definition_place;
  Column<int> instance_name, instance_head; ///< `list<expr>`, and `list`.

  constexpr std::string_view spelled(int name) const {
    return {&names.items.at[names.start.at[name]], static_cast<std::size_t>(names.length(name))};
  }
  constexpr message& write_name(message& out, int name) const {
    return write_range(out, names.items, names.start.at[name], names.start.at[name + 1]);
  }
};

} // namespace lrk::detail
