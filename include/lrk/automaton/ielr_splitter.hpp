// The job that splits LALR(1) states wherever canonical LR(1) would act differently.
#pragma once

#include <lrk/automaton/ielr_annotator.hpp>
#include <lrk/automaton/split_automaton.hpp>

namespace lrk::detail {

/// Phase 3 of Denny and Malloy (2010). The lookaheads that annotations ask about are sent along the edges,
/// each to the first *isocore* (a state with the same core) whose dominant contributions they leave as they
/// are, or else to a new one. The first isocore of each core has the core's number. If nothing is `split`,
/// no automaton is written: the LR(0) one is the answer.
template <template <class> class Column>
struct ielr_splitter : split_automaton<Column> {
  work_meter work;
  bool split = false;

  constexpr ielr_splitter(const model<Column>& grammar, const automaton<Column>& cores,
                          const item_flow<Column>& flow, const ielr_follows<Column>& follows,
                          const ielr_annotator<Column>& annotations)
      : split_automaton<Column>(grammar.terminal_count), grammar_(grammar), cores_(cores), flow_(flow),
        follows_(follows), annotations_(annotations), width_(follows.terminal_words) {
    this->problem = annotations.problem;
    differing_.extend(width_);
  }

  constexpr void run() {
    if (this->problem || annotations_.hopeless || annotations_.pool.count == 0) return work.abandon();
    while (work.step(cores_.state_count)) add_isocore(work.index);
    if (work.once()) { // `S' -> . S` has the end of input.
      lookaheads_.at[0] = 1;
      reached_.at[0] = 1;
    }
    while (work.step_while(!this->problem && (edge_ < edge_end_ || front_ < queue_.size))) propagate();
    if (work.once() && split && !this->problem) {
      number_.extend(core_.size);
      number(0);
    }
    while (work.step(this->problem ? 0 : order_.size)) write_state(order_.at[work.index]);
    if (work.once() && this->problem) this->give_up(this->problem);
  }

private:
  const model<Column>& grammar_;
  const automaton<Column>& cores_;
  const item_flow<Column>& flow_;
  const ielr_follows<Column>& follows_;
  const ielr_annotations<Column>& annotations_;
  int width_;

  // By isocore.
  Column<state_id> core_, next_isocore_; ///< The isocores of a core form a ring.
  Column<int> reached_, queued_, lookahead_start_, target_start_;
  Column<word> lookaheads_; ///< A row for each kernel item.
  Column<state_id> targets_;

  Column<state_id> queue_;
  int front_ = 0;
  state_id source_ = 0; ///< Its core's edges `[edge_, edge_end_)` are still to be followed.
  int edge_ = 0;
  int edge_end_ = 0;
  Column<word> arriving_, differing_;
  Column<rule_id> rules_;

  Column<int> number_; ///< By isocore: one more than its state, once it is known to be reachable.
  Column<state_id> order_;

  constexpr state_id add_isocore(state_id core) {
    const state_id added = core_.size;
    core_.push(core);
    next_isocore_.push(added);
    reached_.push(0);
    queued_.push(1);
    queue_.push(added);
    lookahead_start_.push(lookaheads_.size);
    target_start_.push(targets_.size);
    lookaheads_.extend(width_ * (cores_.kernel_start.at[core + 1] - cores_.kernel_start.at[core]));
    for (int edge = flow_.edge_start.at[core], end = flow_.edge_start.at[core + 1]; edge < end; ++edge)
      targets_.push(flow_.edge_target.at[edge]);
    work.fuel -= 8 + 2 * (targets_.size - target_start_.at[added]);
    return added;
  }

  /// Follows the next edge that enters an annotated core.
  constexpr void propagate() {
    if (edge_ == edge_end_) {
      source_ = queue_.at[front_++];
      queued_.at[source_] = 0;
      edge_ = flow_.edge_start.at[core_.at[source_]];
      edge_end_ = flow_.edge_start.at[core_.at[source_] + 1];
      work.fuel -= edge_end_ - edge_;
      if (front_ == queue_.size) front_ = queue_.size = 0;
    }
    while (edge_ < edge_end_ && annotations_.last_of_state.at[flow_.edge_target.at[edge_]] == 0) ++edge_;
    if (edge_ == edge_end_) return;
    const int transition = target_start_.at[source_] + edge_ - flow_.edge_start.at[core_.at[source_]];
    find_arriving(edge_++);
    const state_id target = choose_isocore(targets_.at[transition]);
    targets_.at[transition] = target;
    reached_.at[target] = 1;
    word news = 0;
    for (int i = 0, row = lookahead_start_.at[target]; i < arriving_.size; ++i) {
      news |= arriving_.at[i] & ~lookaheads_.at[row + i];
      lookaheads_.at[row + i] |= arriving_.at[i];
    }
    if (news != 0 && !queued_.at[target]) {
      queued_.at[target] = 1;
      queue_.push(target);
    }
  }

  /// The relevant lookaheads that `edge` brings from `source_` to each kernel item of its target.
  constexpr void find_arriving(int edge) {
    const int own = lookahead_start_.at[source_];
    const int first_slot = cores_.kernel_start.at[core_.at[source_]];
    int relevant = cores_.kernel_start.at[flow_.edge_target.at[edge]] * width_;
    arriving_.size = 0;
    for (int i = flow_.origin_start.at[edge], end = flow_.origin_start.at[edge + 1]; i < end; ++i)
      for (int w = 0; w < width_; ++w) {
        const word wanted = annotations_.relevant.at[relevant++];
        const int node = flow_.origin.at[i];
        arriving_.push(wanted == 0 ? 0
                       : node < cores_.kernel.size
                           ? wanted & lookaheads_.at[own + (node - first_slot) * width_ + w]
                           : wanted & goto_follows(node - cores_.kernel.size, own, w));
      }
    work.fuel -= 8 + 5 * arriving_.size;
  }
  constexpr word goto_follows(int goto_index, int own, int w) {
    const bit_rows<Column>& rows = follows_.sets.rows;
    const int row = follows_.sets.first_word(goto_index);
    word terminals = rows.at[row + w];
    for (int i = width_; i < rows.width; ++i)
      for (word rest = rows.at[row + i]; rest != 0; rest &= rest - 1, --work.fuel)
        terminals |= lookaheads_.at[own + (64 * (i - width_) + LRK_DETAIL_LOWEST_BIT(rest)) * width_ + w];
    return terminals;
  }

  constexpr state_id choose_isocore(state_id current) {
    state_id isocore = current;
    do {
      if (!reached_.at[isocore] || is_compatible(isocore)) return isocore;
      isocore = next_isocore_.at[isocore];
    } while (isocore != current);
    if (core_.size >= grammar_.options.max_states) {
      report_too_many_states(this->problem, grammar_.options.max_states);
      return current;
    }
    if (lookaheads_.size > room_in<Column> || targets_.size > room_in<Column>) {
      report_full_columns(this->problem);
      return current;
    }
    split = true;
    while (next_isocore_.at[isocore] > isocore) isocore = next_isocore_.at[isocore];
    const state_id added = add_isocore(core_.at[current]);
    next_isocore_.at[added] = next_isocore_.at[isocore];
    next_isocore_.at[isocore] = added;
    return added;
  }

  constexpr bool is_compatible(state_id isocore) {
    const auto& pool = annotations_.pool;
    const int own = lookahead_start_.at[isocore];
    word any = 0;
    for (int w = 0; w < width_; ++w) differing_.at[w] = 0;
    for (int i = 0; i < arriving_.size; ++i)
      any |= differing_.at[i % width_] |= arriving_.at[i] ^ lookaheads_.at[own + i];
    work.fuel -= 4 + arriving_.size;
    if (any == 0) return true;
    for (int a = annotations_.last_of_state.at[core_.at[isocore]] - 1; a >= 0;
         a = annotations_.earlier.at[a] - 1, work.fuel -= 2) {
      const int first = pool.start.at[a];
      const symbol_id terminal = pool.items.at[first + 1];
      if ((differing_.at[terminal >> 6] >> (terminal & 63) & 1) == 0) continue;
      const int kept = dominant(a, lookaheads_, own);
      const int offered = dominant(a, arriving_, 0);
      if (kept != offered && kept != annotations_.no_contribution && offered != annotations_.no_contribution)
        return false;
    }
    return true;
  }
  constexpr int dominant(int annotation, const Column<word>& rows, int first_row) {
    const auto& pool = annotations_.pool;
    const int first = pool.start.at[annotation];
    const symbol_id terminal = pool.items.at[first + 1];
    work.fuel -= 8 + 2 * pool.length(annotation);
    return annotations_.dominant(grammar_, first, pool.start.at[annotation + 1], rules_, [&](int i) {
      return (rows.at[first_row + pool.items.at[i] * width_ + (terminal >> 6)] >> (terminal & 63) & 1) != 0;
    });
  }

  /// The final number of an isocore, given when it is first reached from the start. An isocore whose incoming
  /// edges were all redirected is never reached, and so is dropped.
  constexpr state_id number(state_id isocore) {
    if (number_.at[isocore] == 0) {
      order_.push(isocore);
      number_.at[isocore] = order_.size;
    }
    return number_.at[isocore] - 1;
  }
  constexpr void write_state(state_id isocore) {
    const state_id core = core_.at[isocore];
    const int count = flow_.edge_start.at[core + 1] - flow_.edge_start.at[core];
    this->begin_state(cores_, core);
    for (int i = 0; i < count; ++i) this->add_transition(number(targets_.at[target_start_.at[isocore] + i]));
    this->end_state(flow_.origin_count(core));
    work.fuel -= 16 + 6 * count;
    if (this->is_full()) report_full_columns(this->problem);
  }
};

} // namespace lrk::detail
