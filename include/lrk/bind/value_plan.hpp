// The job that decides where each symbol's value type comes from, so that templates only have to follow.
#pragma once

#include <lrk/grammar/model_builder.hpp>
#include <lrk/support/hash.hpp>
#include <lrk/support/same_address.hpp>

namespace lrk::detail {

/// What a declaration says of a value, as far as that is known without the types of its arguments.
enum class value_claim {
  none,    ///< It has no action or converter.
  nothing, ///< Its type is `void`.
  known,
  generic, ///< Its action is a template.
};

/// The claim of each declaration, and the first declaration that claims the same type.
template <std::size_t Count>
struct claim_table {
  value_claim claim[Count]{};
  int first_alike[Count]{};

  /// Equal types have equal addresses.
  constexpr claim_table(const value_claim (&claims)[Count], const void* const (&types)[Count]) {
    int distinct[Count]{};
    for (int next = 0, count = 0; next < int{Count}; ++next) {
      claim[next] = claims[next];
      if (claim[next] != value_claim::known) continue;
      int i = 0;
      while (i < count && !same_address(types[distinct[i]], types[next])) ++i;
      if (i == count) distinct[count++] = next;
      first_alike[next] = distinct[i];
    }
  }
};

enum class value_origin { none, text, declaration, rule };

template <template <class> class Column>
struct value_plan {
  Column<value_origin> origin; ///< By symbol.
  Column<int> source;          ///< By symbol: the declaration or the rule that its origin names.
  Column<int> made;            ///< By symbol: whether it may hold what an action made, which must not be lost.
  Column<int> drops;           ///< By symbol: whether it is a group whose value nothing takes.

  // Templates are slow to instantiate, so symbols and rules share them. These columns give the first that is
  // *like* each: the same in all that its types depend on, but for a rule's action.
  Column<symbol_id> like_symbol, like_token; ///< By symbol; by terminal, for those that shift alike.
  Column<rule_id> like_rule;
  Column<symbol_id> unlike_symbols; ///< Those that are like none before them.
};

/// A nonterminal has its declared type; or else what an action with a plain return type gives; or else
/// what the first of its rules gives whose symbols all have types. One that has no action and holds only
/// tokens' text has a value only if all its alternatives pass on a single one of the same type.
template <template <class> class Column>
struct value_planner : value_plan<Column> {
  work_meter work;

  /// `claims` and `first_alike` are those of a `claim_table`.
  constexpr value_planner(const declared_model<Column>& grammar, const value_claim* claims,
                          const int* first_alike)
      : grammar_(grammar), claims_(claims), first_alike_(first_alike) {
    const int count = grammar.symbol_count;
    this->origin.extend(count);
    this->source.extend(count);
    this->made.extend(count);
    this->drops.extend(count);
    is_wanted_.extend(count);
    has_type_.extend(count);
    type_hash_.extend(count);
    acts_.extend(count);
  }

  constexpr void run() {
    if (work.once()) {
      uses_.index(grammar_);
      work.fuel -= 2 * grammar_.items.size;
    }
    const int helper_count = grammar_.rule_count - 1 - grammar_.written_rule_count;
    while (work.step(helper_count == 0 ? 0 : grammar_.written_rule_count)) want_values(work.index + 1);
    // A helper's rules come after those of the helpers inside it.
    while (work.step(helper_count)) want_values(grammar_.rule_count - 1 - work.index);
    while (work.step(grammar_.symbol_count)) take_declared(work.index);
    while (work.step(grammar_.rule_count)) take_action(work.index);
    while (work.step(grammar_.rule_count)) count_missing(work.index);
    while (work.step(order_.size)) release(order_.at[work.index]);
    while (work.step(sweeps_ * order_.size)) revise(work.index % order_.size, work.index / order_.size);
    while (work.step(grammar_.symbol_count)) find_like_symbol(work.index);
    while (work.step(grammar_.rule_count)) find_like_rule(work.index);
  }

private:
  const declared_model<Column>& grammar_;
  const value_claim* claims_;
  const int* first_alike_;
  occurrences<Column> uses_;
  Column<int> has_type_, acts_, missing_;
  Column<int> is_wanted_;   ///< By helper: whether some rule takes its value.
  Column<symbol_id> order_; ///< Each symbol comes after those that its type is made from.
  Column<word> type_hash_;  ///< By symbol; 0 for none.
  sequence_pool<Column> traits_;
  Column<int> first_with_;
  int sweeps_ = 1;
  bool has_actions_ = false;

  constexpr value_claim claim_of(rule_id rule) const {
    return rule == 0 || rule > grammar_.written_rule_count ? value_claim::none
                                                           : claims_[grammar_.rule_place.declaration.at[rule]];
  }

  constexpr void give_type(symbol_id symbol, value_origin from, int which) {
    this->origin.at[symbol] = from;
    this->source.at[symbol] = which;
    has_type_.at[symbol] = 1;
    order_.push(symbol);
  }

  /// Gives a symbol the type that a declaration claims. It records the first declaration that claims that type,
  /// so that templates have few to look up.
  constexpr void give_type_by(symbol_id symbol, int declaration) {
    if (claims_[declaration] == value_claim::nothing) return give_type(symbol, value_origin::none, 0);
    give_type(symbol, value_origin::declaration, first_alike_[declaration]);
  }

  /// Marks the symbols whose values the rule takes. `~X` and `@X` drop X's value, a list drops its separators',
  /// and a declared `void` all that no action takes.
  constexpr void want_values(rule_id rule) {
    const symbol_id lhs = grammar_.rule_lhs.at[rule];
    const int shape = grammar_.rule_shapes.at[rule], declared = grammar_.type_declaration.at[lhs];
    const bool is_void = declared >= 0 && claims_[declared] == value_claim::nothing;
    if (shape == written_rule ? is_void && claim_of(rule) == value_claim::none
                              : shape >= dropped_rule || !is_wanted_.at[lhs])
      return;
    for (item_id item = grammar_.rule_start.at[rule]; grammar_.items.at[item] >= 0; ++item, work.fuel -= 2)
      if (shape != next_item_rule || grammar_.items.at[item + 1] < 0)
        is_wanted_.at[grammar_.items.at[item]] = 1;
  }

  constexpr void take_declared(symbol_id symbol) {
    if (grammar_.type_declaration.at[symbol] >= 0)
      return give_type_by(symbol, grammar_.type_declaration.at[symbol]);
    if (symbol >= grammar_.terminal_count) {
      if (grammar_.has_inlined && grammar_.shape_of(symbol) >= dropped_rule)
        give_type(symbol, grammar_.shape_of(symbol) == text_rule ? value_origin::text : value_origin::none, 0);
      if (!is_wanted_.at[symbol] && grammar_.shape_of(symbol) == group_rule) {
        this->drops.at[symbol] = 1;
        give_type(symbol, value_origin::none, 0);
      }
      return;
    }
    const int token = grammar_.token_declaration.at[symbol];
    if (token >= 0 && claims_[token] != value_claim::none) return give_type_by(symbol, token);
    give_type(symbol, token < 0 ? value_origin::none : value_origin::text, 0);
  }

  constexpr void take_action(rule_id rule) {
    const symbol_id lhs = grammar_.rule_lhs.at[rule];
    const value_claim claim = claim_of(rule);
    if (claim == value_claim::none || !grammar_.reachable.at[lhs]) return;
    acts_.at[lhs] = has_actions_ = true;
    if (claim != value_claim::generic && !has_type_.at[lhs])
      give_type_by(lhs, grammar_.rule_place.declaration.at[rule]);
  }

  /// An optional or a list takes its type from its item alone.
  constexpr bool decides_type(item_id item) const {
    const int shape = grammar_.rule_shapes.at[grammar_.item_rule.at[item]];
    return shape != next_item_rule || grammar_.items.at[item + 1] < 0;
  }

  constexpr void count_missing(rule_id rule) {
    const int shape = grammar_.rule_shapes.at[rule];
    missing_.push(shape == next_item_rule || shape == absent_rule || shape == no_items_rule
                      ? 1
                      : grammar_.rule_length(rule));
    if (missing_.at[rule] == 0) ready(rule);
  }
  constexpr void ready(rule_id rule) {
    const symbol_id lhs = grammar_.rule_lhs.at[rule];
    if (!has_type_.at[lhs] && grammar_.reachable.at[lhs]) give_type(lhs, value_origin::rule, rule);
  }
  constexpr void release(symbol_id symbol) {
    for (item_id item = uses_.last.at[symbol] - 1; item >= 0; item = uses_.earlier.at[item] - 1, work.fuel -= 4)
      if (!has_type_.at[grammar_.rule_lhs.at[grammar_.item_rule.at[item]]] && decides_type(item) &&
          --missing_.at[grammar_.item_rule.at[item]] == 0)
        ready(grammar_.item_rule.at[item]);
  }

  struct contents {
    word type_hash = 0;
    int values = 0;
    bool made = false;
  };
  constexpr contents contents_of(rule_id rule) {
    contents found;
    word tuple = hash_seed;
    const int shape = grammar_.rule_shapes.at[rule];
    item_id item =
        shape == next_item_rule ? grammar_.rule_start.at[rule + 1] - 2 : grammar_.rule_start.at[rule];
    for (; grammar_.items.at[item] >= 0; ++item, work.fuel -= 3)
      if (const word part = type_hash_.at[grammar_.items.at[item]]; part != 0) {
        found.type_hash = part;
        tuple = mix(tuple, part);
        ++found.values;
        found.made = found.made || this->made.at[grammar_.items.at[item]];
      }
    if (found.values > 1) found.type_hash = tuple;
    if (shape == present_rule) found.type_hash = mix(hash_seed + present_rule, found.type_hash);
    if ((shape == one_item_rule || shape == next_item_rule) && found.values != 0)
      found.type_hash = mix(hash_seed + one_item_rule, found.type_hash);
    work.fuel -= 6;
    return found;
  }

  /// The first sweep finds the types. Later ones take the value from any nonterminal whose alternatives
  /// disagree, and go on for as long as that changes something.
  constexpr void revise(int place, int sweep) {
    const symbol_id symbol = order_.at[place];
    const value_origin from = this->origin.at[symbol];
    contents found{from == value_origin::none ? word{0} : word{1}};
    if (from == value_origin::declaration)
      found = {static_cast<word>(this->source.at[symbol]) + 2, 1, has_actions_};
    if (from == value_origin::rule && acts_.at[symbol]) found = {~word{0}, 1, true};
    if (from == value_origin::rule && !acts_.at[symbol]) {
      found = contents_of(this->source.at[symbol]);
      if (sweep == 0) sweeps_ = 2;
      if (sweep != 0 && loses_value(symbol, found.type_hash)) {
        this->origin.at[symbol] = value_origin::none;
        found = {};
      }
    }
    if (sweep != 0 && found.type_hash != type_hash_.at[symbol]) sweeps_ = sweep + 2;
    type_hash_.at[symbol] = found.type_hash;
    this->made.at[symbol] = found.made;
  }

  /// The first symbol or rule that had the traits just pushed onto `traits_`; `thing` itself if they are new.
  constexpr int first_like(int thing) {
    const int traits = traits_.intern();
    if (traits == first_with_.size) first_with_.push(thing);
    work.fuel -= 16;
    return first_with_.at[traits];
  }
  constexpr void find_like_symbol(symbol_id symbol) {
    const value_origin from = this->origin.at[symbol];
    const bool has_source = from == value_origin::declaration || from == value_origin::rule;
    traits_.items.push(-1 - (8 * (has_source ? this->source.at[symbol] : 0) + 2 * static_cast<int>(from) +
                             this->made.at[symbol]));
    const symbol_id like = first_like(symbol);
    this->like_symbol.push(like);
    if (like == symbol) this->unlike_symbols.push(symbol);
    if (symbol >= grammar_.terminal_count) return;
    this->like_token.push(grammar_.token_declaration.at[symbol] < 0 ? end_of_input : symbol);
  }
  constexpr void find_like_rule(rule_id rule) {
    const symbol_id lhs = grammar_.rule_lhs.at[rule];
    if (rule == 0 || !grammar_.reachable.at[lhs]) return this->like_rule.push(0);
    const int shape = grammar_.rule_shapes.at[rule];
    traits_.items.push(32 * this->like_symbol.at[lhs] + 2 * shape +
                       (grammar_.type_declaration.at[lhs] >= 0 || this->drops.at[lhs] ? 1 : 0));
    for (item_id item = grammar_.rule_start.at[rule]; grammar_.items.at[item] >= 0; ++item, work.fuel -= 4)
      if (const symbol_id like = this->like_symbol.at[grammar_.items.at[item]];
          like != 0 || shape != written_rule)
        traits_.items.push(like);
    this->like_rule.push(first_like(rule));
  }

  constexpr bool loses_value(symbol_id symbol, word type_hash) {
    bool agree = true;
    for (int i = grammar_.rules_start.at[symbol]; i < grammar_.rules_start.at[symbol + 1]; ++i) {
      const int kind = grammar_.rule_shapes.at[grammar_.rules_of.at[i]];
      if (kind != written_rule && kind != group_rule) return false;
      const contents other = contents_of(grammar_.rules_of.at[i]);
      if (other.made) return false;
      agree = agree && other.type_hash == type_hash && (other.values < 2 || kind == group_rule);
    }
    return !agree;
  }
};

} // namespace lrk::detail
