// The job that marks the LALR(1) states whose lookaheads can change how a conflict comes out.
#pragma once

#include <lrk/automaton/ielr_follows.hpp>
#include <lrk/automaton/precedence.hpp>
#include <lrk/grammar/string_sets.hpp>

namespace lrk::detail {

/// An *annotation* (Denny and Malloy, 2010) is about one contested cell, in its own state or in one that
/// this leads to. It says which kernel items must have the cell's terminal in their lookahead for each
/// reduction to take part. It is a sequence:
///
///     state, terminal, whether the cell shifts, and for each reduction: a marker, places in the kernel
///
/// The marker of rule r is `-1 - 2r`, or `-2 - 2r` and no places if the reduction always takes part.
template <template <class> class Column>
struct ielr_annotations {
  static constexpr int header = 3;
  /// What `dominant` gives for a shift, and when no action is left in the cell; otherwise an `action_code`.
  static constexpr int shift_contribution = 1, no_contribution = 2;

  bool with_precedence = true;
  /// Set if precedence is ignored and there is a shift/reduce conflict. Splitting states cannot remove such a
  /// conflict, so annotating stops.
  bool hopeless = false;
  sequence_pool<Column> pool;
  Column<int> last_of_state, earlier; ///< Lists of annotations, each number plus one.
  bit_rows<Column> relevant;          ///< By slot: the terminals that an annotation asks about.

  /// The *dominant contribution*: what the cell comes to if the terminal is in the lookahead of those
  /// places `pool.items[i]` for which `holds(i)`. The annotation is `pool.items[first, last)`.
  template <class Holds>
  constexpr int dominant(const model<Column>& grammar, int first, int last, Column<rule_id>& rules,
                         Holds holds) const {
    rules.size = 0;
    rule_id waiting = -1;
    for (int i = first + header; i < last; ++i) {
      const int entry = pool.items.at[i];
      if (entry < 0) waiting = (-1 - entry) / 2;
      if (entry < 0 ? entry % 2 == 0 : waiting >= 0 && holds(i)) {
        rules.push(waiting);
        waiting = -1;
      }
    }
    settled_cell cell{pool.items.at[first + 2] != 0, false};
    if (with_precedence) cell = settle(grammar, pool.items.at[first + 1], cell.shifts, rules);
    return cell.error        ? error_action
           : cell.shifts     ? shift_contribution
           : rules.size == 0 ? no_contribution
                             : -1 - rules.at[0];
  }
};

template <template <class> class Column>
struct ielr_annotator : ielr_annotations<Column> {
  work_meter work;
  mistake problem;

  constexpr ielr_annotator(const model<Column>& grammar, const automaton<Column>& states,
                           const lookahead_rows<Column>& lalr, const item_flow<Column>& flow,
                           const ielr_follows<Column>& follows, bool precedence)
      : grammar_(grammar), states_(states), lalr_(lalr), flow_(flow), follows_(follows) {
    this->with_precedence = precedence;
    this->last_of_state.extend(states.state_count);
    problem = states.problem;
    if (lalr.sets.overflowed || follows.sets.overflowed ||
        states.kernel.size > room_in<Column> / follows.terminal_words)
      report_full_columns(problem);
    this->relevant.resize(problem ? 0 : states.kernel.size, grammar.terminal_count);
    last_entry_.extend(states.state_count);
    earlier_entry_.extend(flow.edge_target.size);
    edge_source_.extend(flow.edge_target.size);
  }

  constexpr void run() {
    if (problem && this->pool.count == 0) return work.abandon();
    while (work.step(this->hopeless ? 0 : states_.state_count)) annotate_conflicts(work.index);
    while (work.step(this->hopeless || this->pool.count == 0 ? 0 : states_.state_count))
      list_entries(work.index);
    while (work.step_while(!this->hopeless && !problem && (edge_ >= 0 || current_ + 1 < this->pool.count))) {
      if (edge_ < 0) edge_ = last_entry_.at[this->pool.items.at[this->pool.start.at[++current_]]] - 1;
      if (edge_ >= 0) {
        annotate_predecessor();
        edge_ = earlier_entry_.at[edge_] - 1;
      }
    }
  }

private:
  const model<Column>& grammar_;
  const automaton<Column>& states_;
  const lookahead_rows<Column>& lalr_;
  const item_flow<Column>& flow_;
  const ielr_follows<Column>& follows_;
  Column<int> last_entry_, earlier_entry_; ///< The edges that enter each state, each number plus one.
  Column<state_id> edge_source_;
  Column<rule_id> rules_;
  int current_ = -1; ///< The annotation that is being carried back, next along `edge_`.
  int edge_ = -1;

  constexpr void list_entries(state_id state) {
    for (int edge = flow_.edge_start.at[state], end = flow_.edge_start.at[state + 1]; edge < end; ++edge) {
      const state_id target = flow_.edge_target.at[edge];
      edge_source_.at[edge] = state;
      earlier_entry_.at[edge] = last_entry_.at[target];
      last_entry_.at[target] = edge + 1;
    }
    work.fuel -= 2 * (flow_.edge_start.at[state + 1] - flow_.edge_start.at[state]);
  }

  constexpr void annotate_conflicts(state_id state) {
    const automaton<Column>& states = states_;
    const int first = states.reduction_start.at[state];
    const int last = states.reduction_start.at[state + 1];
    if (first == last) return;
    const int accepts = states.reduction_rule.at[first] == 0 ? 1 : 0; // In effect a shift of the end of input.
    const int width = states.shifted.width;
    for (int w = 0; w < width; ++w, work.fuel -= 3 * (last - first)) {
      const word shifted =
          states.shifted.at[states.shift_list.at[state] * width + w] | (w == 0 && accepts ? 1 : 0);
      word taken = shifted;
      word contested = 0;
      for (int i = first + accepts; i < last; ++i) {
        const word terminals = lalr_.sets.rows.at[lalr_.sets.row_of.at[lalr_.reduction_node.at[i]] * width + w];
        contested |= taken & terminals;
        taken |= terminals;
      }
      if (!this->with_precedence && (contested & shifted) != 0) this->hopeless = true;
      for (; contested != 0 && !this->hopeless; contested &= contested - 1) {
        const int bit = LRK_DETAIL_LOWEST_BIT(contested);
        annotate_cell(state, 64 * w + bit, static_cast<int>(shifted >> bit & 1), first + accepts);
      }
    }
  }

  constexpr void annotate_cell(state_id state, symbol_id terminal, int shifts, int reduction) {
    auto& items = this->pool.items;
    push_record(items, state, terminal, shifts);
    for (; reduction < states_.reduction_start.at[state + 1]; ++reduction, work.fuel -= 8) {
      const int node = lalr_.reduction_node.at[reduction];
      if (!lalr_.sets.contains(node, terminal)) continue;
      const int marker = items.size;
      items.push(-1 - 2 * states_.reduction_rule.at[reduction]);
      if (push_places(state, node, terminal)) --items.at[marker];
    }
    keep_if_unstable();
  }

  /// Pushes the places in the kernel of `state` that can give `terminal` to `node`. Returns true instead if
  /// the node has it whatever the kernel's lookaheads.
  constexpr bool push_places(state_id state, int node, symbol_id terminal) {
    const int kernel = states_.kernel_start.at[state];
    const bit_rows<Column>& rows = follows_.sets.rows;
    const int row = node < states_.kernel.size ? -1 : follows_.sets.first_word(node - states_.kernel.size);
    if (row >= 0 && rows.at[row + (terminal >> 6)] >> (terminal & 63) & 1) return true;
    if (row < 0 && lalr_.sets.contains(node, terminal)) this->pool.items.push(node - kernel);
    for (int w = follows_.terminal_words; row >= 0 && w < rows.width; ++w)
      for (word rest = rows.at[row + w]; rest != 0; rest &= rest - 1, work.fuel -= 3) {
        const int place = 64 * (w - follows_.terminal_words) + LRK_DETAIL_LOWEST_BIT(rest);
        if (lalr_.sets.contains(kernel + place, terminal)) this->pool.items.push(place);
      }
    return false;
  }

  /// Restates the current annotation in terms of the state that `edge_` leaves.
  constexpr void annotate_predecessor() {
    auto& items = this->pool.items;
    const int first = this->pool.start.at[current_];
    const int last = this->pool.start.at[current_ + 1];
    const state_id state = edge_source_.at[edge_];
    const symbol_id terminal = items.at[first + 1];
    const int origins = flow_.origin_start.at[edge_];
    bool depends = false;
    push_record(items, state, terminal, items.at[first + 2]);
    for (int i = first + this->header; i < last;) {
      const int marker = items.size;
      bool always = items.at[i] % 2 == 0;
      items.push(items.at[i]);
      for (++i; i < last && items.at[i] >= 0; ++i)
        if (!always && push_places(state, flow_.origin.at[origins + items.at[i]], terminal)) {
          always = true;
          --items.at[marker];
        }
      if (items.size > marker + 2) sort_unique_tail(items, marker + 1);
      if (always || items.size == marker + 1)
        items.size = marker + (always ? 1 : 0);
      else
        depends = true;
    }
    work.fuel -= 3 * (last - first);
    depends ? keep_if_unstable() : this->pool.discard();
  }

  /// Drops the annotation just pushed if its dominant contribution is *split-stable*: the same whichever
  /// reductions take part. If no single reduction changes the outcome, no combination of them does, so each is
  /// tried alone.
  constexpr void keep_if_unstable() {
    auto& interned = this->pool;
    const int first = interned.start.at[interned.count];
    const int last = interned.items.size;
    const int fixed = this->dominant(grammar_, first, last, rules_, [](int) { return false; });
    bool stable = true;
    for (int place = first + this->header + 1; place < last && stable; ++place, work.fuel -= 2)
      if (interned.items.at[place] >= 0 && interned.items.at[place - 1] < 0) {
        stable = fixed == this->dominant(grammar_, first, last, rules_, [place](int i) { return i == place; });
        work.fuel -= 6 + 2 * (last - first);
      }
    work.fuel -= 12 + 5 * (last - first);
    if (stable) return interned.discard();
    if (interned.intern() < this->earlier.size) return;
    const state_id state = interned.items.at[first];
    this->earlier.push(this->last_of_state.at[state]);
    this->last_of_state.at[state] = interned.count;
    for (int i = first + this->header; i < last; ++i)
      if (interned.items.at[i] >= 0)
        this->relevant.insert(states_.kernel_start.at[state] + interned.items.at[i],
                              interned.items.at[first + 1]);
    if (last > string_limit<Column>(grammar_.options))
      problem.report(mistake_kind::too_large)
          << "IELR(1) has too many conflicts to trace; raise max_states, or choose LALR(1)";
  }
};

} // namespace lrk::detail
