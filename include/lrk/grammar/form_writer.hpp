// The job that writes out the inlined nonterminals of a grammar, and a list of other uses.
#pragma once

#include <lrk/grammar/inlining.hpp>

namespace lrk::detail {

inline constexpr int max_forms = 1'024;    ///< Of one rule.
inline constexpr int max_form_steps = 200; ///< Each step nests a template and a call in the parser.
inline constexpr int max_total_steps = 100'000;

/// Precomputed tables store only the uses, and the forms are made again from those. So the order of the forms
/// must not change unless the version of that format does.
template <template <class> class Column>
struct form_writer : written_model<Column> {
  work_meter work;

  constexpr form_writer(const model<Column>& plain, const use_list<Column>& chosen) : plain_(plain) {
    static_cast<model_counts&>(*this) = plain;
    this->uses = chosen.uses;
    this->names = plain.names;
    this->name_start = plain.name_start;
    this->labels = plain.labels;
    this->terminal_level = plain.terminal_level;
    this->level_side = plain.level_side;
    this->rule_count = 0;
    this->rule_start.push(0);
    this->step_start.push(0);
  }

  constexpr void run() {
    if (const symbol_id culprit = inlining_.find(plain_, *this, work); culprit != no_symbol)
      refuse(mistake_kind::endless_expansion, plain_.rules_of.at[plain_.rules_start.at[culprit]])
          << " is inlined but holds itself, so it cannot be written out";
    if (this->problem) return work.abandon();
    if (linear_pass()) mark_listed();
    while (work.step(plain_.symbol_count)) {
      this->symbol_origin.push(work.index);
      find_plus(work.index);
    }
    while (work.step(plain_.rule_count)) mark_uses(work.index);
    while (work.step(this->problem ? 0 : plain_.rule_count)) add_first_form(work.index);
    while (work.step_while(!this->problem && (picks_.size != 0 || source_ + 1 < sources_.size)))
      add_later_form();
    if (this->problem) return work.abandon();
    if (linear_pass()) finder_.index_rules(*this);
    if (linear_pass()) finder_.uses.index(*this);
    if (linear_pass()) finder_.find_nullable(*this);
    if (linear_pass()) {
      this->reachable.extend(this->symbol_count);
      finder_.mark_reachable(*this, this->terminal_count, this->reachable);
    }
    if (linear_pass()) this->cyclic = finder_.has_cycle(*this);
  }

private:
  const model<Column>& plain_;
  inlining<Column> inlining_;
  derivation_finder<Column> finder_;
  Column<int> is_chosen_;          ///< By item.
  Column<int> has_prec_, changes_; ///< By rule.
  Column<int> is_kept_;            ///< By symbol: whether some use of it is not written out.
  Column<symbol_id> plus_of_;      ///< By symbol X: the nonterminal X+, or 0.

  /// The rules that have forms still to be added after the plain rules. An entry is a rule with several forms,
  /// or `-1 - rule` for a rule of `X*` from which a rule of a new `X+` is made.
  Column<int> sources_;
  int source_ = -1;
  int forms_ = 0; ///< How many forms `sources_[source_]` has had so far.

  /// The alternative that the next form takes at each choice, in the order that they come up, and how many
  /// there are. They count up like the digits of a number.
  Column<int> picks_, alternatives_;
  int picked_ = 0;
  int level_ = 0;

  constexpr bool linear_pass() {
    if (!work.once()) return false;
    work.fuel -= 3 * this->items.size + plain_.items.size;
    return true;
  }

  constexpr message& refuse(mistake_kind kind, rule_id rule) {
    this->blamed_rule = rule;
    message& out = this->problem.report(kind)
                   << (kind == mistake_kind::too_large ? "writing out a rule of " : "");
    const int first = plain_.name_start.at[plain_.rule_lhs.at[rule]];
    const int last = plain_.name_start.at[plain_.rule_lhs.at[rule] + 1];
    return write_range(out, plain_.names, first, last < first + 200 ? last : first + 200);
  }

  constexpr void mark_listed() {
    is_chosen_.extend(plain_.items.size);
    has_prec_.extend(plain_.rule_count);
    changes_.extend(plain_.rule_count);
    is_kept_.extend(plain_.symbol_count);
    plus_of_.extend(plain_.symbol_count);
    for (int i = 0; i < this->uses.size; ++i) is_chosen_.at[this->uses.at[i]] = 1;
    for (int i = 0; i < plain_.rules_with_prec.size; ++i) has_prec_.at[plain_.rules_with_prec.at[i]] = 1;
    is_kept_.at[plain_.terminal_count] = 1;
  }

  /// The rule `L -> L X` of a list, which is always the second of its two.
  constexpr rule_id next_item_of(symbol_id list) const {
    return plain_.rules_of.at[plain_.rules_start.at[list] + 1];
  }
  constexpr symbol_id item_of(symbol_id list) const {
    return plain_.items.at[plain_.rule_start.at[next_item_of(list)] + 1];
  }

  constexpr void find_plus(symbol_id symbol) {
    if (symbol > plain_.terminal_count && plain_.reachable.at[symbol] &&
        plain_.shape_of(symbol) == one_item_rule && plain_.rule_length(next_item_of(symbol)) == 2)
      plus_of_.at[item_of(symbol)] = symbol;
  }

  constexpr void mark_uses(rule_id rule) {
    if (!plain_.reachable.at[plain_.rule_lhs.at[rule]]) return;
    for (item_id item = plain_.rule_start.at[rule]; plain_.items.at[item] >= 0; ++item, work.fuel -= 5) {
      const symbol_id used = plain_.items.at[item];
      if (inlining_.is_inlined.at[used] && !plain_.is_augmenting(rule)) is_chosen_.at[item] = 1;
      if (is_chosen_.at[item]) {
        changes_.at[rule] = 1;
        if (plain_.shape_of(used) == no_items_rule && plus_of_.at[item_of(used)] == 0) add_plus(used);
      } else if (used != plain_.rule_lhs.at[rule] || !continues_list(plain_, item)) {
        is_kept_.at[used] = 1;
      }
    }
  }

  constexpr void add_plus(symbol_id star) {
    plus_of_.at[item_of(star)] = this->symbol_count++;
    this->symbol_origin.push(star);
    for (int i = plain_.name_start.at[star]; i + 1 < plain_.name_start.at[star + 1]; ++i, --work.fuel)
      this->names.push(plain_.names.at[i]);
    this->names.push('+');
    this->name_start.push(this->names.size);
    sources_.push(-next_item_of(star));
    sources_.push(-1 - next_item_of(star));
  }

  constexpr void add_first_form(rule_id rule) {
    const symbol_id lhs = plain_.rule_lhs.at[rule];
    if (changes_.at[rule] && is_kept_.at[lhs]) {
      picks_.size = alternatives_.size = 0;
      write_form(rule);
      if (advance_picks()) sources_.push(rule);
      picks_.size = alternatives_.size = 0;
      return end_form(rule, lhs);
    }
    for (item_id item = plain_.rule_start.at[rule]; plain_.items.at[item] >= 0; ++item)
      add_symbol(plain_.items.at[item], item);
    level_ = 0;
    end_form(rule, lhs);
  }

  constexpr void add_later_form() {
    if (picks_.size == 0) {
      ++source_;
      forms_ = 0;
    }
    const int source = sources_.at[source_];
    const rule_id rule = source >= 0 ? source : next_item_of(plain_.rule_lhs.at[-1 - source]);
    const symbol_id lhs =
        source >= 0 ? plain_.rule_lhs.at[rule] : plus_of_.at[item_of(plain_.rule_lhs.at[rule])];
    source >= 0 ? write_form(rule) : write_list_form(rule, lhs, -1 - source != rule);
    advance_picks();
    if (forms_++ == 0 && source >= 0) { // `add_first_form` has added this one; drop the copy.
      this->items.size = this->item_rule.size = this->item_origin.size = this->rule_start.at[this->rule_count];
      this->steps.size = this->step_start.at[this->rule_count];
      return;
    }
    if (forms_ > max_forms)
      refuse(mistake_kind::too_large, rule) << " makes more than " << max_forms << " forms of it" << advice;
    end_form(rule, lhs);
  }
  static constexpr const char* advice = "; give some of its parts rules of their own, or inline less";

  constexpr void write_form(rule_id rule) {
    picked_ = level_ = 0;
    write_out(rule, plain_.rule_start.at[rule], 0);
  }

  /// Writes a rule of a new `X+` in the steps of `X*`, where `rule` is `X* -> X* X`. `X+ -> X` reduces by
  /// `X* -> ε` and then by `rule`; `X+ -> X+ X` reduces by `rule` only.
  constexpr void write_list_form(rule_id rule, symbol_id plus, bool first_item) {
    picked_ = level_ = 0;
    if (!first_item) add_symbol(plus, no_item);
    this->steps.push(first_item ? -rule : plain_.rule_lhs.at[rule]);
    write_out(rule, plain_.rule_start.at[rule] + 1, 0);
  }

  /// Adds the symbols and the steps of `rule` from `item` on.
  constexpr void write_out(rule_id rule, item_id item, int depth) {
    for (; plain_.items.at[item] >= 0 && steps_so_far() + depth < max_form_steps; ++item) {
      const symbol_id used = plain_.items.at[item];
      if (!is_chosen_.at[item]) {
        add_symbol(used, item);
        this->steps.push(used);
        if (used < plain_.terminal_count) level_ = plain_.terminal_level.at[used];
      } else if (const rule_id inner = pick_rule(used); plain_.rule_shapes.at[inner] == next_item_rule) {
        add_symbol(plus_of_.at[item_of(used)], no_item);
        this->steps.push(used);
      } else {
        write_out(inner, plain_.rule_start.at[inner], depth + 1);
      }
    }
    if (has_prec_.at[rule]) level_ = plain_.rule_level.at[rule];
    this->steps.push(-1 - rule);
    work.fuel -= 16;
  }
  constexpr int steps_so_far() const { return this->steps.size - this->step_start.at[this->rule_count]; }

  constexpr rule_id pick_rule(symbol_id used) {
    const int first = plain_.rules_start.at[used];
    if (picked_ == picks_.size) {
      picks_.push(0);
      alternatives_.push(plain_.rules_start.at[used + 1] - first);
    }
    return plain_.rules_of.at[first + picks_.at[picked_++]];
  }
  /// Advances `picks_` to the next combination of alternatives. False if there is none.
  constexpr bool advance_picks() {
    while (picks_.size != 0 && ++picks_.at[picks_.size - 1] == alternatives_.at[picks_.size - 1]) {
      --picks_.size;
      --alternatives_.size;
    }
    return picks_.size != 0;
  }

  constexpr void add_symbol(int symbol, item_id origin) {
    this->items.push(symbol);
    this->item_rule.push(this->rule_count);
    this->item_origin.push(origin);
    work.fuel -= 10;
  }

  /// A form has the level of its rule's `%prec`, or else that of its last token, or else the rule's own.
  constexpr void end_form(rule_id rule, symbol_id lhs) {
    if (steps_so_far() > max_form_steps)
      refuse(mistake_kind::too_large, rule)
          << " makes a form of more than " << max_form_steps << " symbols and parts" << advice;
    else if (this->steps.size > max_total_steps)
      refuse(mistake_kind::too_large, rule)
          << " takes the forms past " << max_total_steps << " symbols and parts in all" << advice;
    if (steps_so_far() > this->most_steps) this->most_steps = steps_so_far();
    add_symbol(-1 - this->rule_count, no_item);
    ++this->rule_count;
    this->rule_start.push(this->items.size);
    this->step_start.push(this->steps.size);
    this->rule_lhs.push(lhs);
    this->rule_origin.push(rule);
    this->rule_shapes.push(plain_.rule_shapes.at[rule]);
    this->rule_level.push(level_ == 0 ? plain_.rule_level.at[rule] : level_);
    work.fuel -= 12;
  }
};

/// The problem of a written grammar, at its place in the plain one.
template <class Written, class Plain>
constexpr mistake placed_problem(const Written& written, const Plain& plain) {
  mistake problem = written.problem;
  if (problem) problem.where = plain.rule_place[written.blamed_rule];
  return problem;
}

} // namespace lrk::detail
