// The job that derives a tuned program from a parser's tables and its lexer's DFA.
#pragma once

#include <lrk/table/packer.hpp>
#include <lrk/tuned/first_bytes.hpp>
#include <lrk/tuned/program.hpp>

namespace lrk::detail {

/// It follows the packed table, defaults included, so that both back ends run the same actions even on a
/// text that they refuse. Only blocks that can be reached are made.
template <template <class> class Column>
struct tuned_planner : tuned_program<Column> {
  work_meter work;

  constexpr tuned_planner(const model<Column>& grammar, const automaton<Column>& states,
                          const packed_table<Column>& packed, const lexer_dfa<Column>& dfa)
      : grammar_(grammar), states_(states), packed_(packed), dfa_(dfa),
        first_edge_(dfa.edge_start.at[start_state]),
        first_edges_(dfa.edge_start.at[start_state + 1] - first_edge_) {
    this->case_start.push(0);
    make_hub(block(block_kind::enter, 0, false));
  }

  constexpr void run() {
    if (work.once())
      first_.find_states_after_matches(dfa_, grammar_.terminal_count), work.fuel -= 3 * dfa_.edge_target.size;
    while (work.step(first_edges_))
      work.fuel -= 10 * first_.follow(dfa_, first_edge_ + work.index, grammar_.terminal_count);
    if (work.once() && first_.blank_edge >= 0) this->blanks = set_of(first_.blank_edge);
    this->keywords.find(dfa_, grammar_.terminal_count, work);
    while (work.step(states_.state_count)) find_alike(work.index);
    while (work.step(this->blocks.count)) plan(work.index);
    while (work.step(this->blocks.count))
      if (uses_.at[work.index] > 1 && !is_tiny(work.index)) make_hub(work.index);
    if (work.once()) this->jumps = rows_.items;
  }

private:
  static constexpr int longest_chain = 4; ///< Of comparisons; beyond it, a row is looked up.
  static constexpr int most_peeked = 12;
  static constexpr int deepest_inlining = 24;
  const model<Column>& grammar_;
  const automaton<Column>& states_;
  const packed_table<Column>& packed_;
  const lexer_dfa<Column>& dfa_;
  int first_edge_, first_edges_;
  first_bytes<Column> first_;
  sequence_pool<Column> rows_;
  Column<int> uses_, depth_, targets_, row_of_;
  sequence_pool<Column> distinct_rows_;
  Column<state_id> first_with_row_, alike_; ///< States with equal actions share the blocks that pick them.
  int current_depth_ = 0;

  /// The block of that description, counted as used once more.
  constexpr int block(block_kind kind, int a = 0, int b = 0) {
    this->blocks.items.push(static_cast<int>(kind)), this->blocks.items.push(a), this->blocks.items.push(b);
    const int number = this->blocks.intern();
    if (number == uses_.size) {
      uses_.push(0), this->hub_of.push(-1), depth_.push(current_depth_ + 1);
      this->metered.push(kind == block_kind::start);
      // A block that may find the stack full is tried again once that has grown.
      const bool pushes =
          kind == block_kind::shift || (kind == block_kind::reduce && packed_.rule_length.at[a] == 0);
      if (pushes || current_depth_ >= deepest_inlining) make_hub(number);
    }
    if (number <= work.index && !is_tiny(number))
      this->metered.at[number] = 1; // No cycle can only go forwards.
    ++uses_.at[number];
    work.fuel -= 16;
    return number;
  }
  constexpr int make_hub(int number) {
    if (this->hub_of.at[number] < 0)
      this->hub_of.at[number] = this->hub_block.size, this->hub_block.push(number);
    return this->hub_of.at[number];
  }
  constexpr block_kind kind_of(int number) const {
    return static_cast<block_kind>(this->blocks.items.at[3 * number]);
  }
  /// Whether a block is cheaper to repeat than to jump to: an exit, or one of the last two DFA states of a
  /// chain without choices or matches, such as the tail of a character. What follows those is a metered hub.
  constexpr bool is_tiny(int number) const {
    const block_kind kind = kind_of(number);
    if (kind != block_kind::lex) return kind == block_kind::refuse || kind == block_kind::accept;
    int state = this->blocks.items.at[3 * number + 1];
    for (int step = 0; step < 2 && dfa_.accept.at[state] == 0 && edges_of(state) == 1; ++step) {
      state = dfa_.edge_target.at[dfa_.edge_start.at[state]];
      if (edges_of(state) > 1) return true;
    }
    return false;
  }
  constexpr int edges_of(int state) const { return dfa_.edge_start.at[state + 1] - dfa_.edge_start.at[state]; }
  constexpr int bytes_of(int edge) const {
    int count = 0;
    for (int i = 0; i < 4; ++i) count += LRK_DETAIL_BIT_COUNT(dfa_.edge_bytes.at[4 * edge + i]);
    return count;
  }

  constexpr void find_alike(state_id state) {
    distinct_rows_.items.push(packed_.base.at[state]), distinct_rows_.items.push(packed_.fallback.at[state]);
    const int distinct = distinct_rows_.intern();
    if (distinct == first_with_row_.size) first_with_row_.push(state);
    alike_.push(first_with_row_.at[distinct]);
    row_of_.push(-1);
    work.fuel -= 12;
  }

  constexpr int set_of(int edge) {
    for (int i = 0; i < 4; ++i) this->byte_sets.items.push(dfa_.edge_bytes.at[4 * edge + i]);
    work.fuel -= 16;
    return this->byte_sets.intern();
  }
  constexpr void add_case(int test, int target) { this->case_test.push(test), this->case_block.push(target); }

  /// Where the comb at `base` has a tooth at `index`, its place; else -1.
  constexpr int tooth(int base, int index) const {
    const int i = base + index - packed_.bias;
    return i >= 0 && i < packed_.check.size && packed_.check.at[i] == index ? i : -1;
  }

  constexpr void plan(int number) {
    using enum block_kind;
    const int a = this->blocks.items.at[3 * number + 1];
    const int b = this->blocks.items.at[3 * number + 2];
    current_depth_ = this->hub_of.at[number] >= 0 ? 0 : depth_.at[number];
    this->operand.push(-1), this->otherwise.push(no_block), this->at_end.push(no_block), this->row.push(-1);
    int given = -1;
    int next = no_block;
    switch (kind_of(number)) {
    case enter:
      given = states_.goto_start.at[a] != states_.goto_start.at[a + 1];
      next = packed_.base.at[a] == 0 ? act(packed_.fallback.at[a], b)
                                     : block(b             ? decide
                                             : can_peek(a) ? peek
                                                           : read,
                                             alike_.at[a]);
      break;
    case peek: next = plan_peek(number, a); break;
    case read: given = action_row(a), next = block(start); break;
    case decide:
      next = plan_decide(number, a);
      if (next == no_block) this->metered.at[hub(number)] = 1;
      break;
    case shift: given = states_.symbol.at[a], next = block(enter, a, false); break;
    case reduce: given = packed_.rule_length.at[a], next = block(go_to, packed_.rule_goto.at[a], b); break;
    case go_to:
      next = plan_goto(number, a, b);
      // A jump through a row can lead anywhere, so it is not known to go forwards.
      if (next == no_block) this->metered.at[hub(number)] = 1;
      break;
    case start: make_hub(number), next = plan_start(number); break;
    case lex:
      next = plan_lex(number, a, b, given);
      // The driver goes there from two places, if the state has edges.
      if (this->case_test.size != this->case_start.at[number] && !is_tiny(next)) make_hub(next);
      break;
    case name:
      given = set_of(dfa_.edge_start.at[a]);
      this->at_end.at[number] = dfa_.accept.at[a];
      break;
    case back_up: next = a == any_goal ? hub(block(start)) : block(shift, a); break;
    case found:
      next = a > grammar_.terminal_count || dfa_.finisher.at[a] >= 0 ? hub(block(start)) : no_block;
      break;
    default: break;
    }
    this->operand.at[number] = given;
    this->otherwise.at[number] = next;
    this->case_start.push(this->case_test.size);
  }
  constexpr int hub(int number) { return make_hub(number), number; }

  constexpr int act(action_code action, bool held) {
    if (action > 0) return block(block_kind::shift, action);
    if (action < accept_action) return block(block_kind::reduce, -1 - action, held);
    return block(action == accept_action ? block_kind::accept : block_kind::refuse);
  }

  /// The hub for each token in `state`, and lastly for text that is no token.
  constexpr int action_row(state_id state) {
    int& known = row_of_.at[alike_.at[state]];
    if (known >= 0) return known;
    const int fallback = make_hub(act(packed_.fallback.at[state], true));
    for (symbol_id terminal = 0; terminal <= grammar_.terminal_count; ++terminal, work.fuel -= 4) {
      const int i = terminal == error_token ? -1 : tooth(packed_.base.at[state], terminal);
      rows_.items.push(i < 0 ? fallback : make_hub(act(packed_.entry.at[i], true)));
    }
    return known = rows_.start.at[rows_.intern()];
  }

  constexpr int plan_decide(int number, state_id state) {
    int count = 0;
    for (symbol_id terminal = 0; terminal < grammar_.terminal_count; ++terminal, work.fuel -= 4)
      count += tooth(packed_.base.at[state], terminal) >= 0 ? 1 : 0;
    if (count > longest_chain) return this->row.at[number] = action_row(state), no_block;
    for (symbol_id terminal = 0; terminal < grammar_.terminal_count; ++terminal)
      if (const int i = tooth(packed_.base.at[state], terminal); i >= 0 && terminal != error_token)
        add_case(terminal, act(packed_.entry.at[i], true));
    return act(packed_.fallback.at[state], true);
  }

  /// Where there are several gotos, the state is looked up and not jumped to: the processor would often
  /// guess the state wrongly, even when the action that follows is the same.
  constexpr int plan_goto(int number, int column, bool held) {
    const int base = packed_.goto_base.at[column];
    const state_id commonest = packed_.goto_fallback.at[column];
    targets_.size = 0;
    int exceptions = 0;
    bool reads = held;
    for (state_id state = 0; state < states_.state_count && base != 0; ++state, work.fuel -= 4) {
      const int i = tooth(base, state);
      targets_.push(i < 0 ? commonest : packed_.entry.at[i]);
      exceptions += i < 0 ? 0 : 1;
      reads = reads || (i >= 0 && packed_.base.at[targets_.at[state]] != 0 && !can_peek(targets_.at[state]));
    }
    if (exceptions <= (reads ? 1 : longest_chain)) {
      for (state_id state = 0; state < targets_.size; ++state)
        if (targets_.at[state] != commonest)
          add_case(state, block(block_kind::enter, targets_.at[state], held));
      return block(block_kind::enter, commonest, held);
    }
    const int common_row = action_row(commonest);
    for (state_id state = 0; state < states_.state_count; ++state)
      targets_.push(targets_.at[state] == commonest ? common_row : action_row(targets_.at[state]));
    for (int i = 0; i < targets_.size; ++i) rows_.items.push(targets_.at[i]);
    work.fuel -= 3 * targets_.size;
    this->row.at[number] = rows_.start.at[rows_.intern()];
    return held ? no_block : block(block_kind::start);
  }

  /// Whether the next byte is enough to choose the action of `state`. Anything but a shift must not depend
  /// on the rest of the token turning out well.
  constexpr bool can_peek(state_id state) {
    const int base = packed_.base.at[state];
    work.fuel -= 3 * (grammar_.terminal_count + first_edges_);
    for (symbol_id terminal = error_token + 1; terminal < grammar_.terminal_count; ++terminal)
      if (first_.shares_byte.at[terminal] && tooth(base, terminal) >= 0) return false;
    int count = 0;
    for (int edge = 0; edge < first_edges_; ++edge)
      if (const int i = first_.sole.at[edge] == 0 ? -1 : tooth(base, first_.sole.at[edge]); i >= 0) {
        const bool may_fail = dfa_.accept.at[dfa_.edge_target.at[first_edge_ + edge]] == 0;
        if (++count > most_peeked ||
            (may_fail && (packed_.entry.at[i] <= 0 || packed_.fallback.at[state] != error_action)))
          return false;
      }
    return true;
  }

  constexpr int plan_peek(int number, state_id state) {
    const int base = packed_.base.at[state];
    for (int edge = 0; edge < first_edges_; ++edge, work.fuel -= 3)
      if (const int i = first_.sole.at[edge] == 0 ? -1 : tooth(base, first_.sole.at[edge]); i >= 0) {
        const action_code action = packed_.entry.at[i];
        add_case(set_of(first_edge_ + edge),
                 action > 0 ? block(block_kind::lex, dfa_.edge_target.at[first_edge_ + edge], action)
                            : act(action, false));
      }
    for (int edge = 0; edge < first_edges_; ++edge)
      if (first_.may_skip.at[edge] && first_edge_ + edge != first_.blank_edge)
        add_case(set_of(first_edge_ + edge), block(block_kind::read, state));
    const int end = tooth(base, end_of_input);
    this->at_end.at[number] = act(end < 0 ? packed_.fallback.at[state] : packed_.entry.at[end], false);
    return act(packed_.fallback.at[state], false);
  }

  constexpr int plan_start(int number) {
    this->at_end.at[number] = block(block_kind::found, end_of_input);
    const int no_token = make_hub(block(block_kind::found, grammar_.terminal_count));
    const int first = rows_.items.size;
    for (int byte = 0; byte < 256; ++byte) rows_.items.push(no_token);
    for (int edge = first_edge_; edge < first_edge_ + first_edges_; ++edge) {
      if (edge == first_.blank_edge) continue;
      const int target = make_hub(this->keywords.begins_word.at[edge - first_edge_]
                                      ? block(block_kind::name, this->keywords.name_state)
                                      : block(block_kind::lex, dfa_.edge_target.at[edge], any_goal));
      for (int i = 0; i < 4; ++i)
        for (word rest = dfa_.edge_bytes.at[4 * edge + i]; rest != 0; rest &= rest - 1)
          rows_.items.at[first + 64 * i + LRK_DETAIL_LOWEST_BIT(rest)] = target;
    }
    work.fuel -= 1500;
    this->row.at[number] = rows_.start.at[rows_.intern()];
    return no_block;
  }

  constexpr int plan_lex(int number, int state, int goal, int& loop) {
    const int lexeme = dfa_.accept.at[state];
    // Edges that end a token go first, since each token takes one; then those with many bytes.
    for (int pass = 0; pass < 3; ++pass)
      for (int edge = dfa_.edge_start.at[state]; edge < dfa_.edge_start.at[state + 1]; ++edge) {
        const int target = dfa_.edge_target.at[edge];
        if (pass != (dfa_.accept.at[target] != 0 ? 0 : bytes_of(edge) > 8 ? 1 : 2)) continue;
        if (target == state) {
          loop = set_of(edge);
          continue;
        }
        add_case(set_of(edge), block(block_kind::lex, target, goal));
        if (const int after = this->case_block.at[this->case_block.size - 1];
            is_tiny(number) && !is_tiny(after))
          this->metered.at[hub(after)] = 1;
        if (lexeme != 0 && pass != 0) this->at_end.at[number] = lexeme;
      }
    if (lexeme != 0)
      return goal == any_goal ? block(block_kind::found, lexeme) : block(block_kind::shift, goal);
    if (first_.after_match.at[state]) return block(block_kind::back_up, goal);
    return goal == any_goal ? block(block_kind::found, grammar_.terminal_count) : block(block_kind::refuse);
  }
};

} // namespace lrk::detail
