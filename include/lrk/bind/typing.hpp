// Gives every symbol of a grammar its type, and every rule its reducer.
#pragma once

#include <lrk/bind/reducers.hpp>

namespace lrk::detail {

template <class Key, claim_table Claims>
struct plan_recipe {
  using job = value_planner<fixed_column>;
  static constexpr job start() { return job(model_of<Key>::value, Claims.claim, Claims.first_alike); }
};

/// `Text` is the type of a token without a converter. A `typing` has a long name and, with lambdas, internal
/// linkage, so that g++ at -O0 emits every constant of a template that takes it. Those made for each rule
/// or symbol therefore hold only types.
template <class G, class Context, class Text, class Declarations>
struct typing_of;
template <class G, class Context, class Text, class... Declarations>
struct typing_of<G, Context, Text, type_list<Declarations...>> {
  using key = key_of<G>;
  using context = Context;
  using text = Text;
  using index =
      indexer<std::make_integer_sequence<int, sizeof...(Declarations)>, semantics_of<Declarations, Context>...>;
  using plan = finished<
      plan_recipe<key, claim_table<sizeof...(Declarations)>(
                           {semantics_of<Declarations, Context>::claim::claim...},
                           {&type_address<typename semantics_of<Declarations, Context>::claim::type>...})>>;
};
/// Without the declarations in its name, which is thus short for a grammar declared as a `struct`. g++
/// mangles a name in time quadratic in its length.
template <class G, class Context, class Text>
struct typing : typing_of<G, Context, Text, declarations_of<G>> {};

template <class Typing, symbol_id Symbol, value_origin Origin = Typing::plan::value.origin.at[Symbol],
          int Source = Typing::plan::value.source.at[Symbol]>
struct symbol_value {
  using type = std::conditional_t<Origin == value_origin::text, typename Typing::text, void>;
};
template <class Typing, symbol_id Symbol>
struct type_of {
  using type = typename symbol_value<Typing, Symbol>::type;
  using may_drop = std::bool_constant<std::is_void_v<type> || !Typing::plan::value.made.at[Symbol]>;
};

template <class Typing, int Declaration>
struct declaration_at {
  using type = pack_element<Declaration, typename Typing::index>;
};
template <class Typing>
struct declaration_at<Typing, -1> {
  using type = semantics_of<void, void>;
};

/// A rule's numbers, which depend on the grammar's text alone.
struct rule_facts {
  int shape, declaration;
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
  return {rule == 0 || !grammar.reachable.at[lhs] ? unused_rule : grammar.rule_shapes.at[rule],
          rule > grammar.written_rule_count ? -1 : grammar.rule_place.declaration.at[rule],
          lhs,
          grammar.rule_start.at[rule],
          grammar.rule_start.at[rule + 1] - grammar.rule_start.at[rule] - 1,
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

/// Of the rule `list -> list separator item`.
inline constexpr int separated_length = 3;

/// `gives` is the type that a rule would give its nonterminal; `reducer<Lhs>` does its work.
template <class Typing, int Shape, int Declaration, item_id First, int Length>
struct rule_parts {
  template <int FromEnd>
  using symbol =
      typename type_of<Typing, (FromEnd <= Length
                                    ? model_of<typename Typing::key>::value.items.at[First + Length - FromEnd]
                                    : end_of_input)>::type;
  using gives = repeated<Shape, symbol<1>>;
  /// `void` without one. The list's own type must not be named: it may be what is being found.
  using separator = symbol<Length == separated_length ? 2 : Length + 1>;
  template <class Lhs, bool>
  using reducer = repeat_reducer<Shape, Lhs, symbol<1>, separator>;
};
template <class Typing, int Shape, int Declaration, item_id First, int Length>
  requires(Shape == written_rule || Shape == group_rule)
struct rule_parts<Typing, Shape, Declaration, First, Length> {
  using side = typename right_side<Typing, First, std::make_integer_sequence<int, Length>>::type;
  using action = typename declaration_at<Typing, Declaration>::type::action;
  using values = typename side::values;
  template <class Lhs, bool Declared>
  using reducer =
      std::conditional_t<std::is_void_v<action>,
                         passing_reducer<Lhs, Declared, Shape == group_rule, side::may_drop::value, values>,
                         action_reducer<action, typename Typing::context, Lhs, Declared, values>>;
};
template <class Typing, int Declaration, item_id First, int Length>
struct rule_parts<Typing, unused_rule, Declaration, First, Length> {
  using gives = void;
  template <class, bool>
  using reducer = harmless_reducer;
};

template <class Typing, rule_id Rule, class Key = typename Typing::key>
using parts_of = rule_parts<Typing, facts<Key, Rule>.shape, facts<Key, Rule>.declaration,
                            facts<Key, Rule>.first, facts<Key, Rule>.length>;

template <class Typing, rule_id Rule>
struct typed_rule {
  using lhs = typename type_of<Typing, facts<typename Typing::key, Rule>.lhs>::type;
  using parts = parts_of<Typing, Rule>;
  using reducer = typename parts::template reducer<lhs, facts<typename Typing::key, Rule>.declared>;
};
template <class Typing, rule_id Rule>
using reducer_of = typename typed_rule<Typing, Rule>::reducer;

template <class Typing, symbol_id Symbol, int Declaration>
struct symbol_value<Typing, Symbol, value_origin::declaration, Declaration> {
  using type = typename declaration_at<Typing, Declaration>::type::claim::type;
};
template <class Typing, class Parts>
struct given_by {
  using type = typename Parts::gives;
};
template <class Typing, class Parts>
  requires requires { typename Parts::values; }
struct given_by<Typing, Parts>
    : rule_result<typename Parts::action, typename Typing::context, typename Parts::values> {};
template <class Typing, symbol_id Symbol, rule_id Rule>
struct symbol_value<Typing, Symbol, value_origin::rule, Rule> : given_by<Typing, parts_of<Typing, Rule>> {};

/// The converter of a terminal, as a type, or `void`.
template <class Typing, symbol_id Terminal>
using converter_of =
    typename declaration_at<Typing,
                            model_of<typename Typing::key>::value.token_declaration.at[Terminal]>::type::action;

/// Whether the user's own lexer gives a terminal's value, and not its text.
template <class Key, symbol_id Terminal>
inline constexpr bool has_supplied_value =
    model_of<Key>::value.external.at[Terminal] != 0 && model_of<Key>::value.type_declaration.at[Terminal] >= 0;

template <class Typing, symbol_id Terminal>
using shifter_of = shifter<converter_of<Typing, Terminal>, typename Typing::context,
                           std::conditional_t<has_supplied_value<typename Typing::key, Terminal>, void,
                                              typename type_of<Typing, Terminal>::type>,
                           typename Typing::text>;

} // namespace lrk::detail
