// The job that finds the entries of a strong LR(k) table.
#pragma once

#include <lrk/grammar/before_sets.hpp>
#include <lrk/table/action_claims.hpp>

namespace lrk::detail {

/// A state is the symbol on top of the stack, with the end of input standing for `#`. With k = 0 an action
/// claims every reachable terminal, as a string of one, and all but a shift claim the end of input too.
template <template <class> class Column>
struct strong_claims : action_claims<Column> {
  work_meter work;

  constexpr strong_claims(const model<Column>& grammar, const lookahead_sets<Column>& known,
                          const before_sets<Column>& before)
      : action_claims<Column>(node_lookaheads<Column>(known.sets)), grammar_(grammar), known_(known),
        before_(before.before) {
    shifts_.extend(grammar.symbol_count);
  }

  constexpr void run() {
    while (work.step(this->sets.problem ? 0 : grammar_.items.size)) add_shifts(work.index);
    if (work.once()) {
      this->problem = this->sets.problem;
      if (before_.overflowed) report_full_columns(this->problem);
      if (this->sets.k == 0) {
        any_token_ = terminals_from(1);
        anything_ = terminals_from(0);
      }
    }
    while (work.step(this->problem ? 0 : grammar_.symbol_count)) add_state(work.index);
  }

private:
  const model<Column>& grammar_;
  const lookahead_sets<Column>& known_;
  const shared_sets<Column>& before_;
  Column<set_id> shifts_; ///< By state.
  set_id any_token_ = empty_set;
  set_id anything_ = empty_set;

  /// `B -> β X . γ` makes X shift on EFF(γ FOLLOW(B)), and `S' -> . S` does so for `#`.
  constexpr void add_shifts(item_id item) {
    const symbol_id top = item == 0 ? end_of_input : grammar_.items.at[item - 1];
    const symbol_id next = grammar_.items.at[item];
    if (top < 0 || next < 0) return;
    auto& strings = this->sets;
    const set_id follow = known_.follow(grammar_.rule_lhs.at[grammar_.item_rule.at[item]]);
    const set_id rest = strings.concatenate(known_.first_of_rest(item + 1), follow, work);
    shifts_.at[top] = strings.unite(shifts_.at[top], strings.concatenate(known_.eff(next), rest, work), work);
    work.fuel -= 8;
  }

  constexpr set_id terminals_from(symbol_id first) {
    for (symbol_id terminal = first; terminal < grammar_.terminal_count; ++terminal)
      if (terminal == end_of_input || grammar_.reachable.at[terminal])
        this->sets.pool.items.push(static_cast<lookahead_code>(terminal));
    return this->sets.pool.intern();
  }

  constexpr void add_state(symbol_id top) {
    const bool blind = this->sets.k == 0;
    if (shifts_.at[top] != empty_set) this->claim(1, blind ? any_token_ : shifts_.at[top]);
    for (rule_id rule = 0; rule < grammar_.rule_count; ++rule) {
      const symbol_id lhs = grammar_.rule_lhs.at[rule];
      const symbol_id last = grammar_.items.at[grammar_.rule_start.at[rule + 1] - 2];
      if ((last < 0 ? before_.contains(lhs, top) : last == top) && grammar_.reachable.at[lhs])
        this->claim(grammar_.is_augmenting(rule) ? accept_action : -1 - rule,
                    blind ? anything_ : known_.follow(lhs));
    }
    this->claim_start.push(this->claim_set.size);
    work.fuel -= 2 * grammar_.rule_count;
  }
};

} // namespace lrk::detail
