// Finds the states of a DFA that no input tells apart.
#pragma once

#include <lrk/lexer/subsets.hpp>

namespace lrk::detail {

/// Hopcroft's algorithm ("An n log n Algorithm for Minimizing States in a Finite Automaton", 1971), with all
/// bytes taken at once: states stay together if the same set of bytes leads from each into the *splitter*.
/// The dead state takes no part, so every initial block is a splitter.
template <template <class> class Column>
struct minimiser {
  Column<int> block_of; ///< By state.

  /// Passes of a job. States start together if they have the same `outcome`, a number below `outcomes`.
  constexpr void refine(const subset_dfa<Column>& dfa, const Column<int>& outcome, int outcomes,
                        work_meter& work) {
    const int states = dfa.states.count;
    if (work.once()) make_blocks(outcome, outcomes, work);
    while (work.step((dfa.edge_target.size + batch - 1) / batch)) index_edges(dfa, work);
    while (work.step_while(first_.size < states - 1 && (member_ < members_end_ || edge_ != 0 ||
                                                        touched_.size != 0 || splitters_.size != 0))) {
      if (member_ == members_end_ && edge_ == 0 && touched_.size == 0) {
        const int splitter = splitters_.at[--splitters_.size];
        member_ = first_.at[splitter];
        members_end_ = end_.at[splitter];
      }
      if (gather(dfa, work) && touched_.size != 0) separate(work);
    }
  }

private:
  static constexpr int batch = 1'000;
  /// Block b is `members_[first_[b], end_[b])`, and its first `marked_[b]` members are about to leave it.
  Column<int> members_, position_, first_, end_, marked_;
  Column<int> outcome_size_, outcome_block_;
  Column<int> splitters_;
  Column<int> last_edge_into_, earlier_edge_;   ///< Edges are counted from 1 here, and 0 ends a list.
  int member_ = 0, members_end_ = 0, edge_ = 0; ///< How far the splitter has been gone through.
  Column<int> touched_, is_touched_;            ///< The states with edges into the splitter.
  Column<word> into_splitter_;                  ///< By state: the bytes of those edges.
  Column<int> marked_blocks_;

  constexpr void add_block(int first, int end) {
    splitters_.push(first_.size);
    first_.push(first);
    end_.push(end);
  }

  /// Blocks are made in the order of their first states, and the last is the first splitter. So keywords are
  /// told apart from their ends, and little is left to split when the turn of the identifiers comes.
  constexpr void make_blocks(const Column<int>& outcome, int outcomes, work_meter& work) {
    const int states = outcome.size;
    block_of.extend(states);
    members_.extend(states);
    position_.extend(states);
    marked_.extend(states);
    last_edge_into_.extend(states);
    is_touched_.extend(states);
    into_splitter_.extend(4 * states);
    earlier_edge_.extend(1);
    outcome_size_.extend(outcomes);
    outcome_block_.extend(outcomes);
    for (int state = 1; state < states; ++state) ++outcome_size_.at[outcome.at[state]];
    for (int state = 1, placed = 0; state < states; ++state) {
      const int its = outcome.at[state];
      if (outcome_size_.at[its] != 0) {
        outcome_block_.at[its] = first_.size;
        add_block(placed, placed);
        placed += outcome_size_.at[its];
        outcome_size_.at[its] = 0;
      }
      members_.at[position_.at[state] = end_.at[block_of.at[state] = outcome_block_.at[its]]++] = state;
    }
    work.fuel -= 2 * states;
  }

  constexpr void index_edges(const subset_dfa<Column>& dfa, work_meter& work) {
    const int first = work.index * batch;
    const int count = dfa.edge_target.size - first < batch ? dfa.edge_target.size - first : batch;
    earlier_edge_.extend(count);
    for (int edge = first + 1; edge <= first + count; ++edge) {
      const int target = dfa.edge_target.at[edge - 1];
      earlier_edge_.at[edge] = last_edge_into_.at[target];
      last_edge_into_.at[target] = edge;
    }
    work.fuel -= count;
  }

  /// Follows the edges into the splitter backwards, and tells whether it has seen them all.
  constexpr bool gather(const subset_dfa<Column>& dfa, work_meter& work) {
    while (edge_ != 0 || member_ < members_end_) {
      if (work.fuel < -batch) return false;
      work.fuel -= 2;
      if (edge_ == 0) edge_ = last_edge_into_.at[members_.at[member_++]];
      if (edge_ == 0) continue;
      const int source = dfa.edge_source.at[edge_ - 1];
      const int from = 4 * (edge_ - 1), to = 4 * source;
      edge_ = earlier_edge_.at[edge_];
      if (const int block = block_of.at[source]; end_.at[block] - first_.at[block] == 1) continue;
      const bool again = is_touched_.at[source] != 0;
      if (!again) {
        is_touched_.at[source] = 1;
        touched_.push(source);
      }
      for (int i = 0; i < 4; ++i)
        into_splitter_.at[to + i] = (again ? into_splitter_.at[to + i] : 0) | dfa.edge_bytes.at[from + i];
      work.fuel -= 2;
    }
    return true;
  }

  /// Splits off from their blocks the touched states that enter the splitter on the same bytes as the first
  /// touched state does. The others stay in `touched_` for the next call.
  constexpr void separate(work_meter& work) {
    const int wanted = 4 * touched_.at[0];
    int kept = 0;
    for (int i = 0; i < touched_.size; ++i) {
      const int state = touched_.at[i], at = 4 * state;
      if (at == wanted || (into_splitter_.at[at + 1] == into_splitter_.at[wanted + 1] &&
                           into_splitter_.at[at] == into_splitter_.at[wanted] &&
                           into_splitter_.at[at + 2] == into_splitter_.at[wanted + 2] &&
                           into_splitter_.at[at + 3] == into_splitter_.at[wanted + 3]))
        mark(state);
      else
        touched_.at[kept++] = state;
    }
    work.fuel -= kept + 4 * (touched_.size - kept) + 3 * marked_blocks_.size;
    touched_.size = kept;
    while (marked_blocks_.size != 0) split(marked_blocks_.at[--marked_blocks_.size]);
  }

  constexpr void mark(int state) {
    const int block = block_of.at[state];
    if (marked_.at[block] == 0) marked_blocks_.push(block);
    const int from = position_.at[state], to = first_.at[block] + marked_.at[block]++;
    position_.at[members_.at[from] = members_.at[to]] = from;
    members_.at[to] = state;
    position_.at[state] = to;
    is_touched_.at[state] = 0;
  }

  /// The smaller half becomes a new block, and so a splitter.
  constexpr void split(int block) {
    int first = first_.at[block], end = end_.at[block];
    const int middle = first + marked_.at[block];
    marked_.at[block] = 0;
    if (middle == end) return;
    if (middle - first <= end - middle)
      first_.at[block] = end = middle;
    else
      end_.at[block] = first = middle;
    for (int i = first; i < end; ++i) block_of.at[members_.at[i]] = first_.size;
    add_block(first, end);
  }
};

} // namespace lrk::detail
