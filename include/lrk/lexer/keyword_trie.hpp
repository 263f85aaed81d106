// Adds a grammar's keywords to the DFA of its other patterns.
#pragma once

#include <lrk/grammar/model_builder.hpp>
#include <lrk/lexer/dfa.hpp>
#include <lrk/support/utf8.hpp>

namespace lrk::detail {

/// Keywords are most of a real lexer's states, and need neither subsets nor minimising: each leads to a token
/// of its own. So they are kept in a trie, and the final DFA runs that and the DFA of the `others`
/// side by side. Its states are pairs of a node and a state of the `others`; past the trie, node 0 stands for
/// none.
///
/// A keyword here is a literal of 2 to 64 ASCII letters, digits and underscores. The trie takes only the
/// caseless ones or only the others, whichever kind has more literals in the grammar, and only those that are
/// in the same modes as the first that it took.
template <template <class> class Column>
struct keyword_trie {
  Column<int> is_taken; ///< By pattern: whether it is in the trie.
  int count = 0;
  /// By lexeme: itself if it ever wins; or else another that takes some text of it here, if any.
  Column<int> winner;

  /// Passes of a job that fill the trie.
  constexpr void take_keywords(const declared_model<Column>& grammar, work_meter& work) {
    const int patterns = grammar.pattern_kinds.size;
    if (work.once()) {
      is_taken.extend(patterns);
      add_node(0);
      add_node(0);
    }
    while (work.step(patterns))
      if (const int end = grammar.pattern_end.at[work.index];
          grammar.pattern_kinds.at[work.index] == pattern_kind::literal)
        caseless_surplus_ += grammar.pattern_text.at[end - 1] == 'i'       ? 1
                             : is_letter(grammar.pattern_text.at[end - 2]) ? -1
                                                                           : 0;
    while (work.step(byte_.size > room_in<Column> ? 0 : patterns))
      if (grammar.pattern_kinds.at[work.index] == pattern_kind::literal)
        take_if_keyword(grammar, work.index, work);
  }

  /// Passes of a job that make the states and edges of `dfa`. It stops once there are more than `most_states`.
  /// `is_exact` tells, by terminal, the literals that win a tie with a caseless one.
  constexpr void join(const lexer_dfa<Column>& others, const Column<int>& is_exact, int most_states,
                      int mode_count, lexer_dfa<Column>& dfa, work_meter& work) {
    if (work.once()) {
      state_of_other_.extend(others.state_count);
      winner.extend(others.finisher.size);
      node_of_.push(0);
      other_of_.push(0);
      earlier_state_.push(0);
      for (int mode = 0; mode < mode_count; ++mode) state_for((modes_ >> mode & 1) != 0 ? root : 0, 1 + mode);
      dfa.edge_start.push(0);
      if (others.candidate_start.size != 0) dfa.candidate_start.push(0);
    }
    while (
        work.step(node_of_.size > most_states || dfa.edge_bytes.size > room_in<Column> ? 0 : node_of_.size)) {
      if (others.accept.at[other_of_.at[work.index]] < 0)
        add_answers(others, work.index, dfa);
      else
        add_edges(others, work.index, dfa, work);
      add_outcome(others, is_exact, work.index, dfa);
    }
    if (work.once()) dfa.state_count = node_of_.size;
  }

private:
  static constexpr int root = 1;
  int modes_ = 0;
  /// Caseless literals minus the others that end in a letter. If it is positive, the trie is caseless.
  int caseless_surplus_ = 0;
  Column<int> byte_, first_child_, sibling_, lexeme_, latest_state_; ///< By node.
  Column<int> node_of_, other_of_;                                   ///< By state.
  /// By state: the previous state that has the same node, or 0.
  Column<int> earlier_state_;
  Column<int> state_of_other_;

  constexpr int add_node(int byte) {
    byte_.push(byte);
    first_child_.push(0);
    sibling_.extend(1);
    lexeme_.extend(1);
    latest_state_.extend(1);
    return byte_.size - 1;
  }

  constexpr void take_if_keyword(const declared_model<Column>& grammar, int pattern, work_meter& work) {
    const auto& text = grammar.pattern_text.at;
    const bool caseless = caseless_surplus_ > 0;
    const int first = (pattern == 0 ? 0 : grammar.pattern_end.at[pattern - 1]) + 1;
    const int end = grammar.pattern_end.at[pattern] - (caseless ? 2 : 1);
    if ((text[grammar.pattern_end.at[pattern] - 1] == 'i') != caseless || end - first < 2 || end - first > 64)
      return;
    for (int i = first; i < end; ++i)
      if (const int c = text[i] | 32;
          (c < 'a' || c > 'z') && text[i] != '_' && (text[i] < '0' || text[i] > '9'))
        return;
    if (count == 0) modes_ = grammar.lexing.modes_of(pattern);
    if (grammar.lexing.mode_count > 1 && grammar.lexing.modes_of(pattern) != modes_) return;
    int node = root;
    for (int i = first; i < end; ++i) {
      const int byte = byte_of(text[i]);
      int child = first_child_.at[node];
      for (; child != 0 && byte_.at[child] != byte; --work.fuel) child = sibling_.at[child];
      if (child == 0) {
        child = add_node(byte);
        sibling_.at[child] = first_child_.at[node];
        first_child_.at[node] = child;
      }
      node = child;
    }
    lexeme_.at[node] = grammar.pattern_symbol.at[pattern];
    is_taken.at[pattern] = 1;
    ++count;
    work.fuel -= 16 * (end - first);
  }

  constexpr int state_for(int node, int other_state) {
    int& latest = node == 0 ? state_of_other_.at[other_state] : latest_state_.at[node];
    int state = latest;
    while (state != 0 && other_of_.at[state] != other_state) state = earlier_state_.at[state];
    if (state != 0) return state;
    earlier_state_.push(latest);
    node_of_.push(node);
    other_of_.push(other_state);
    return latest = node_of_.size - 1;
  }

  /// A keyword's bytes are ASCII, and so lie in the first two words of a set.
  constexpr void add_edges(const lexer_dfa<Column>& others, int state, lexer_dfa<Column>& dfa,
                           work_meter& work) {
    const int node = node_of_.at[state], from = other_of_.at[state];
    const int first = others.edge_start.at[from], end = others.edge_start.at[from + 1];
    const auto& bytes = others.edge_bytes.at;
    word taken[2]{};
    for (int child = first_child_.at[node]; child != 0; child = sibling_.at[child]) {
      const int byte = byte_.at[child], half = byte >> 6;
      word rest = word{1} << (byte & 63);
      if (caseless_surplus_ > 0 && byte >= 'a') rest |= rest >> 32;
      taken[half] |= rest;
      for (int edge = first; rest != 0; ++edge, work.fuel -= 2) {
        const word shared = edge == end ? rest : rest & bytes[4 * edge + half];
        if (shared == 0) continue;
        rest &= ~shared;
        dfa.edge_target.push(state_for(child, edge == end ? 0 : others.edge_target.at[edge]));
        dfa.edge_bytes.extend(4);
        dfa.edge_bytes.at[dfa.edge_bytes.size - 4 + half] = shared;
        work.fuel -= 16;
      }
    }
    for (int edge = first; edge < end; ++edge, work.fuel -= 12) {
      const word a = bytes[4 * edge] & ~taken[0], b = bytes[4 * edge + 1] & ~taken[1];
      const word c = bytes[4 * edge + 2], d = bytes[4 * edge + 3];
      if ((a | b | c | d) == 0) continue;
      const int known = state_of_other_.at[others.edge_target.at[edge]], to = dfa.edge_bytes.size;
      dfa.edge_target.push(known != 0 ? known : state_for(0, others.edge_target.at[edge]));
      dfa.edge_bytes.extend(4);
      dfa.edge_bytes.at[to] = a;
      dfa.edge_bytes.at[to + 1] = b;
      if ((c | d) != 0) {
        dfa.edge_bytes.at[to + 2] = c;
        dfa.edge_bytes.at[to + 3] = d;
      }
    }
    dfa.edge_start.push(dfa.edge_target.size);
    work.fuel -= 12;
  }

  /// Adds the edges of a state that asks a question. They read no input, so they keep the same node of the
  /// trie.
  constexpr void add_answers(const lexer_dfa<Column>& others, int state, lexer_dfa<Column>& dfa) {
    const int node = node_of_.at[state], from = other_of_.at[state];
    word unanswered = 3;
    for (int edge = others.edge_start.at[from], end = others.edge_start.at[from + 1]; edge <= end; ++edge) {
      const word answers = edge < end ? others.edge_bytes.at[4 * edge] : node != 0 ? unanswered : 0;
      if (answers == 0) continue;
      unanswered &= ~answers;
      dfa.edge_target.push(state_for(node, edge < end ? others.edge_target.at[edge] : 0));
      dfa.edge_bytes.extend(4);
      dfa.edge_bytes.at[dfa.edge_bytes.size - 4] = answers;
    }
    dfa.edge_start.push(dfa.edge_target.size);
  }

  constexpr void add_outcome(const lexer_dfa<Column>& others, const Column<int>& is_exact, int state,
                             lexer_dfa<Column>& dfa) {
    const int from = other_of_.at[state];
    const int other = others.accept.at[from], keyword = other < 0 ? 0 : lexeme_.at[node_of_.at[state]];
    const bool wins = keyword != 0 && (other >= is_exact.size || !is_exact.at[other]);
    dfa.accept.push(wins ? keyword : other);
    const int won = wins ? keyword : other, lost = wins ? other : keyword;
    if (won > 0) winner.at[won] = won;
    if (lost != 0 && winner.at[lost] == 0) winner.at[lost] = won;
    if (wins && dfa.soft_name.size != 0 && dfa.soft_name.at[keyword] == 0) dfa.soft_name.at[keyword] = other;
    if (others.candidate_start.size == 0) return;
    int i = others.candidate_start.at[from];
    if (keyword != 0 && !wins) dfa.candidates.push(others.candidates.at[i++]);
    if (keyword != 0) dfa.candidates.push(keyword);
    push_all(dfa.candidates, others.candidates, i, others.candidate_start.at[from + 1]);
    dfa.candidate_start.push(dfa.candidates.size);
  }
};

} // namespace lrk::detail
