// The job that finds one token of lookahead for every item: LR(0), SLR(1) or LALR(1).
#pragma once

#include <lrk/automaton/state_nodes.hpp>
#include <lrk/support/set_solver.hpp>

namespace lrk::detail {

/// `family` is `lr0`, `slr` or `lalr`. With `lalr` the automaton may also be one whose states were split.
///
/// LALR(1) follows DeRemer and Pennello (1982). Read sets depend only on the state that a goto enters, so
/// they are kept by state. The relations *includes* and *lookback* both follow a rule's path from a goto;
/// here each step of such a path is an edge between two slots, so paths that meet share the rest, and
/// every kernel item gets its lookahead on the way.
///
/// Two things keep the edges few. The kernel items of a state that have the same left-hand side and the same
/// symbols before the dot are a *bundle*, and its first slot stands for them all. And the states that share a
/// list of shifts lead into its *ports*, one for each bundle or nonterminal that the list moves items of.
template <template <class> class Column>
struct lookahead_builder : lookahead_rows<Column> {
  work_meter work;

  constexpr lookahead_builder(const model<Column>& grammar, const automaton<Column>& states,
                              method_family family)
      : grammar_(grammar), states_(states), family_(family), slots_(states.kernel.size),
        scratch_(slots_ + states.goto_target.size),
        solver_(scratch_ + (family == method_family::lalr ? states.state_count : 2 * grammar.symbol_count),
                grammar.terminal_count),
        nodes_(grammar) {
    const int lists = states.shift_start.size;
    leader_.extend(slots_);
    bundle_start_.extend(states.state_count + 1);
    read_set_.extend(states.state_count);
    latest_bundle_.extend(grammar.symbol_count);
    users_.extend(lists);
    list_set_.extend(lists);
    port_start_.extend(lists);
    port_end_.extend(lists);
    port_of_key_.extend(nodes_.node_of.size);
    port_key_.push(0);
    port_node_.push(0);
  }

  constexpr void run() {
    if (states_.problem) return work.abandon();
    const bool lalr = family_ == method_family::lalr;
    if (work.once()) solver_.insert(lalr ? 0 : follow(grammar_.terminal_count), end_of_input);
    while (work.step(lalr ? 0 : grammar_.terminal_count)) add_terminal(work.index);
    while (work.step(family_ == method_family::slr ? grammar_.rule_count : 0))
      relate_first_and_follow(work.index);
    while (work.step(lalr ? states_.state_count : 0)) find_bundles(work.index);
    while (work.step(states_.state_count)) {
      nodes_.enter(grammar_, states_, work.index, this->reduction_node);
      lalr ? relate_paths(work.index) : relate_to_follow(work.index);
    }
    solver_.solve(this->sets, work);
    for (auto& row_of = this->sets.row_of; work.step(lalr ? slots_ / batch + 1 : 0); work.fuel -= batch)
      for (int slot = work.index * batch, end = slot + batch < slots_ ? slot + batch : slots_; slot < end;
           ++slot)
        if (const int behind = leader_.at[slot]; behind != 0) row_of.at[slot] = row_of.at[slot - behind];
  }

private:
  static constexpr int batch = 1'000;
  static constexpr int by_node = -1;
  const model<Column>& grammar_;
  const automaton<Column>& states_;
  method_family family_;
  int slots_;
  int scratch_; ///< From this node on: Read by state, or else FOLLOW and then FIRST by symbol. Then the ports.
  set_solver<Column> solver_;
  state_nodes<Column> nodes_;

  Column<int> leader_;       ///< By slot: its distance from the first slot of its bundle.
  Column<int> bundle_start_; ///< By state: its first bundle.
  Column<int> bundle_slot_;  ///< By bundle: its first slot.
  /// By bundle: twice the key (see `state_nodes`) of the items that it comes from, plus one if all that follows
  /// the dot is nullable in one of its items.
  Column<int> bundle_origin_;
  Column<int> latest_bundle_; ///< By left-hand side: one more than its latest bundle.
  Column<int> read_set_;      ///< By state: the number of its Read set, or `by_node` if that must be solved.
  Column<int> users_, list_set_, port_start_, port_end_; ///< By list of shifts.
  Column<int> port_key_, port_node_;                     ///< From port 1 on.
  Column<int> port_of_key_;

  constexpr int follow(symbol_id symbol) const { return scratch_ + symbol; }
  constexpr int first(symbol_id symbol) const { return scratch_ + grammar_.symbol_count + symbol; }

  constexpr void add_terminal(symbol_id terminal) {
    if (terminal != end_of_input && !grammar_.reachable.at[terminal]) return;
    solver_.insert(family_ == method_family::slr ? first(terminal) : follow(0), terminal);
    work.fuel -= 8 + solver_.take_cost();
  }

  constexpr void relate_first_and_follow(rule_id rule) {
    const symbol_id lhs = grammar_.rule_lhs.at[rule];
    if (!grammar_.reachable.at[lhs]) return;
    include_first(first(lhs), grammar_.rule_start.at[rule]);
    for (item_id item = grammar_.rule_start.at[rule]; grammar_.items.at[item] >= 0; ++item)
      if (const symbol_id symbol = grammar_.items.at[item]; symbol >= grammar_.terminal_count) {
        include_first(follow(symbol), item + 1);
        if (grammar_.rest_nullable.at[item + 1]) solver_.include(follow(symbol), follow(lhs));
      }
  }
  constexpr void include_first(int node, item_id item) {
    for (; grammar_.items.at[item] >= 0; ++item) {
      solver_.include(node, first(grammar_.items.at[item]));
      work.fuel -= 8;
      if (!grammar_.nullable.at[grammar_.items.at[item]]) return;
    }
  }

  /// SLR(1) gives every item FOLLOW of its left-hand side. LR(0) gives it all terminals, which stand in
  /// the node `follow(0)`; only accepting waits for the end of input.
  constexpr void relate_to_follow(state_id state) {
    const bool slr = family_ == method_family::slr;
    for (int slot = states_.kernel_start.at[state]; slot < states_.kernel_start.at[state + 1];
         ++slot, work.fuel -= 6) {
      const rule_id rule = grammar_.item_rule.at[states_.kernel.at[slot]];
      solver_.include(slot, follow(slr                            ? grammar_.rule_lhs.at[rule]
                                   : grammar_.is_augmenting(rule) ? grammar_.terminal_count
                                                                  : 0));
    }
    for (int i = states_.goto_start.at[state]; i < states_.goto_start.at[state + 1]; ++i, work.fuel -= 6)
      solver_.include(slots_ + i, follow(slr ? states_.symbol.at[states_.goto_target.at[i]] : 0));
  }

  /// Groups a state's kernel items into bundles. An item is compared only with the latest bundle of its
  /// left-hand side. That may leave a bundle split in two, which is harmless: it costs one more edge.
  constexpr void find_bundles(state_id state) {
    const model<Column>& grammar = grammar_;
    const int first_bundle = bundle_slot_.size;
    const int first_slot = states_.kernel_start.at[state], end = states_.kernel_start.at[state + 1];
    for (int slot = first_slot; slot < end; ++slot) {
      const item_id item = states_.kernel.at[slot];
      const rule_id rule = grammar.item_rule.at[item];
      const symbol_id lhs = grammar.rule_lhs.at[rule];
      const int dot = item - grammar.rule_start.at[rule];
      const int key = dot == 1 && rule != 0 ? grammar.items.size + lhs : item - 1;
      const int origin = 2 * key + grammar.rest_nullable.at[item];
      if (const int bundle = latest_bundle_.at[lhs] - 1; bundle >= first_bundle) {
        const int leader = bundle_slot_.at[bundle];
        const item_id other = states_.kernel.at[leader];
        if (other - grammar.rule_start.at[grammar.item_rule.at[other]] == dot) {
          leader_.at[slot] = slot - leader;
          if (origin & 1) bundle_origin_.at[bundle] |= 1;
          continue;
        }
      }
      bundle_slot_.push(slot);
      bundle_origin_.push(origin);
      latest_bundle_.at[lhs] = bundle_slot_.size;
    }
    bundle_start_.at[state + 1] = bundle_slot_.size;
    const int list = states_.shift_list.at[state];
    if (list != 0) ++users_.at[list];
    if (states_.symbol.at[state] >= grammar.terminal_count) find_read_set(state, list);
    work.fuel -= 4 + 8 * (end - first_slot);
  }

  constexpr void find_read_set(state_id state, int list) {
    if (list != 0 && list_set_.at[list] == 0) list_set_.at[list] = solver_.number_of(states_.shifted, list);
    read_set_.at[state] = list_set_.at[list];
    for (int i = states_.goto_start.at[state], end = states_.goto_start.at[state + 1]; i < end;
         ++i, --work.fuel)
      if (grammar_.nullable.at[states_.symbol.at[states_.goto_target.at[i]]]) read_set_.at[state] = by_node;
    if (read_set_.at[state] == by_node) solver_.add_set(scratch_ + state, list_set_.at[list]);
    work.fuel -= 6 + solver_.take_cost();
  }
  constexpr void include_read_set(int node, state_id state) {
    const int set = read_set_.at[state];
    set == by_node ? solver_.include(node, scratch_ + state) : solver_.add_set(node, set);
  }

  /// The node that stands for the items of the current state that have `key`.
  constexpr int node_for(int key) const {
    const int node = nodes_.node_of.at[key];
    return node < slots_ ? node - leader_.at[node] : node;
  }

  /// Each kernel item of a target takes the lookahead of the item that it came from. So does the goto that
  /// leads there, if the rest of the rule can vanish.
  constexpr void relate_paths(state_id state) {
    const automaton<Column>& states = states_;
    if (const int list = states.shift_list.at[state]; list != 0) relate_shifts(list);
    const int first_goto = states.goto_start.at[state], end = states.goto_start.at[state + 1];
    const bool reads_on = first_goto != end && read_set_.at[state] == by_node;
    int edges = 0;
    for (int i = first_goto; i < end; ++i) {
      const state_id target = states.goto_target.at[i];
      const int over = slots_ + i;
      if (reads_on && grammar_.nullable.at[states.symbol.at[target]])
        include_read_set(scratch_ + state, target);
      if (read_set_.at[target] != 0) include_read_set(over, target);
      for (int bundle = bundle_start_.at[target], last = bundle_start_.at[target + 1]; bundle < last;
           ++bundle, ++edges) {
        const int origin = bundle_origin_.at[bundle];
        const int node = node_for(origin >> 1);
        solver_.include(bundle_slot_.at[bundle], node);
        if (origin & 1) solver_.include(over, node);
      }
    }
    work.fuel -= 8 + 8 * (end - first_goto + edges) + (reads_on ? solver_.take_cost() : 0);
  }

  constexpr void relate_shifts(int list) {
    if (port_end_.at[list] == 0) relate_list(list);
    const int first_port = port_start_.at[list], end = port_end_.at[list];
    for (int port = first_port; port < end; ++port)
      solver_.include(port_node_.at[port], node_for(port_key_.at[port]));
    work.fuel -= 4 + 6 * (end - first_port);
  }

  /// Adds the edges into the targets of a list of shifts: from its ports, or directly if only one state has it.
  constexpr void relate_list(int list) {
    const bool shared = users_.at[list] > 1;
    const int first_port = port_start_.at[list] = port_key_.size;
    int edges = 0, key = -1, node = 0;
    for (int i = states_.shift_start.at[list], end = states_.shift_start.at[list + 1]; i < end; ++i) {
      const state_id target = states_.shift_target.at[i];
      for (int bundle = bundle_start_.at[target], last = bundle_start_.at[target + 1]; bundle < last;
           ++bundle, ++edges) {
        if (const int next = bundle_origin_.at[bundle] >> 1; next != key)
          node = shared ? port_for(key = next, first_port) : node_for(key = next);
        solver_.include(bundle_slot_.at[bundle], node);
      }
    }
    port_end_.at[list] = port_key_.size;
    work.fuel -= 8 * edges;
  }
  constexpr int port_for(int key, int first_port) {
    const int node = nodes_.node_of.at[key];
    if (node < slots_) key = states_.kernel.at[node - leader_.at[node]];
    if (port_of_key_.at[key] < first_port) {
      port_of_key_.at[key] = port_key_.size;
      port_key_.push(key);
      port_node_.push(solver_.add_node());
    }
    return port_node_.at[port_of_key_.at[key]];
  }
};

} // namespace lrk::detail
