// The subset construction: from the NFA to a DFA.
#pragma once

#include <lrk/lexer/limits.hpp>
#include <lrk/lexer/nfa.hpp>
#include <lrk/lexer/partition_of_bytes.hpp>
#include <lrk/support/sequence_pool.hpp>
#include <lrk/support/work_meter.hpp>

namespace lrk::detail {

/// A state is a list of *threads*, the nodes that accept, read a byte or want an answer. The accepting ones
/// come first, best first; then those of the longest-match patterns, sorted; then those of the lazy patterns,
/// by priority, less any that rank below an accepting thread of their own pattern. State 0 is dead, and the
/// starts of the modes follow.
template <template <class> class Column>
struct subset_dfa {
  sequence_pool<Column> states;
  Column<int> edge_start, edge_source, edge_target; ///< Two edges of a state may have the same target.
  Column<word> edge_bytes;
  Column<int> asked;       ///< By state, if there are questions: one more than its own, or 0.
  bool overflowed = false; ///< Whether it stopped at a limit.

  /// Passes of a job.
  constexpr void build(const nfa<Column>& graph, const term_pool<Column>& terms, int max_states,
                       work_meter& work) {
    using limits = lexer_limits<Column>;
    if (work.once()) begin(graph);
    while (work.step(graph.mode_count)) add_start(graph, work.index, work);
    while (work.step_while(!overflowed && state_ < states.count)) {
      const long long before = work.fuel;
      advance(graph, terms, work);
      effort_ += before - work.fuel;
      if (states.count > max_states || effort_ > limits::effort || states.items.size > limits::entries ||
          edge_bytes.size > limits::entries || seed_node_.size > limits::entries)
        overflowed = true;
    }
  }

private:
  int state_ = 0;  ///< The state whose edges are being found.
  int thread_ = 0; ///< Its threads from here on have been taken into `blocks_`.
  int block_ = 0;  ///< The blocks before this one have their edges.
  long long effort_ = 0;
  /// The tag of a block is its list of *seeds*: the nodes that its bytes lead to. Lists share their tails.
  partition_of_bytes blocks_;
  Column<node_id> seed_node_;
  Column<int> seed_next_;
  Column<int> state_from_; ///< By node: the state that is its closure, if known.
  int closures_ = 0;
  Column<int> seen_in_,
      cut_in_; ///< The latest closure that met each node, and that accepted each lazy pattern.
  Column<node_id> pending_, ordered_;

  constexpr void begin(const nfa<Column>& graph) {
    state_from_.extend(graph.label.size);
    seen_in_.extend(graph.label.size);
    pending_.extend(graph.label.size + 1);
    cut_in_.extend(graph.pattern_count + 1);
    states.intern();
    edge_start.push(0);
    seed_node_.push(0);
    seed_next_.push(0);
  }
  constexpr void add_start(const nfa<Column>& graph, int mode, work_meter& work) {
    seed_node_.size = seed_next_.size = 1;
    for (int rank = 0; rank < graph.entries.size; ++rank)
      if (graph.mode_count == 1 || (graph.modes.at[rank] >> mode & 1) != 0) {
        seed_node_.push(graph.entries.at[rank]);
        seed_next_.push(seed_next_.size - 1);
      }
    // Equal lists of threads are one state, so a dummy entry keeps this start distinct from the dead state and
    // from the other starts.
    if (graph.entries.size == 0 || graph.mode_count > 1) states.items.push(-1 - mode);
    close(graph, seed_next_.size - 1, work);
  }

  constexpr void advance(const nfa<Column>& graph, const term_pool<Column>& terms, work_meter& work) {
    if (terms.questions.count != 0 && asked.size == state_ && ask(graph, terms, work)) thread_ = 0;
    for (const int first = states.start.at[state_]; thread_ > first;) {
      const node_id node = states.items.at[--thread_];
      if (node < graph.pattern_count) break;
      const term_id set = graph.label.at[node];
      int found = 0;
      if (set < 256) {
        const word bit = word{1} << (set & 63);
        const int index = set >> 6;
        found = blocks_.refine(index == 0 ? bit : 0, index == 1 ? bit : 0, index == 2 ? bit : 0,
                               index == 3 ? bit : 0);
      } else {
        const int at = terms.first.at[set];
        found = blocks_.refine(terms.words.at[at], terms.words.at[at + 1], terms.words.at[at + 2],
                               terms.words.at[at + 3]);
      }
      work.fuel -= 3 + blocks_.count / 2 + 3 * found;
      while (found != 0) {
        int& seeds = blocks_.tag[blocks_.inside[--found]];
        seed_node_.push(graph.out.at[node]);
        seed_next_.push(seeds);
        seeds = seed_next_.size - 1;
      }
      if (work.fuel <= 0 || seed_node_.size > lexer_limits<Column>::entries) return;
    }
    thread_ = 0;
    while (block_ < blocks_.count) {
      add_edge(graph, work);
      if (work.fuel <= 0 || overflowed || states.items.size > lexer_limits<Column>::entries) return;
    }
    edge_start.push(edge_target.size);
    if (++state_ < states.count) thread_ = states.start.at[state_ + 1];
    block_ = blocks_.count = 0;
    seed_node_.size = seed_next_.size = 1;
  }

  /// If a thread wants an answer, makes the state ask: each answer is a block, into which all other threads go
  /// unchanged. Those that accept are seeded last, or they would cut the lazy threads that rank above them.
  constexpr bool ask(const nfa<Column>& graph, const term_pool<Column>& terms, work_meter& work) {
    const auto question_of = [&](node_id node) {
      const term_id label = node < graph.pattern_count ? 0 : graph.label.at[node];
      return terms.kind.at[label] == term_kind::answer ? terms.first.at[label] : -1;
    };
    const int first = states.start.at[state_], end = states.start.at[state_ + 1];
    int question = -1;
    for (int i = first; i < end && question < 0; ++i, work.fuel -= 4)
      question = question_of(states.items.at[i]);
    asked.push(question + 1);
    for (int answer = 0; answer < 2 && question >= 0; ++answer, work.fuel -= 12 * (end - first)) {
      int seeds = 0;
      const auto seed = [&](node_id node) {
        seed_node_.push(node);
        seed_next_.push(seeds);
        seeds = seed_next_.size - 1;
      };
      int others = first;
      while (states.items.at[others] < graph.pattern_count) seed(states.items.at[others++]);
      for (int i = end; i-- > others;)
        if (const node_id node = states.items.at[i]; question_of(node) != question)
          seed(node);
        else if (terms.second.at[graph.label.at[node]] == answer)
          seed(graph.out.at[node]);
      if (seeds != 0) {
        blocks_.refine(word{1} << answer, 0, 0, 0);
        blocks_.tag[blocks_.inside[0]] = seeds;
      }
    }
    return question >= 0;
  }

  constexpr void add_edge(const nfa<Column>& graph, work_meter& work) {
    const int seeds = blocks_.tag[block_];
    const bool alone = seed_next_.at[seeds] == 0;
    int target = alone ? state_from_.at[seed_node_.at[seeds]] : 0;
    if (target == 0) {
      target = close(graph, seeds, work);
      if (alone) state_from_.at[seed_node_.at[seeds]] = target;
    }
    edge_source.push(state_);
    edge_target.push(target);
    const int from = 4 * block_++, to = edge_bytes.size;
    edge_bytes.extend(4);
    edge_bytes.at[to] = blocks_.bytes[from];
    edge_bytes.at[to + 1] = blocks_.bytes[from + 1];
    edge_bytes.at[to + 2] = blocks_.bytes[from + 2];
    edge_bytes.at[to + 3] = blocks_.bytes[from + 3];
    work.fuel -= 4;
  }

  /// The state of the threads that `seeds` reach without reading, found depth first and so by priority.
  constexpr int close(const nfa<Column>& graph, int seeds, work_meter& work) {
    const int closure = ++closures_;
    const int first = states.items.size;
    int visits = 0;
    for (; seeds != 0; seeds = seed_next_.at[seeds])
      for (int node = seed_node_.at[seeds], depth = 0; node >= 0; ++visits) {
        if (seen_in_.at[node] != closure) {
          seen_in_.at[node] = closure;
          if (graph.label.at[node] < 0) {
            pending_.at[depth++] = graph.other.at[node];
            node = graph.out.at[node];
            continue;
          }
          const int lazy = graph.lazy_rank.at[node];
          if (lazy == 0 || node < graph.pattern_count) states.items.push(node);
          if (lazy != 0 && node < graph.pattern_count) cut_in_.at[lazy] = closure;
          if (lazy != 0 && cut_in_.at[lazy] != closure) ordered_.push(node);
        }
        node = depth == 0 ? -1 : pending_.at[--depth];
      }
    const int threads = states.items.size - first + ordered_.size;
    work.fuel -= 8 + 2 * visits + (threads < 16 ? 2 : 8) * threads;
    if (threads > max_threads)
      overflowed = true;
    else
      sort_range(states.items, first, states.items.size);
    push_all(states.items, ordered_);
    ordered_.size = 0;
    return states.intern();
  }
};

} // namespace lrk::detail
