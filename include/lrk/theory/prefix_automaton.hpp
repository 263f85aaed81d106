// Finite automata over a grammar's symbols that accept its viable prefixes.
#pragma once

#include <optional>

#include <lrk/inspect/grammar_inspector.hpp>
#include <lrk/support/bit_rows.hpp>

namespace lrk {

/// The most states of a `prefix_automaton`.
inline constexpr int default_max_prefix_states = 100'000;

/// An automaton that starts in state 0 and in which every state accepts. The prefixes that reach a state
/// marked with a rule are the complete ones that end in that rule's handle.
class prefix_automaton {
public:
  struct edge {
    int symbol; ///< An index into `symbols()`, or `epsilon`.
    int target;
  };
  static constexpr int epsilon = -1;

  template <class Model>
  constexpr explicit prefix_automaton(const Model& grammar, int state_count) {
    for (int symbol = 0; symbol < grammar.symbol_count; ++symbol)
      symbols_.push_back(detail::name_of(grammar, symbol));
    while (this->state_count() < state_count) add_state();
  }
  /// Gives its number.
  constexpr int add_state() {
    states_.push_back({});
    return state_count() - 1;
  }
  /// The `symbol` is an index into `symbols()`, or `epsilon`.
  constexpr void add_edge(int from, int symbol, int target) {
    if (symbol != epsilon) detail::checked_number("symbol", symbol, detail::count_of(symbols_));
    detail::element(states_, checked(from)).edges.push_back({symbol, checked(target)});
  }
  /// The prefixes that reach the state end in the rule's handle.
  constexpr void mark(int state, int rule) { detail::element(states_, checked(state)).rules.push_back(rule); }

  /// The names are the grammar's own, so a grammar read at run time must outlive the automaton.
  constexpr const symbol_string& symbols() const { return symbols_; }
  /// They are numbered from 0.
  constexpr int state_count() const { return detail::count_of(states_); }
  /// Those that leave the state.
  constexpr const std::vector<edge>& edges(int state) const {
    return detail::element(states_, checked(state)).edges;
  }
  /// The state's rules.
  constexpr const std::vector<int>& marks(int state) const {
    return detail::element(states_, checked(state)).rules;
  }

  /// Whether the prefix is viable.
  constexpr bool accepts(const symbol_string& prefix) const { return reached_by(prefix).size != 0; }
  /// The rules whose handles `prefix` ends in, in order.
  constexpr std::vector<int> handles(const symbol_string& prefix) const { return marks_of(reached_by(prefix)); }

  /// The subset construction of Rabin and Scott (1959). The empty set is not a state.
  constexpr prefix_automaton determinized(int max_states = default_max_prefix_states) const {
    prefix_automaton made(symbols_);
    detail::sequence_pool<detail::heap_column> subsets;
    const auto number = [&](const detail::id_list& subset) {
      detail::push_all(subsets.items, subset);
      const int state = subsets.intern();
      if (state >= max_states) detail::refuse::limit_is_reached("the automaton", max_states, "states");
      if (state == made.state_count()) made.states_.push_back({{}, marks_of(subset)});
      return state;
    };
    number(reached_by({}));
    for (int state = 0; state < subsets.count; ++state) {
      detail::id_list subset;
      for (int i = subsets.start.at[state]; i < subsets.start.at[state + 1]; ++i)
        subset.push(subsets.items.at[i]);
      const detail::id_list symbols = symbols_leaving(subset);
      for (int i = 0; i < symbols.size; ++i)
        made.add_edge(state, symbols.at[i], number(moved(subset, symbols.at[i])));
    }
    return made;
  }

  /// Whether both have the same viable prefixes, and the same complete ones for each rule.
  friend constexpr bool same_language(const prefix_automaton& one, const prefix_automaton& other) {
    return one.symbols_ == other.symbols_ && one.determinized().walks_like(other.determinized());
  }

private:
  struct state_data {
    std::vector<edge> edges;
    std::vector<int> rules;
  };
  symbol_string symbols_;
  std::vector<state_data> states_;

  constexpr explicit prefix_automaton(const symbol_string& symbols) { symbols_ = symbols; }
  constexpr int checked(int state) const { return detail::checked_number("state", state, state_count()); }

  /// The ε-closure, sorted.
  constexpr detail::id_list closed(const detail::id_list& states) const {
    detail::bit_rows<detail::heap_column> seen;
    seen.resize(1, state_count());
    detail::id_list closure, pending = states;
    while (pending.size != 0) {
      const int state = pending.at[--pending.size];
      if (seen.contains(0, state)) continue;
      seen.insert(0, state);
      closure.push(state);
      for (const edge next : edges(state))
        if (next.symbol == epsilon) pending.push(next.target);
    }
    detail::sort_range(closure, 0, closure.size);
    return closure;
  }

  constexpr detail::id_list moved(const detail::id_list& states, int symbol) const {
    detail::id_list targets;
    for (int i = 0; i < states.size; ++i)
      for (const edge next : edges(states.at[i]))
        if (next.symbol == symbol) targets.push(next.target);
    return closed(targets);
  }

  constexpr detail::id_list symbols_leaving(const detail::id_list& states) const {
    detail::id_list symbols;
    for (int i = 0; i < states.size; ++i)
      for (const edge next : edges(states.at[i]))
        if (next.symbol != epsilon) symbols.push(next.symbol);
    detail::sort_unique_tail(symbols, 0);
    return symbols;
  }

  constexpr detail::id_list reached_by(const symbol_string& prefix) const {
    detail::id_list states;
    states.push(0);
    states = closed(states);
    for (const std::string_view name : prefix) {
      int symbol = detail::count_of(symbols_) - 1;
      while (symbol >= 0 && detail::element(symbols_, symbol) != name) --symbol;
      if (symbol < 0) detail::refuse::no_symbol_has_this_name(name);
      states = moved(states, symbol);
    }
    return states;
  }

  constexpr std::vector<int> marks_of(const detail::id_list& states) const {
    std::vector<int> rules;
    for (int i = 0; i < states.size; ++i)
      for (const int rule : marks(states.at[i])) rules.push_back(rule);
    return detail::sorted(rules);
  }

  /// Walks the product of two results of `determinized`, whose edges are sorted by symbol.
  constexpr bool walks_like(const prefix_automaton& other) const {
    detail::sequence_pool<detail::heap_column> pairs;
    const auto visit = [&](int mine, int theirs) {
      pairs.items.push(mine);
      pairs.items.push(theirs);
      pairs.intern();
    };
    visit(0, 0);
    for (int pair = 0; pair < pairs.count; ++pair) {
      const state_data& mine = detail::element(states_, pairs.items.at[2 * pair]);
      const state_data& theirs = detail::element(other.states_, pairs.items.at[2 * pair + 1]);
      if (mine.rules != theirs.rules || mine.edges.size() != theirs.edges.size()) return false;
      for (std::size_t i = 0; i < mine.edges.size(); ++i) {
        if (mine.edges[i].symbol != theirs.edges[i].symbol) return false;
        visit(mine.edges[i].target, theirs.edges[i].target);
      }
    }
    return true;
  }
};

} // namespace lrk
