// What can be asked of one method's tables, whether the compiler built them or the run time did.
#pragma once

#include <optional>

#include <lrk/inspect/grammar_inspector.hpp>
#include <lrk/support/lazily.hpp>

namespace lrk {

namespace detail {

/// Calls `visit` with the code of each lookahead of `node`. Those are in `strings` if the method has any, and
/// otherwise in `rows`.
template <class Strings, class Rows, class Visit>
constexpr void for_each_lookahead(const Strings& strings, const Rows& rows, int node, const Visit& visit) {
  if (strings.digits != 0) {
    const int set = strings.node_set.at[node];
    for (int i = strings.set_start.at[set]; i < strings.set_start.at[set + 1]; ++i)
      visit(strings.set_codes.at[i]);
  } else {
    for (symbol_id terminal = rows.sets.next(node, 0); terminal >= 0;
         terminal = rows.sets.next(node, terminal + 1))
      visit(static_cast<lookahead_code>(terminal));
  }
}

} // namespace detail

/// States are numbered from 0, the start. A strong LR table has none: there each symbol is a "state", with
/// `#` as state 0, and questions about item sets are refused.
template <class Source>
class table_inspector : public grammar_inspector<Source> {
  using conflict_list = detail::lazily<std::vector<table_conflict>, Source>;
  using optional_state = detail::lazily<std::optional<int>, Source>;

public:
  using grammar_inspector<Source>::grammar_inspector;

  /// The method that was used: never `automatic`.
  constexpr method_id method() const { return source().counts().method; }
  /// Of the whole automaton.
  constexpr int state_count() const { return source().counts().state_count; }
  /// The conflicts that precedence leaves, counted as Bison counts them.
  constexpr int shift_reduce_conflicts() const { return source().counts().shift_reduce; }
  /// Likewise.
  constexpr int reduce_reduce_conflicts() const { return source().counts().reduce_reduce; }

  /// A `std::vector` of `table_conflict`.
  constexpr conflict_list conflicts() const {
    const auto& table = source().table();
    conflict_list all;
    for (int i = 0; i < table.conflict_state.size; ++i) {
      all.push_back(
          {table.conflict_state.at[i],
           detail::spell_lookahead(model(), table.conflict_lookahead.at[i], detail::tokens_in_cell(method())),
           table.conflict_shifts.at[i] != 0,
           {}});
      for (int j = table.conflict_start.at[i]; j < table.conflict_start.at[i + 1]; ++j)
        all.back().rules.push_back(table.conflict_rules.at[j]);
    }
    return all;
  }

  /// The symbol that leads to `state`, with a subscript where several states share it: `B_2`. State 0 is `#`.
  constexpr spelled_text state_name(int state) const {
    spelled_text name;
    if (checked(state) == 0) return name << detail::bottom_marker;
    const int symbol = symbol_before(state);
    int sharers = 0, subscript = 0;
    for (int other = 1; other < state_count(); ++other)
      if (symbol_before(other) == symbol) {
        ++sharers;
        subscript += other <= state ? 1 : 0;
      }
    name << detail::name_of(model(), symbol);
    if (sharers > 1) name << (detail::basic_message<12>{} << '_' << subscript).view();
    return name;
  }
  /// The number of the state with that `state_name`.
  constexpr int state_named(std::string_view name) const {
    if (name == detail::bottom_marker) return 0;
    for (int state = 1; state < state_count(); ++state)
      if (name.starts_with(detail::name_of(model(), symbol_before(state))) && state_name(state) == name)
        return state;
    detail::refuse::no_state_has_this_name(name);
  }

  /// The items that enter the state.
  constexpr item_set kernel(int state) const {
    const auto& states = item_sets();
    detail::id_list items;
    for (int slot = states.kernel_start.at[checked(state)]; slot < states.kernel_start.at[state + 1]; ++slot)
      items.push(states.kernel.at[slot]);
    return detail::items_numbered(model(), items);
  }
  /// The closure of the state's kernel.
  constexpr item_set items(int state) const { return this->closure(kernel(state)); }

  /// What may follow the rule of `dotted`, one of the state's `items`, as the method sees it.
  constexpr string_set lookaheads(int state, item dotted) const {
    const int node = node_of(state, dotted);
    string_set found;
    const auto add = [&](detail::lookahead_code code) {
      found.push_back(detail::spell_lookahead(model(), code, method().k));
    };
    if (method().k == 0)
      add(0);
    else
      detail::for_each_lookahead(source().strings(), source().rows(), node, add);
    return detail::sorted(found);
  }

  using grammar_inspector<Source>::go;
  /// The goto function, as a `std::optional<int>`: on terminals too, and before precedence removes any shift.
  constexpr optional_state go(int state, std::string_view symbol) const {
    const int target = item_sets().successor(checked(state), detail::symbol_named(model(), symbol));
    return target == detail::no_state ? std::nullopt : optional_state(target);
  }
  /// The state that a viable prefix reaches, as a `std::optional<int>`.
  constexpr optional_state state_after(const symbol_string& prefix) const {
    const auto& states = item_sets();
    const detail::id_list symbols = detail::symbols_named(model(), prefix);
    int state = 0;
    for (int i = 0; i < symbols.size && state != detail::no_state; ++i)
      state = states.successor(state, symbols.at[i]);
    return state == detail::no_state ? std::nullopt : optional_state(state);
  }

  /// The table's entry for the terminals that come next, of which max(k, 1) count; if there are fewer, the
  /// input ends after them. Where a conflict remains, this is the winner: the shift, or the earliest rule.
  constexpr parser_action action(int state, const symbol_string& lookahead) const {
    if (lookahead.empty() && shifts_blindly(checked(state))) return {action_kind::shift};
    const detail::action_code code = cell(checked(state), detail::terminals_named(model(), lookahead));
    if (code == detail::error_action) return {};
    if (code == detail::accept_action) return {action_kind::accept};
    return code > 0 ? parser_action{action_kind::shift, code} : parser_action{action_kind::reduce, -1 - code};
  }

protected:
  using grammar_inspector<Source>::model;
  using grammar_inspector<Source>::source;

private:
  constexpr int checked(int state) const { return detail::checked_number("state", state, state_count()); }
  constexpr bool is_strong() const { return method().family == method_family::strong; }
  constexpr const typename Source::automaton_type& item_sets() const {
    if (is_strong()) detail::refuse::strong_lr_has_no_item_sets();
    return source().states();
  }
  constexpr int symbol_before(int state) const {
    return is_strong() ? state : source().states().symbol.at[state];
  }

  /// Strong LR(0) has one entry in a row, for the empty lookahead. The engine repeats it for each terminal.
  constexpr bool shifts_blindly(int state) const {
    const auto& strings = source().strings();
    return is_strong() && method().k == 0 && strings.cell_start.at[state] < strings.cell_start.at[state + 1] &&
           strings.cell_action.at[strings.cell_start.at[state + 1] - 1] > 0;
  }

  /// The node that holds the lookaheads of an item of `state`; `lookahead_rows` explains the numbering.
  constexpr int node_of(int state, item dotted) const {
    const auto& states = item_sets();
    const int number = detail::number_of(model(), dotted);
    for (int slot = states.kernel_start.at[checked(state)]; slot < states.kernel_start.at[state + 1]; ++slot)
      if (states.kernel.at[slot] == number) return slot;
    for (int i = states.goto_start.at[state]; i < states.goto_start.at[state + 1] && dotted.dot == 0; ++i)
      if (states.symbol.at[states.goto_target.at[i]] == model().rule_lhs.at[dotted.rule])
        return states.kernel.size + i;
    detail::refuse::item_is_not_in_this_state(state);
  }

  /// The action for a whole lookahead. The parser's rows read only as many terminals as decide the action, so a
  /// string is looked up in `lookahead_strings`, which keeps every cell.
  constexpr detail::action_code cell(int state, const detail::id_list& terminals) const {
    const auto& strings = source().strings();
    if (strings.digits == 0) return source().table().action(state, terminals.size == 0 ? 0 : terminals.at[0]);
    detail::lookahead_code code = 0;
    for (int i = 0; i < strings.digits; ++i)
      code = code << detail::digit_bits(model().terminal_count) |
             static_cast<detail::lookahead_code>(i < terminals.size ? terminals.at[i] : 0);
    for (int i = strings.cell_start.at[state]; i < strings.cell_start.at[state + 1]; ++i)
      if (strings.cell_lookahead.at[i] == code) return strings.cell_action.at[i];
    return detail::error_action;
  }
};

} // namespace lrk
