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

  /// What a modifier has to do with a name: `removal` for a `without`, or else the name within a scope.
  constexpr int& effect(int modifier, int name) { return note(modifier, no_name, name); }
  enum removal : int { not_listed, listed, found };

  /// A number that is kept for these three. It begins as 0.
  constexpr int& note(int declaration, int place, int name) {
    push_record(keys_.items, declaration, place, name);
    const int key = keys_.intern();
    if (key == notes_.size) notes_.push(0);
    return notes_.at[key];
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
      if (kind.at[around] == declaration_kind::begin_without && effect(around, name) != not_listed) {
        effect(around, name) = found;
        return true;
      }
      name = name_outside(around, name);
    }
    return false;
  }

private:
  sequence_pool<Column> keys_;
  Column<int> notes_;

  constexpr int name_outside(int around, int name) {
    const int scoped = kind.at[around] == declaration_kind::begin_scope ? effect(around, name) : 0;
    return scoped != 0 ? scoped : name;
  }
};

} // namespace lrk::detail
