// Lowers `? * + % %% ~ @` and groups to plain rules.
#pragma once

#include <lrk/grammar/draft.hpp>

namespace lrk::detail {

/// A helper nonterminal is named by its own notation, so equal sub-expressions share one. This refers to a
/// `rule_reader` instead of being its base class, because each level of inheritance slows every access to a
/// member in the constant evaluator.
template <class Reader>
struct rule_lowering {
  Reader& reader;

  /// The helper for a group, whose alternatives lie on `reader.symbols_` from `first` on.
  constexpr int group(int first) {
    reader.spell("(");
    for (int i = first; i + 1 < reader.symbols_.size; ++i) {
      if (i != first) reader.spell(" ");
      reader.symbols_.at[i] == Reader::bar ? reader.spell("|") : reader.spell_name(reader.symbols_.at[i]);
    }
    reader.spell(")");
    const auto [helper, is_new] = reader.define();
    for (int i = first; is_new && i < reader.symbols_.size; ++i)
      if (reader.symbols_.at[i] == Reader::bar) {
        reader.add_rule(helper, first, i, group_rule, reader.here());
        first = i + 1;
      }
    return helper;
  }

  constexpr int repeat(int item, char sign) {
    const char opener = reader.names.items.at[reader.names.start.at[item]];
    if (opener == '~' || opener == '@') {
      reader.spell("(");
      reader.spell_name(item);
      reader.spell(")");
    } else {
      reader.spell_name(item);
    }
    reader.names.items.push(sign);
    const auto [helper, is_new] = reader.define();
    if (!is_new) return helper;
    if (sign == '+')
      add_helper(helper, one_item_rule, item);
    else
      add_helper(helper, sign == '?' ? absent_rule : no_items_rule);
    sign == '?' ? add_helper(helper, present_rule, item) : add_helper(helper, next_item_rule, helper, item);
    return helper;
  }

  constexpr int separated(int item, int separator) {
    const auto [helper, is_new] = name_separated(item, " % ", separator);
    if (is_new) {
      add_helper(helper, one_item_rule, item);
      add_helper(helper, next_item_rule, helper, separator, item);
    }
    return helper;
  }

  /// `X %% S` is the group `(X % S | X % S ~S)`.
  constexpr int trailing(int item, int separator) {
    const int list = separated(item, separator), last = prefixed('~', separator);
    const auto [helper, is_new] = name_separated(item, " %% ", separator);
    if (is_new) {
      reader.trailing_lists.push(helper);
      add_helper(helper, group_rule, list);
      add_helper(helper, group_rule, list, last);
    }
    return helper;
  }

  constexpr int prefixed(char prefix, int item) {
    if (prefix == '~' && (reader.roles.at[item] & literal_name)) return item;
    reader.names.items.push(prefix);
    reader.spell_name(item);
    const auto [helper, is_new] = reader.define();
    if (is_new) add_helper(helper, prefix == '~' ? dropped_rule : text_rule, item);
    return helper;
  }

private:
  /// Adds a helper rule of up to three symbols; `no_name` stands for none.
  constexpr void add_helper(int lhs, rule_shape shape, int a = no_name, int b = no_name, int c = no_name) {
    const int first = reader.symbols_.size;
    if (a != no_name) reader.symbols_.push(a);
    if (b != no_name) reader.symbols_.push(b);
    if (c != no_name) reader.symbols_.push(c);
    reader.add_rule(lhs, first, reader.symbols_.size, shape, reader.here());
    reader.symbols_.size = first;
  }

  constexpr auto name_separated(int item, std::string_view sign, int separator) {
    reader.spell("(");
    reader.spell_name(item);
    reader.spell(sign);
    reader.spell_name(separator);
    reader.spell(")");
    return reader.define();
  }
};

} // namespace lrk::detail
