// The job that turns a grammar's patterns and literals into one DFA: the minimal one of all but the
// keywords, with those added.
#pragma once

#include <lrk/lexer/backing_up.hpp>
#include <lrk/lexer/dense_table.hpp>
#include <lrk/lexer/keyword_trie.hpp>
#include <lrk/lexer/minimiser.hpp>
#include <lrk/lexer/nfa_builder.hpp>

namespace lrk::detail {

template <template <class> class Column>
struct lexer_builder : lexer_dfa<Column> {
  work_meter work;

  constexpr explicit lexer_builder(const declared_model<Column>& grammar, property_finder properties = nullptr)
      : grammar_(grammar), nfa_(grammar, properties) {
    if (grammar.problem) this->problem = grammar.problem;
  }

  constexpr void run() {
    if (this->problem) return work.abandon();
    keywords_.take_keywords(grammar_, work);
    nfa_.build(keywords_.is_taken, this->problem, work);
    if (this->problem) return work.abandon();
    subsets_.build(nfa_, nfa_.reader.terms, max_states(), work);
    if (subsets_.overflowed) {
      report_overflow();
      return work.abandon();
    }
    if (work.once()) number_lexemes();
    while (work.step(subsets_.states.count)) add_outcome(work.index);
    if (this->problem) return work.abandon();
    minimiser_.refine(subsets_, outcome_, contextual() ? lists_.count : this->finisher.size + asked().count,
                      work);
    if (work.once()) number_states();
    while (work.step(representative_.size)) add_state(work.index);
    keywords_.join(others_, is_exact_, max_states(), nfa_.mode_count, *this, work);
    if (work.once()) check_keywords();
    while (work.step(this->problem || contextual() ? 0 : grammar_.pattern_kinds.size)) check_winner(work.index);
    while (work.step(this->problem || this->soft_name.size == 0 ? 0 : grammar_.pattern_kinds.size))
      check_soft(work.index);
    if (this->problem) return work.abandon();
    table_.find_classes(*this, work);
    if (work.once()) check_table_size();
    if (this->problem) return work.abandon();
    table_.fill_table(*this, work);
    backing_up_.check(*this, contextual(), work);
  }

private:
  using limits = lexer_limits<Column>;
  const declared_model<Column>& grammar_;
  nfa_builder<Column> nfa_;
  subset_dfa<Column> subsets_;
  minimiser<Column> minimiser_;
  lexer_dfa<Column> others_; ///< Its states and edges, without the keywords.
  keyword_trie<Column> keywords_;
  dense_table_builder<Column> table_;
  backing_up_check<Column> backing_up_;

  Column<int> lexeme_of_; ///< By rank.
  Column<int> is_exact_;  ///< By terminal: whether it is a literal of one case, and in `others_`.
  Column<int> beaten_by_; ///< By pattern: one more than another that beats it on some text in `others_`.
  /// By subset: its lexeme, or its question after all those; or with contextual lexing its number in `lists_`.
  Column<int> outcome_;
  sequence_pool<Column> lists_;
  Column<int> state_of_block_, representative_; ///< Each final state stands for a block, and copies one member.
  Column<int> edge_into_; ///< By final state: one more than the latest edge that enters it.

  constexpr bool contextual() const { return grammar_.options.contextual_lexing; }
  constexpr const sequence_pool<Column>& asked() const { return nfa_.reader.terms.questions; }
  constexpr int max_states() const {
    return limits::states > grammar_.options.max_states ? grammar_.options.max_states : limits::states;
  }

  /// Blames the pattern that has the most nodes among the threads of the latest states.
  constexpr message& blame_largest() {
    const Column<int>& threads = subsets_.states.items;
    int culprit = 0;
    heap_column<int> votes;
    votes.extend(nfa_.pattern_count);
    for (int i = threads.size > 1'000 ? threads.size - 1'000 : 0; i < threads.size; ++i) {
      const int rank = nfa_.rank_of(threads.at[i]);
      if (++votes.at[rank] > votes.at[culprit]) culprit = rank;
    }
    return nfa_.report(this->problem, mistake_kind::too_large, culprit);
  }
  constexpr void report_overflow() {
    if (nfa_.pattern_count == 0)
      this->problem.report(mistake_kind::too_large) << "a lexer needs at least 2 states; raise max_states";
    else if (subsets_.states.count > max_states())
      blame_largest() << " takes the lexer past " << max_states() << " states; simplify the patterns"
                      << (max_states() < limits::states ? ", or raise max_states" : "");
    else
      blame_largest() << " makes the lexer too costly to build; simplify the patterns";
  }
  constexpr void check_keywords() {
    if (this->state_count > max_states() || this->accept.size < this->state_count)
      this->problem.report(mistake_kind::too_large)
          << "its " << keywords_.count << " keywords take the lexer past " << this->state_count - 1 << " states"
          << (max_states() < limits::states ? "; raise max_states" : "");
  }
  constexpr void check_table_size() {
    if (static_cast<long long>(this->state_count) * this->class_count <= limits::entries &&
        table_.most_listed() <= limits::entries)
      return;
    if (this->state_count > 2 * others_.state_count)
      this->problem.report(mistake_kind::too_large)
          << "its " << keywords_.count << " keywords take the lexer's table past " << limits::entries
          << " entries";
    else
      blame_largest() << " takes the lexer's table past " << limits::entries
                      << " entries; simplify the patterns";
  }

  constexpr void number_lexemes() {
    const int plain_skip = grammar_.terminal_count + 1;
    fill(this->finisher, plain_skip + 1, -1);
    is_exact_.extend(grammar_.terminal_count);
    for (int rank = 0; rank < nfa_.pattern_count; ++rank) {
      const int pattern = nfa_.pattern_of.at[rank];
      const int function = grammar_.pattern_finisher.at[pattern];
      int lexeme = grammar_.pattern_symbol.at[pattern];
      if (lexeme == no_symbol) lexeme = grammar_.lexeme_of(pattern);
      while (lexeme >= this->finisher.size) this->finisher.push(-1);
      this->finisher.at[lexeme] = function;
      lexeme_of_.push(lexeme);
      if (nfa_.is_exact_literal(pattern)) is_exact_.at[lexeme] = 1;
    }
    beaten_by_.extend(grammar_.pattern_kinds.size);
    if (grammar_.lexing.all_roles & soft_keyword) this->soft_name.extend(grammar_.terminal_count);
    others_.finisher = this->finisher;
    if (asked().count != 0) {
      this->question_start = asked().start;
      this->questions = asked().items;
    }
    work.fuel -= plain_skip + 3 * nfa_.pattern_count;
  }

  constexpr void add_outcome(int subset) {
    if (const int question = subsets_.asked.size == 0 ? -1 : subsets_.asked.at[subset] - 1; question >= 0) {
      if (contextual()) lists_.items.push(asking(question));
      return outcome_.push(contextual() ? lists_.intern() : this->finisher.size + question);
    }
    const int first = subsets_.states.start.at[subset], end = subsets_.states.start.at[subset + 1];
    const int best = subset <= nfa_.mode_count ? nfa_.pattern_count : subsets_.states.items.at[first];
    const bool accepts = best < nfa_.pattern_count;
    const bool listed = grammar_.options.contextual_lexing;
    bool skip_listed = false;
    for (int i = first; accepts && i < end; ++i, work.fuel -= 2) {
      const int rank = subsets_.states.items.at[i];
      if (rank >= nfa_.pattern_count) break;
      if (rank != best && beaten_by_.at[nfa_.pattern_of.at[rank]] == 0)
        beaten_by_.at[nfa_.pattern_of.at[rank]] = nfa_.pattern_of.at[best] + 1;
      if (rank != best && grammar_.lexing.all_roles != 0) note_tie(best, rank);
      if (!listed) continue;
      const bool plain_skip = lexeme_of_.at[rank] == grammar_.terminal_count + 1;
      if (!plain_skip || !skip_listed) lists_.items.push(lexeme_of_.at[rank]);
      skip_listed = skip_listed || plain_skip;
    }
    outcome_.push(listed ? lists_.intern() : accepts ? lexeme_of_.at[best] : 0);
  }

  /// The pattern of rank `best` beats another on some text.
  constexpr void note_tie(int best, int other) {
    const int won = lexeme_of_.at[best], lost = lexeme_of_.at[other], newline = grammar_.lexing.newline;
    if (won == newline || lost == newline)
      nfa_.report(this->problem, mistake_kind::wrong_lexing, won == newline ? other : best)
          << " matches a line end, which indentation handles; leave \\r and \\n out of it";
    if (won != lost && grammar_.lexing.has_role(won, soft_keyword) && this->soft_name.at[won] == 0)
      this->soft_name.at[won] = lost;
  }

  constexpr void check_soft(int pattern) {
    const symbol_id terminal = grammar_.pattern_symbol.at[pattern];
    if (terminal == no_symbol || !grammar_.lexing.has_role(terminal, soft_keyword)) return;
    const int name = this->soft_name.at[terminal];
    if (name == 0 || name > grammar_.terminal_count || this->finisher.at[name] >= 0)
      nfa_.report_pattern(this->problem, mistake_kind::wrong_lexing, pattern)
          << " is a soft keyword, but no other token matches its text without a finishing function";
  }

  constexpr void check_winner(int pattern) {
    const symbol_id terminal = grammar_.pattern_symbol.at[pattern];
    if (terminal == no_symbol || keywords_.winner.at[terminal] == terminal) return;
    message& text = nfa_.report_pattern(this->problem, mistake_kind::token_never_wins, pattern)
                    << " can never win: whatever it matches goes to another, such as ";
    if (keywords_.winner.at[terminal] != 0)
      write_symbol(text << "the token ", grammar_, keywords_.winner.at[terminal]);
    else
      nfa_.write_name(text, beaten_by_.at[pattern] - 1);
    text << "; on a tie a literal wins, and then the earlier declaration";
  }

  constexpr void number_states() {
    const int subsets = subsets_.states.count;
    state_of_block_.extend(subsets);
    edge_into_.extend(subsets);
    representative_.push(0);
    for (int subset = 1; subset < subsets; ++subset)
      if (const int block = minimiser_.block_of.at[subset];
          state_of_block_.at[block] == 0 || subset <= nfa_.mode_count) {
        state_of_block_.at[block] = representative_.size;
        representative_.push(subset);
      }
    others_.state_count = representative_.size;
    others_.edge_start.push(0);
    if (contextual()) others_.candidate_start.push(0);
    work.fuel -= 2 * subsets;
  }

  constexpr void add_state(int state) {
    lexer_dfa<Column>& dfa = others_;
    const int subset = representative_.at[state];
    const int first_edge = dfa.edge_target.size;
    for (int edge = subsets_.edge_start.at[subset], end = subsets_.edge_start.at[subset + 1]; edge < end;
         ++edge) {
      const int target = state_of_block_.at[minimiser_.block_of.at[subsets_.edge_target.at[edge]]];
      if (edge_into_.at[target] <= first_edge) {
        dfa.edge_target.push(target);
        dfa.edge_bytes.extend(4);
        edge_into_.at[target] = dfa.edge_target.size;
      }
      const int from = 4 * edge, to = 4 * edge_into_.at[target] - 4;
      dfa.edge_bytes.at[to] |= subsets_.edge_bytes.at[from];
      dfa.edge_bytes.at[to + 1] |= subsets_.edge_bytes.at[from + 1];
      dfa.edge_bytes.at[to + 2] |= subsets_.edge_bytes.at[from + 2];
      dfa.edge_bytes.at[to + 3] |= subsets_.edge_bytes.at[from + 3];
      work.fuel -= 4;
    }
    dfa.edge_start.push(dfa.edge_target.size);
    const int outcome = outcome_.at[subset];
    if (!grammar_.options.contextual_lexing)
      return dfa.accept.push(outcome < this->finisher.size ? outcome : asking(outcome - this->finisher.size));
    const int first = lists_.start.at[outcome], end = lists_.start.at[outcome + 1];
    dfa.accept.push(first == end ? 0 : lists_.items.at[first]);
    for (int i = first; i < end; ++i, --work.fuel) dfa.candidates.push(lists_.items.at[i]);
    dfa.candidate_start.push(dfa.candidates.size);
  }
};

} // namespace lrk::detail
