// The jobs that choose uses of `?`, `*` and groups to write out. search_progress.hpp says when each is run.
#pragma once

#include <lrk/grammar/form_writer.hpp>
#include <lrk/table/action_table.hpp>

namespace lrk::detail {

/// Whether `item` is a use of `?`, `*` or a group.
template <class Model>
constexpr bool can_write_out(const Model& plain, item_id item) {
  const symbol_id used = plain.items.at[item];
  if (used < plain.terminal_count || continues_list(plain, item)) return false;
  const int shape = plain.shape_of(used);
  return shape == group_rule || shape == absent_rule || shape == no_items_rule;
}

/// A few nonterminals.
struct few_symbols {
  static constexpr int capacity = 4;
  symbol_id at[capacity]{};
  int size = 0;

  constexpr bool contains(symbol_id symbol) const {
    for (int i = 0; i < size; ++i)
      if (at[i] == symbol) return true;
    return false;
  }
};

/// The job that lists the uses of the `inlined` nonterminals, and with `all` those that can be written out.
template <template <class> class Column>
struct use_lister : use_list<Column> {
  work_meter work;

  constexpr use_lister(const model<Column>& plain, few_symbols inlined, bool all)
      : plain_(plain), inlined_(inlined), all_(all) {}

  constexpr void run() {
    while (work.step(plain_.items.size))
      if (const item_id item = work.index;
          (inlined_.contains(plain_.items.at[item]) || (all_ && can_write_out(plain_, item))) &&
          !plain_.is_augmenting(plain_.item_rule.at[item]))
        this->uses.push(item);
  }

private:
  const model<Column>& plain_;
  few_symbols inlined_;
  bool all_;
};

/// The job that adds to the uses of `written` those that its conflicts blame. A conflict blames the uses that
/// wait for a helper which it would reduce. If its token has a level, it also blames those that could give a
/// reduced rule one.
template <template <class> class Column>
struct use_blamer : use_list<Column> {
  work_meter work;

  /// Strong LR has no `states`.
  constexpr use_blamer(const model<Column>& plain, const written_model<Column>& written,
                       const automaton<Column>& states, const action_table<Column>& table)
      : plain_(plain), written_(written), states_(states), table_(table) {
    this->uses = written.uses;
    is_listed_.extend(plain.items.size);
    holds_level_.extend(written.symbol_count);
    is_blamed_.extend(written.symbol_count);
    contested_.extend(states.reduction_rule.size);
  }

  constexpr void run() {
    while (work.step(plain_.rule_count)) find_level(work.index);
    while (work.step(table_.conflict_state.size)) take_conflict(work.index);
    while (work.step(states_.state_count)) blame_gotos(work.index);
    while (work.step(states_.state_count == 0 ? written_.items.size : 0))
      if (const symbol_id used = written_.items.at[work.index]; used >= 0 && is_blamed_.at[used])
        list(work.index);
  }

private:
  const model<Column>& plain_;
  const written_model<Column>& written_;
  const automaton<Column>& states_;
  const action_table<Column>& table_;
  Column<int> is_listed_;               ///< By plain item.
  Column<int> holds_level_, is_blamed_; ///< By symbol.
  Column<int> contested_;               ///< By reduction of a state.

  constexpr void list(item_id written_item) {
    const item_id use = written_.item_origin.at[written_item];
    work.fuel -= 8;
    if (use == no_item || is_listed_.at[use] || !can_write_out(plain_, use)) return;
    is_listed_.at[use] = 1;
    this->uses.push(use);
  }

  /// Notes whether a helper contains a terminal that has a level. One pass is enough, since the rules of a
  /// helper come after those of the helpers in it. An inlined nonterminal is taken to contain one.
  constexpr void find_level(rule_id rule) {
    if (rule == 0)
      for (int i = 0; i < plain_.inlined.size; ++i) holds_level_.at[plain_.inlined.at[i]] = 1;
    if (!plain_.is_helper(rule)) return;
    for (item_id item = plain_.rule_start.at[rule]; plain_.items.at[item] >= 0; ++item, work.fuel -= 3)
      if (const symbol_id part = plain_.items.at[item];
          part < plain_.terminal_count ? plain_.terminal_level.at[part] != 0 : holds_level_.at[part] != 0)
        holds_level_.at[plain_.rule_lhs.at[rule]] = 1;
  }

  constexpr void take_conflict(int conflict) {
    const state_id state = table_.conflict_state.at[conflict];
    const symbol_id token = table_.conflict_token(conflict, plain_.terminal_count);
    for (int i = table_.conflict_start.at[conflict]; i < table_.conflict_start.at[conflict + 1]; ++i) {
      const rule_id form = table_.conflict_rules.at[i];
      work.fuel -= 10;
      if (plain_.terminal_level.at[token] != 0)
        for (item_id item = written_.rule_start.at[form + 1] - 2;
             item >= written_.rule_start.at[form] && written_.items.at[item] >= plain_.terminal_count; --item)
          if (holds_level_.at[written_.items.at[item]]) list(item);
      if (!written_.is_helper(form)) continue;
      is_blamed_.at[written_.rule_lhs.at[form]] = 1;
      if (states_.state_count != 0) contested_.at[reduction_of(state, form)] = 1;
    }
  }
  constexpr int reduction_of(state_id state, rule_id form) {
    int reduction = states_.reduction_start.at[state];
    for (; states_.reduction_rule.at[reduction] != form; --work.fuel) ++reduction;
    return reduction;
  }

  /// The kernel of a goto on a helper has the items that waited for it.
  constexpr void blame_gotos(state_id state) {
    for (int i = states_.goto_start.at[state]; i < states_.goto_start.at[state + 1]; ++i, work.fuel -= 2)
      if (const state_id target = states_.goto_target.at[i];
          is_blamed_.at[states_.symbol.at[target]] && leads_to_conflict(state, states_.symbol.at[target]))
        for (int slot = states_.kernel_start.at[target]; slot < states_.kernel_start.at[target + 1]; ++slot)
          list(states_.kernel.at[slot] - 1);
  }
  constexpr bool leads_to_conflict(state_id from, symbol_id helper) {
    for (int i = written_.rules_start.at[helper]; i < written_.rules_start.at[helper + 1]; ++i) {
      const rule_id form = written_.rules_of.at[i];
      state_id state = from;
      for (item_id item = written_.rule_start.at[form]; written_.items.at[item] >= 0; ++item) {
        work.fuel -= 8 + states_.shifts_end(state) - states_.shifts_begin(state) +
                     states_.goto_start.at[state + 1] - states_.goto_start.at[state];
        state = states_.successor(state, written_.items.at[item]);
      }
      if (contested_.at[reduction_of(state, form)]) return true;
    }
    return false;
  }
};

} // namespace lrk::detail
