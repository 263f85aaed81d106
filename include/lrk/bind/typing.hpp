// Gives every symbol of a grammar its type, and every rule its reducer.
#pragma once

#include <lrk/bind/reducers.hpp>

namespace lrk::detail {

template <class Key, claim_table Claims>
struct plan_recipe {
  using job = typename deferred<value_planner, Key>::type;
  static constexpr job start() { return job(model_of<Key>::value, Claims.claim, Claims.first_alike); }
};
template <class Key, claim_table Claims>
using plan_for = finished<plan_recipe<Key, Claims>>;

template <class G, class Context, int Declaration>
struct declaration_in {
  using type = semantics_of<part_at<G, Declaration>, Context>;
};
template <class G, class Context>
struct declaration_in<G, Context, -1> {
  using type = semantics_of<void, void>;
};

template <class G, class Context, int... Index>
consteval auto claims_in(std::integer_sequence<int, Index...>) {
  return claim_table<sizeof...(Index)>(
      {declaration_in<G, Context, Index>::type::claim::claim...},
      {&type_address<typename declaration_in<G, Context, Index>::type::claim::type>...});
}

/// G is a `local` name, and `Text` the type of a token without a converter. At -O0, g++ emits every constant of
/// a template that takes a `typing`, so those made for each rule or symbol hold only types and enumerators.
template <class G, class Context, class Text>
struct typing {
  using grammar = G;
  using key = typename G::key;
  using context = Context;
  using text = Text;
  using plan =
      plan_for<key, detail::claims_in<G, Context>(std::make_integer_sequence<int, declared<key>.size>())>;
};

template <class Typing, int Declaration>
using declaration_at =
    typename declaration_in<typename Typing::grammar, typename Typing::context, Declaration>::type;

template <class Typing, symbol_id Symbol, value_origin Origin = Typing::plan::value.origin.at[Symbol],
          int Source = Typing::plan::value.source.at[Symbol]>
struct symbol_value {
  using type = std::conditional_t<Origin == value_origin::text, typename Typing::text, void>;
};
template <class Typing, symbol_id Symbol>
struct own_type_of {
  using type = typename symbol_value<Typing, Symbol>::type;
  using may_drop = std::bool_constant<std::is_void_v<type> || !Typing::plan::value.made.at[Symbol]>;
};
template <class Typing, symbol_id Symbol>
using type_of = own_type_of<Typing, Typing::plan::value.like_symbol.at[Symbol]>;

/// A rule's numbers, which depend on the grammar's text alone.
struct rule_facts {
  int shape;
  symbol_id lhs;
  item_id first;
  int length;
  bool declared;
};
inline constexpr int unused_rule = -1; ///< The shape of rule 0 and of unreachable rules.
template <class Key>
constexpr rule_facts facts_of(rule_id rule) {
  constexpr const auto& grammar = model_of<Key>::value;
  const symbol_id lhs = grammar.rule_lhs.at[rule];
  return {rule == 0 || !grammar.reachable.at[lhs] ? unused_rule : grammar.rule_shapes.at[rule], lhs,
          grammar.rule_start.at[rule], grammar.rule_start.at[rule + 1] - grammar.rule_start.at[rule] - 1,
          grammar.type_declaration.at[lhs] >= 0};
}

template <class Key, rule_id Rule>
inline constexpr rule_facts facts = facts_of<Key>(Rule);

template <class Typing, item_id First, class Indices>
struct right_side;
template <class Typing, item_id First, int... Index>
struct right_side<Typing, First, std::integer_sequence<int, Index...>> {
  template <class... Symbols>
  struct of {
    using values = typename valued<type_list<>, typename Symbols::type...>::type;
    using may_drop = std::bool_constant<(Symbols::may_drop::value && ...)>;
  };
  using type = of<type_of<Typing, model_of<typename Typing::key>::value.items.at[First + Index]>...>;
};

/// The length of the rule `list -> list separator item`.
inline constexpr int separated_length = 3;

/// `gives` is the type that a rule would give its nonterminal; `reducer` does its work, given the type of its
/// action or `void`.
template <class Typing, int Shape, item_id First, int Length>
struct rule_parts {
  template <int FromEnd>
  using symbol =
      typename type_of<Typing, (FromEnd <= Length
                                    ? model_of<typename Typing::key>::value.items.at[First + Length - FromEnd]
                                    : end_of_input)>::type;
  using gives = repeated<Shape, symbol<1>>;
  /// The separator's type, or `void` if there is none. The list's own type must not be named here, since this
  /// may be part of working it out.
  using separator = symbol<Length == separated_length ? 2 : Length + 1>;
  template <class Lhs, bool, class>
  using reducer = repeat_reducer<Shape, Lhs, symbol<1>, separator>;
};
template <class Typing, int Shape, item_id First, int Length>
  requires(Shape == written_rule || Shape == group_rule)
struct rule_parts<Typing, Shape, First, Length> {
  using side = typename right_side<Typing, First, std::make_integer_sequence<int, Length>>::type;
  using values = typename side::values;
  template <class Lhs, bool Declared, class Callable>
  using reducer =
      std::conditional_t<std::is_void_v<Callable>,
                         passing_reducer<Lhs, Declared, Shape == group_rule, side::may_drop::value, values>,
                         action_reducer<Callable, typename Typing::context, Lhs, Declared, values>>;
};
template <class Typing, int Shape, item_id First, int Length>
  requires(Shape == dropped_rule || Shape == text_rule)
struct rule_parts<Typing, Shape, First, Length> {
  template <class Lhs, bool, class>
  using reducer =
      prefix_reducer<Lhs,
                     typename type_of<Typing, model_of<typename Typing::key>::value.items.at[First]>::type>;
};
template <class Typing, item_id First, int Length>
struct rule_parts<Typing, unused_rule, First, Length> {
  using gives = void;
  template <class, bool, class>
  using reducer = harmless_reducer;
};

template <class Typing, rule_id Rule, class Key = typename Typing::key>
using parts_of = rule_parts<Typing, facts<Key, Rule>.shape, facts<Key, Rule>.first, facts<Key, Rule>.length>;

template <class Typing, int Entry = 0>
using start_type_of = typename type_of<Typing, model_of<typename Typing::key>::value.entry_symbol(Entry)>::type;

struct entries_differ {};

/// `type` is what an action may give to `lrk::succeed`: the type that the start symbol and all entries have.
template <class Typing, int Entry = model_of<typename Typing::key>::value.entry_count - 1>
struct final_type_of {
  using type = std::conditional_t<std::is_same_v<start_type_of<Typing, Entry>, start_type_of<Typing>>,
                                  typename final_type_of<Typing, Entry - 1>::type, entries_differ>;
};
template <class Typing, int Entry>
  requires(Entry <= 0)
struct final_type_of<Typing, Entry> {
  using type = start_type_of<Typing>;
};

template <class Final, class Start>
inline constexpr bool ends_well =
    std::is_same_v<Final, no_final_value> || std::is_same_v<Final, Start> || is_unknown<Start>;

/// What the checks ask of a rule or a token, as one number.
struct verdict {
  static constexpr int spans = 1, bad_ending = 2, fault_unit = 4;

  static constexpr int of(rule_fault fault, bool needs_spans, bool ends_well) {
    return static_cast<int>(fault) * fault_unit + (needs_spans ? spans : 0) + (ends_well ? 0 : bad_ending);
  }
};

/// The rules that are like `Rule`, and whose actions are called as a `Callable` is.
template <class Typing, rule_id Rule, class Callable>
struct typed_rules {
  using lhs = typename type_of<Typing, facts<typename Typing::key, Rule>.lhs>::type;
  using parts = parts_of<Typing, Rule>;
  enum : bool {
    is_declared = facts<typename Typing::key, Rule>.declared ||
                  Typing::plan::value.drops.at[facts<typename Typing::key, Rule>.lhs] != 0
  };
  using reducer = typename parts::template reducer<lhs, bool{is_declared}, Callable>;
  using operation = typename reducer::operation;
  enum : int {
    summary = verdict::of(reducer::fault, reducer::needs_spans,
                          ends_well<typename reducer::final_type, typename final_type_of<Typing>::type>)
  };
  /// Rules are first checked by their action's signature, which many share. That lacks default arguments, so
  /// unless a plain call fits, the check is made again with the action's `Own` type.
  template <class Own>
  using or_else = std::conditional_t<reducer::is_plain, typed_rules, typed_rules<Typing, Rule, Own>>;
};

/// The declaration whose action a rule has, or -1.
template <class Key>
constexpr int acting_declaration(rule_id rule) {
  constexpr const auto& grammar = model_of<Key>::value;
  return rule > grammar.written_rule_count || !grammar.reachable.at[grammar.rule_lhs.at[rule]]
             ? -1
             : grammar.rule_place.declaration.at[rule];
}

/// The only class that is made for each rule. bind/make_by_label.hpp specialises it.
template <class Typing, rule_id Rule,
          class Semantics = declaration_at<Typing, acting_declaration<typename Typing::key>(Rule)>,
          class Signature = typename Semantics::signature>
struct typed_rule {
  using action = typename Semantics::action;
  using kind = typename typed_rules<Typing, Typing::plan::value.like_rule.at[Rule],
                                    Signature>::template or_else<typename Semantics::callable>;
};

template <class Typing, symbol_id Symbol, int Declaration>
struct symbol_value<Typing, Symbol, value_origin::declaration, Declaration> {
  using type = typename declaration_at<Typing, Declaration>::claim::type;
};
template <class Typing, class Parts, class Callable>
struct given_by {
  using type = typename Parts::gives;
};
template <class Typing, class Parts, class Callable>
  requires requires { typename Parts::values; }
struct given_by<Typing, Parts, Callable>
    : rule_result<Callable, typename Typing::context, typename Parts::values> {};
template <class Typing, symbol_id Symbol, rule_id Rule>
struct symbol_value<Typing, Symbol, value_origin::rule, Rule>
    : given_by<Typing, parts_of<Typing, Rule>,
               typename declaration_at<Typing, acting_declaration<typename Typing::key>(Rule)>::callable> {};

/// Whether the user's own lexer gives a terminal's value, and not its text.
template <class Key, symbol_id Terminal>
inline constexpr bool has_supplied_value =
    model_of<Key>::value.external.at[Terminal] != 0 && model_of<Key>::value.type_declaration.at[Terminal] >= 0;

template <class Typing, symbol_id Terminal>
struct own_typed_token {
  using key = typename Typing::key;
  using value = typename type_of<Typing, Terminal>::type;
  using converter =
      typename declaration_at<Typing, model_of<key>::value.token_declaration.at[Terminal]>::action;
  using supplied = std::conditional_t<has_supplied_value<key, Terminal>, value, void>;
  using shifter = detail::shifter<converter, typename Typing::context,
                                  std::conditional_t<has_supplied_value<key, Terminal>, void, value>,
                                  typename Typing::text>;
  enum : int {
    summary = verdict::of(shifter::fault, false,
                          ends_well<typename shifter::final_type, typename final_type_of<Typing>::type>),
    reads_text = !has_supplied_value<key, Terminal> && (!std::is_void_v<converter> || !std::is_void_v<value>)
  };
};
template <class Typing, symbol_id Terminal>
using typed_token = own_typed_token<Typing, Typing::plan::value.like_token.at[Terminal]>;

} // namespace lrk::detail
