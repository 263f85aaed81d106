// How the parts of a grammar nest, and what `scoped` and `without` do to the names inside them.
#pragma once

#include <lrk/grammar/draft.hpp>

namespace lrk::detail {

/// In place of an opener: the declaration is in the outermost grammar.
inline constexpr int no_opener = -1;

/// The declarations of all parts lie in one list, with `begin_part` and `end_part` around each. A *modifier* is
/// a `begin_scope`, `begin_without` or `begin_literals`, and holds up to the end of its part. It and
/// `begin_part` are *openers*, which go by their index in the list.
///
///     grammar<scoped<"a", P>, R>    is    begin_part begin_scope begin_part P... end_part end_part R
template <template <class> class Column>
struct part_tree {
  Column<declaration_kind> kind; ///< By declaration, as are the next two. All are empty if there are no parts.
  Column<int> opener;            ///< The innermost one around it.
  Column<int> original;          ///< The first declaration of the very same type.
  bool has_scopes = false;
  bool is_plain = true; ///< There is no modifier and no repeat, so every declaration counts as it stands.

  // Each of these is a number that begins as 0.

  enum removal : int { not_listed, listed, found };
  /// The `removal` of a name by a `without`.
  constexpr int& removal_by(int without, int name) { return number_for(subject::removal, without, 0, name); }
  /// What a name is called outside a scope that has rules for it.
  constexpr int& scoped_name(int scope, int name) { return number_for(subject::scoped_name, scope, 0, name); }
  /// The `original` of the scope with this name, inside the scope `outer`.
  constexpr int& part_of_scope(int outer, int name) { return number_for(subject::scope, outer, 0, name); }
  /// One more than the first declaration to bring the rule at `offset` in it, under this name.
  constexpr int& first_with_rule(int declaration, int offset, int name) {
    return number_for(subject::rule, original.at[declaration], offset, name);
  }
  /// One more than the first remark that is the one at `index` in this declaration, under this name.
  constexpr int& first_remark(int declaration, int index, int name) {
    return number_for(subject::remark, original.at[declaration], index, name);
  }

  /// The innermost opener of this kind around a declaration, or `no_opener`.
  constexpr int enclosing(int declaration, declaration_kind wanted) const {
    int around = opener.at[declaration];
    while (around != no_opener && kind.at[around] != wanted) around = opener.at[around];
    return around;
  }

  /// What the whole grammar calls a name that a declaration uses.
  constexpr int full_name(int declaration, int name) {
    for (int around = opener.at[declaration]; around != no_opener; around = opener.at[around])
      name = name_outside(around, name);
    return name;
  }

  /// Whether a `without` takes away what a declaration says of `name`, which that then counts as `found`.
  constexpr bool removes(int declaration, int name) {
    for (int around = opener.at[declaration]; around != no_opener; around = opener.at[around]) {
      if (kind.at[around] == declaration_kind::begin_without && removal_by(around, name) != not_listed) {
        removal_by(around, name) = found;
        return true;
      }
      name = name_outside(around, name);
    }
    return false;
  }

private:
  enum class subject { removal, scoped_name, scope, rule, remark };
  sequence_pool<Column> keys_;
  Column<int> numbers_; ///< By key.

  constexpr int& number_for(subject what, int declaration, int place, int name) {
    push_record(keys_.items, static_cast<int>(what), declaration, place, name);
    const int key = keys_.intern();
    if (key == numbers_.size) numbers_.push(0);
    return numbers_.at[key];
  }

  constexpr int name_outside(int around, int name) {
    const int scoped = kind.at[around] == declaration_kind::begin_scope ? scoped_name(around, name) : 0;
    return scoped != 0 ? scoped : name;
  }
};

} // namespace lrk::detail
