// Checks a grammar's actions, and gathers them into the tables that a sink calls.
#pragma once

#include <lrk/bind/typing.hpp>

namespace lrk::detail {

template <class Key, rule_id Rule>
struct rule_text {
  static constexpr message text = [] {
    message written;
    return write_rule(written << "in the rule ", model_of<Key>::value, Rule);
  }();
};
template <class Key, symbol_id Terminal, bool Converts>
struct token_text {
  static constexpr message text = [] {
    message written;
    return write_symbol(written << (Converts ? "in the converter of " : "in the token "), model_of<Key>::value,
                        Terminal);
  }();
};

/// The report of a fault in the rule or token that `Place` names. A missing context is no fault of that place.
template <rule_fault Fault, class Place, class Passed, class Gives, class Lhs, class WantedContext>
using fault_report = std::conditional_t<
    Fault == rule_fault::missing_context, action_report<Fault, needs_the_context<WantedContext>>,
    std::conditional_t<Fault == rule_fault::types_disagree || Fault == rule_fault::dangling_view,
                       action_report<Fault, Place, this_alternative_gives<Gives>, but_the_nonterminal_is<Lhs>>,
                       action_report<Fault, Place, Passed>>>;

template <class... Args>
would_be_passed<Args...> passed_of(type_list<Args...>*);

template <class Typing, rule_id Rule>
struct rule_report {
  using reducer = reducer_of<Typing, Rule>;
  using text = message_type<rule_text<typename Typing::key, Rule>>;
  using passed =
      decltype(detail::passed_of(static_cast<typename typed_rule<Typing, Rule>::parts::values*>(nullptr)));
  using type = fault_report<reducer::fault, text, passed, typename reducer::gives,
                            typename typed_rule<Typing, Rule>::lhs, typename reducer::wanted_context>;
};
template <class Typing>
struct rule_report<Typing, 0> {
  using type = no_mistake;
};

template <class Typing, symbol_id Terminal>
struct token_report {
  using shifter = shifter_of<Typing, Terminal>;
  using text =
      message_type<token_text<typename Typing::key, Terminal, !std::is_void_v<converter_of<Typing, Terminal>>>>;
  using type = fault_report<shifter::fault, text, would_be_passed<std::string_view>, typename shifter::gives,
                            typename type_of<Typing, Terminal>::type, typename shifter::wanted_context>;
};

/// Whether what a reducer or a shifter gives to `lrk::succeed` is of the start symbol's type.
template <class Final, class Start>
inline constexpr bool ends_well =
    std::is_same_v<Final, no_final_value> || std::is_same_v<Final, Start> || is_unknown<Start>;

template <class Typing>
using start_type_of = typename type_of<Typing, model_of<typename Typing::key>::value.start>::type;

/// `Index` counts the terminals and then the rules.
template <class Typing, int Index, rule_id Rule = Index - model_of<typename Typing::key>::value.terminal_count>
struct final_report {
  using key = typename Typing::key;
  using text = message_type<std::conditional_t<(Rule > 0), rule_text<key, Rule>, token_text<key, Index, true>>>;
  using type = action_report<rule_fault::wrong_final, text, but_the_start_symbol_is<start_type_of<Typing>>>;
};

/// The rule to blame, or 0. A rule with several values has no type to agree with, and a type that is not
/// what its author meant makes actions misfit, so the faults are taken in that order.
template <std::size_t Count>
constexpr rule_id faulty_rule(const rule_fault (&faults)[Count]) {
  for (const rule_fault wanted :
       {rule_fault::missing_context, rule_fault::several_values, rule_fault::types_disagree,
        rule_fault::dangling_view, rule_fault::action_misfit})
    for (rule_id rule = 0; rule < int{Count}; ++rule)
      if (faults[rule] == wanted) return rule;
  return 0;
}

/// The index of the first flag that is set, or 0.
template <std::size_t Count>
constexpr int first_set(const bool (&flags)[Count]) {
  for (int i = 0; i < int{Count}; ++i)
    if (flags[i]) return i;
  return 0;
}

/// The first symbol of each type other than `void`.
template <std::size_t Count>
struct distinct_types {
  symbol_id symbol[Count]{};
  int count = 0;

  constexpr distinct_types(const void* const (&types)[Count]) {
    for (int next = 0; next < int{Count}; ++next) {
      int i = 0;
      while (i < count && !same_address(types[symbol[i]], types[next])) ++i;
      if (i == count && !same_address(types[next], &type_address<void>)) symbol[count++] = next;
    }
  }
};

template <class Key>
struct index_lists {
  using terminals = std::make_integer_sequence<int, model_of<Key>::value.terminal_count>;
  using symbols = std::make_integer_sequence<int, model_of<Key>::value.symbol_count>;
  using rules = std::make_integer_sequence<int, model_of<Key>::value.rule_count>;
};

template <class Typing, class Terminals = typename index_lists<typename Typing::key>::terminals,
          class Rules = typename index_lists<typename Typing::key>::rules>
struct action_check;
template <class Typing, int... Terminal, int... Rule>
struct action_check<Typing, std::integer_sequence<int, Terminal...>, std::integer_sequence<int, Rule...>> {
  static constexpr symbol_id bad_token =
      first_set({shifter_of<Typing, Terminal>::fault != rule_fault::none...});
  static constexpr rule_id bad_rule = faulty_rule({reducer_of<Typing, Rule>::fault...});
  static constexpr bool needs_spans = first_set({reducer_of<Typing, Rule>::needs_spans...}) != 0;
  static constexpr int bad_ending =
      first_set({!ends_well<typename shifter_of<Typing, Terminal>::final_type, start_type_of<Typing>>...,
                 !ends_well<typename reducer_of<Typing, Rule>::final_type, start_type_of<Typing>>...});
  /// The report of the first mistake.
  using type = typename std::conditional_t<
      bad_token != 0, token_report<Typing, bad_token>,
      std::conditional_t<bad_rule == 0 && bad_ending != 0, final_report<Typing, bad_ending>,
                         rule_report<Typing, bad_rule>>>::type;
};

/// Whether the actions fit. If not, that has been reported.
template <class Typing>
inline constexpr bool actions_fit = action_check<Typing>::type::ok;

/// The stacks for a grammar's values: one for each type.
template <class Typing, class Symbols = typename index_lists<typename Typing::key>::symbols>
struct stacks_of;
template <class Typing, int... Symbol>
struct stacks_of<Typing, std::integer_sequence<int, Symbol...>> {
  static constexpr settings options = model_of<typename Typing::key>::value.options;
  static constexpr distinct_types<sizeof...(Symbol)> distinct{
      {&type_address<typename type_of<Typing, Symbol>::type>...}};

  template <int... Index>
  static value_stacks<typename Typing::context, action_check<Typing>::needs_spans,
                      options.fixed_stack ? options.max_depth : 0,
                      typename type_of<Typing, distinct.symbol[Index]>::type...>*
      stacks_for(std::integer_sequence<int, Index...>);
  using type = std::remove_pointer_t<decltype(stacks_for(std::make_integer_sequence<int, distinct.count>()))>;
};

/// The operations on those stacks. The pack expansions name no member of this class: for each element, g++
/// would substitute all of the packs again.
template <class Typing, class Values = typename stacks_of<Typing>::type,
          class Terminals = typename index_lists<typename Typing::key>::terminals,
          class Symbols = typename index_lists<typename Typing::key>::symbols,
          class Rules = typename index_lists<typename Typing::key>::rules>
struct typed_values;
template <class Typing, class Values, int... Terminal, int... Symbol, int... Rule>
struct typed_values<Typing, Values, std::integer_sequence<int, Terminal...>,
                    std::integer_sequence<int, Symbol...>, std::integer_sequence<int, Rule...>> {
  using key = typename Typing::key;
  using value_type = start_type_of<Typing>;
  static constexpr settings options = model_of<key>::value.options;
  using values = Values;
  using on = operations<values>;

  static constexpr typename on::shift shifts[sizeof...(Terminal)] = {
      shifter_of<Typing, Terminal>::template operation<Values>...};
  static constexpr typename on::reduce reductions[sizeof...(Rule)] = {
      reducer_of<Typing, Rule>::template operation<Values>...};
  static constexpr typename on::discard discards[sizeof...(Symbol)] = {
      &operations<Values>::template discard_one<typename type_of<Typing, Symbol>::type>...};

  static constexpr on tables() {
    if constexpr (model_of<key>::value.recovers) return {shifts, reductions, discards};
    return {shifts, reductions, nullptr};
  }
};

} // namespace lrk::detail
