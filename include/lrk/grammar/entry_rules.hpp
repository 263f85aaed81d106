// Gives a grammar several entries by a change of its rules.
#pragma once

#include <lrk/grammar/draft.hpp>

namespace lrk::detail {

/// With the start symbol `program` and the entry `expr`, it adds two tokens that no text has, and the rules
///
///     $entry -> ^program program | ^expr expr
///
/// S' then derives `$entry`. A parse begins in the state after its entry's token, and accepts where it
/// completes one of these rules. The tokens are the last of the grammar, and the rules its last.
template <template <class> class Column>
struct entry_writer {
  /// Call it once `reader` has read all the rules.
  constexpr void write(auto& reader) {
    if (!list_entries(reader)) return;
    for (int i = 0; i < names_.size; ++i) {
      reader.spell("^");
      reader.spell_name(names_.at[i]);
      reader.add_entry_rule(reader.intern(token_name), names_.at[i], places_[i]);
    }
    reader.entry_count = names_.size;
  }

private:
  Column<int> names_;
  place_column<Column> places_;

  /// Lists the start symbol and then the other entries. False if there are none; or if the grammar is entered
  /// at one nonterminal, whose tables these then are.
  constexpr bool list_entries(const draft<Column>& source) {
    int rule = 0;
    while (rule < source.rule_lhs.size && source.rule_shapes.at[rule] != written_rule) ++rule;
    if (rule == source.rule_lhs.size) return false;
    names_.push(source.default_start != no_name ? source.default_start : source.rule_lhs.at[rule]);
    places_.push(source.rule_place[rule]);
    for (int remark = 0; remark < source.remark_kind.size; ++remark) {
      if (source.remark_kind.at[remark] == declaration_kind::entered_at) return false;
      if (source.remark_kind.at[remark] == declaration_kind::start)
        names_.at[0] = source.remark_name.at[remark];
    }
    for (int remark = 0; remark < source.remark_kind.size; ++remark)
      if (source.remark_kind.at[remark] == declaration_kind::entries &&
          !is_listed(source.remark_name.at[remark])) {
        names_.push(source.remark_name.at[remark]);
        places_.push(source.remark_place[remark]);
      }
    return names_.size > 1;
  }
  constexpr bool is_listed(int name) const {
    for (int i = 0; i < names_.size; ++i)
      if (names_.at[i] == name) return true;
    return false;
  }
};

} // namespace lrk::detail
