// The actions and destructors of a program in yacc's style, by rule and by symbol.
#pragma once

#include <algorithm>

#include <lrk/bind/action_call.hpp>
#include <lrk/yacc/symbols.hpp>

namespace lrk::detail {

template <class Values, class Declaration, rule_id Rule>
inline constexpr typename Values::reducer yacc_reducer = &Values::pass_on;
template <class Values, fixed_string Text, auto Action, rule_id Rule>
  requires(!std::is_same_v<const decltype(Action), const no_action>)
inline constexpr typename Values::reducer yacc_reducer<Values, rule<Text, Action>, Rule> =
    &Values::template act<action_constant<Action>, Rule>;

/// The `Operations` of an `accelerator`. The operation of a shift is just a flag: whether shifting that
/// terminal may accept.
template <class G, class Symbols, class Values>
struct yacc_operations {
  using syntax = typename Symbols::syntax;
  using destroyer = void (*)(Values&, typename Values::value_type&, typename Values::location_type*);

  struct shift_list {
    constexpr bool operator[](symbol_id terminal) const { return terminal == Symbols::last_token; }
  };
  static constexpr shift_list shifts{};

  template <int... Rule>
  static consteval exact_array<typename Values::reducer, syntax::rule_count>
  list_reducers(std::integer_sequence<int, Rule...>) {
    return {
        {&Values::pass_on,
         yacc_reducer<Values, part_at<G, Symbols::grammar.rule_place.declaration.at[Rule + 1]>, Rule + 1>...}};
  }
  static constexpr auto reductions = list_reducers(std::make_integer_sequence<int, syntax::rule_count - 1>());

  using destroyer_list = exact_array<destroyer, Symbols::grammar.symbol_count>;
  static constexpr nothing add_destructor(destroyer_list&, const void*) { return {}; }
  template <auto Action, fixed_string... Names>
  static constexpr nothing add_destructor(destroyer_list& list, const yacc::destructor<Action, Names...>*) {
    constexpr symbol_id named[] = {symbol_called<typename Symbols::key, Names>...}; // Too many for a fold.
    static_assert(std::find(named, named + sizeof...(Names), no_symbol) == named + sizeof...(Names),
                  "lrk: a yacc::destructor names a symbol that the grammar does not have");
    for (const symbol_id symbol : named) list.at[symbol] = &Values::template destroy<action_constant<Action>>;
    return {};
  }
  template <class... Declarations>
  static consteval destroyer_list list_destructors(const type_list<Declarations...>*) {
    destroyer_list list{};
    [[maybe_unused]] const nothing each[] = {add_destructor(list, static_cast<Declarations*>(nullptr))...};
    return list;
  }
  static constexpr destroyer_list destructors = list_destructors(static_cast<typename G::parts*>(nullptr));
};

} // namespace lrk::detail
