// The job that chooses which states of a DFA get code, and how that is laid out.
#pragma once

#include <lrk/tuned/word_finder.hpp>

namespace lrk::detail {

/// A DFA state that has code. Its edges are `[first_edge, last_edge)` of the plan's.
struct lexer_node {
  int state;
  int lexeme;
  int likely_lexeme; ///< One that a scan through here can end with.
  int first_edge, last_edge;
  int loop;           ///< The set of bytes on which it stays, or -1.
  int entries;        ///< How many edges enter it.
  int depth;          ///< Of the shortest way here.
  bool is_hub;        ///< It is a function, and not repeated in each node that leads to it.
  bool by_table;      ///< It has too many edges for code, lies too deep, or asks a question.
  bool contested;     ///< Another lexeme matches here, or on some way here.
  int earlier_lexeme; ///< One that matches on some way here.
};

struct lexer_edge {
  int bytes, node;
};

// What a first byte begins, if not the node of that number.
inline constexpr int no_lexeme_begins = 0;
inline constexpr int word_begins = -1;
inline constexpr int blanks_begin = -2;

/// Node 0 is the start.
template <template <class> class Column>
struct lexer_plan {
  Column<lexer_node> nodes;
  Column<lexer_edge> edges;
  sequence_pool<Column, word> byte_sets; ///< Four words each.
  int begun_by[256]{};
  int blanks = -1; ///< The set of a skip that is only a run of its bytes, if any.
  word_finder<Column> words;
  int name_bytes = -1, other_bytes = -1;
};

/// The states nearest the start get code, up to a bound; a scan that leaves them is made again by the table.
template <template <class> class Column, class Dfa>
struct lexer_planner : lexer_plan<Column> {
  work_meter work;

  constexpr explicit lexer_planner(const dfa_view<Dfa>& lexer) : lexer_(lexer), spreading_(lexer.contextual) {
    node_of_.extend(lexer.dfa.state_count);
    add_node(start_state, 0);
  }

  constexpr void run() {
    this->words.find(lexer_, work);
    if (work.once() && this->words.name_state != 0) {
      this->name_bytes = set_of(this->words.name_bytes);
      if (this->words.other_bytes.size() != 0) this->other_bytes = set_of(this->words.other_bytes);
    }
    while (work.step(this->nodes.size)) add_edges(work.index);
    while (work.step(this->nodes.size)) finish_node(this->nodes.at[work.index]);
    while (work.step_while(spreading_)) {
      spreading_ = spread_contests();
      work.fuel -= 8 * this->edges.size;
    }
  }

private:
  static constexpr int most_nodes = 160, most_edges = 12, most_depth = 24;
  dfa_view<Dfa> lexer_;
  bool spreading_;
  Column<int> node_of_; ///< By DFA state.

  struct way {
    int target = 0;
    byte_bits bytes{};
  };

  constexpr int set_of(const byte_bits& bytes) {
    for (const word part : bytes.at) this->byte_sets.items.push(part);
    work.fuel -= 20;
    return this->byte_sets.intern();
  }

  /// In a DFA that asks questions, a character beyond ASCII that continues a match is likely to raise one. So
  /// all such bytes share one edge, to the node of the dead state, which scans by the table. An ASCII name then
  /// ends after one test.
  constexpr bool leaves_ascii(int state, int byte_class, int target) const {
    const auto& bytes = lexer_.bytes_of_class[byte_class].at;
    return Dfa::may_ask && (bytes[0] | bytes[1]) == 0 && lexer_.dfa.accept.at[state] > 0 &&
           lexer_.dfa.accept.at[target] == 0;
  }

  constexpr heap_column<way> ways_out(int state) {
    heap_column<way> ways;
    for (int c = 0; c < lexer_.dfa.class_count; ++c, work.fuel -= 3) {
      int target = lexer_.next(state, c);
      if (target == dead_state) continue;
      if (leaves_ascii(state, c, target)) target = dead_state;
      int i = 0;
      while (i < ways.size && ways.at[i].target != target) {
        ++i;
        --work.fuel;
      }
      if (i == ways.size) ways.push({target});
      ways.at[i].bytes.add(lexer_.bytes_of_class[c]);
      work.fuel -= 8;
    }
    return ways;
  }

  constexpr void add_node(int state, int depth) {
    lexer_node node{};
    node.state = state;
    node.lexeme = +lexer_.dfa.accept.at[state];
    node.loop = -1;
    node.depth = depth;
    if (node.lexeme < 0 || state == dead_state) {
      node.lexeme = 0;
      node.by_table = true;
    }
    this->nodes.push(node);
  }
  constexpr int enter(int state, int depth) {
    if (node_of_.at[state] == 0) {
      node_of_.at[state] = this->nodes.size;
      add_node(state, depth);
    }
    ++this->nodes.at[node_of_.at[state]].entries;
    return node_of_.at[state];
  }

  /// Edges that end a token go first, since each token takes one; then those with many bytes.
  constexpr int rank_of(const way& out) const {
    return lexer_.dfa.accept.at[out.target] != 0 ? 0 : out.bytes.size() > 8 ? 1 : 2;
  }

  constexpr void add_edges(int number) {
    lexer_node node = this->nodes.at[number];
    const heap_column<way> ways = ways_out(node.state);
    const bool by_table = number != 0 && (node.by_table || ways.size > most_edges || node.depth > most_depth ||
                                          (ways.size != 0 && this->nodes.size > most_nodes));
    const int first = this->edges.size;
    for (int rank = 0; rank < 3 && !by_table; ++rank)
      for (int i = 0; i < ways.size; ++i) {
        const way& out = ways.at[i];
        if (rank_of(out) != rank) continue;
        if (number == 0)
          add_root(out);
        else if (out.target == node.state)
          node.loop = set_of(out.bytes);
        else
          this->edges.push({set_of(out.bytes), enter(out.target, node.depth + 1)});
      }
    lexer_node& made = this->nodes.at[number];
    made.by_table = by_table;
    made.loop = node.loop;
    made.first_edge = first;
    made.last_edge = this->edges.size;
  }

  constexpr void add_root(const way& out) {
    int begun = word_begins;
    if (this->blanks < 0 && is_run_of_blanks(out)) {
      this->blanks = set_of(out.bytes);
      begun = blanks_begin;
    } else if (!this->words.begins_word(out.target)) {
      this->edges.push({set_of(out.bytes), begun = enter(out.target, 1)});
    }
    for (int i = 0; i < 4; ++i)
      for (word rest = out.bytes.at[i]; rest != 0; rest &= rest - 1, work.fuel -= 2)
        this->begun_by[64 * i + LRK_DETAIL_LOWEST_BIT(rest)] = begun;
  }

  constexpr bool is_run_of_blanks(const way& first) {
    if (lexer_.dfa.accept.at[first.target] != lexer_.terminal_count + 1) return false;
    const heap_column<way> ways = ways_out(first.target);
    return ways.size == 0 ||
           (ways.size == 1 && ways.at[0].target == first.target && ways.at[0].bytes == first.bytes);
  }

  /// A node with one way on and no choice, such as the last byte of a character.
  static constexpr bool is_link(const lexer_node& node) {
    return node.lexeme == 0 && node.loop < 0 && node.last_edge - node.first_edge == 1;
  }
  constexpr lexer_node& first_after(const lexer_node& node) {
    return this->nodes.at[this->edges.at[node.first_edge].node];
  }

  /// Finds the node's likely lexeme, and decides on a hub. Every cycle has a node that several edges enter, so
  /// making those hubs keeps inlining finite. If such a node begins a chain of at most two links, the chain is
  /// cheap to repeat, and the node after it is the hub instead.
  constexpr void finish_node(lexer_node& node) {
    const lexer_node* likely = &node;
    for (int step = 0; step < most_depth && likely->lexeme == 0 && likely->first_edge != likely->last_edge;
         ++step) {
      likely = &first_after(*likely);
      work.fuel -= 4;
    }
    node.likely_lexeme = likely->lexeme;
    work.fuel -= 12;
    if (node.entries < 2) return;
    lexer_node* end = &node;
    for (int step = 0; step < 2 && is_link(*end); ++step) end = &first_after(*end);
    (is_link(*end) ? node : *end).is_hub = true;
  }

  /// Passes `contested` and `earlier_lexeme` along every edge once. False if that changed nothing.
  constexpr bool spread_contests() {
    bool changed = false;
    for (int number = 1; number < this->nodes.size; ++number) {
      lexer_node& node = this->nodes.at[number];
      if (lexer_.dfa.candidate_start.at[node.state + 1] - lexer_.dfa.candidate_start.at[node.state] > 1) {
        changed = changed || !node.contested;
        node.contested = true;
      }
      const int passed = node.lexeme != 0 ? node.lexeme : node.earlier_lexeme;
      for (int edge = node.first_edge; edge < node.last_edge; ++edge) {
        lexer_node& next = this->nodes.at[this->edges.at[edge].node];
        const int own = next.lexeme != 0 ? next.lexeme : next.earlier_lexeme;
        if (!next.contested && (node.contested || (passed != 0 && own != 0 && own != passed)))
          changed = next.contested = true;
        if (own == 0 && passed != 0) {
          changed = true;
          next.earlier_lexeme = passed;
        }
      }
    }
    return changed;
  }
};

} // namespace lrk::detail
