// Gathers a grammar's actions into the tables that a sink calls.
#pragma once

#include <lrk/bind/action_check.hpp>
#include <lrk/bind/form_operation.hpp>
#include <lrk/compile/compiled_parser.hpp>
#include <lrk/errors/policy_choice.hpp>

namespace lrk::detail {

/// The index of the first flag that is set, or 0.
template <std::size_t Count>
constexpr int first_set(const bool (&flags)[Count]) {
  for (int i = 0; i < int{Count}; ++i)
    if (flags[i]) return i;
  return 0;
}

/// Where each type other than `void` first occurs in a list of types.
template <std::size_t Count>
struct distinct_types {
  int place[Count]{};
  int count = 0;

  constexpr distinct_types(const void* const (&types)[Count]) {
    for (int next = 0; next < int{Count}; ++next) {
      int i = 0;
      while (i < count && !same_address(types[place[i]], types[next])) ++i;
      if (i == count && !same_address(types[next], &type_address<void>)) place[count++] = next;
    }
  }
};

/// The indices of the plan's `unlike_symbols`. Those few symbols have, between them, the types of all.
template <class Typing>
using unlike_places = std::make_integer_sequence<int, Typing::plan::value.unlike_symbols.size>;
template <class Typing, int Place>
using unlike_type = typename own_type_of<Typing, Typing::plan::value.unlike_symbols.at[Place]>::type;

template <class Typing, int... Place>
consteval distinct_types<sizeof...(Place)> find_distinct_types(std::integer_sequence<int, Place...>) {
  return {{&type_address<unlike_type<Typing, Place>>...}};
}

/// The key of the rules that the parser has.
template <class Typing>
using parsed_rules = typename parser_choice<typename Typing::grammar>::rules;

/// What the steps of a form can add to a stack.
template <class Rules>
inline constexpr int room_for_steps = 0;
template <class Key, class Uses>
inline constexpr int room_for_steps<written_key<Key, Uses>> =
    model_of<written_key<Key, Uses>>::value.most_steps + 1;

/// The stacks for a grammar's values: one for each type. A parser that may fork keeps spans too, to say where
/// an ambiguity lies.
template <class Typing>
struct stacks_of {
  static constexpr settings options = model_of<typename Typing::key>::value.options;
  static constexpr auto distinct = detail::find_distinct_types<Typing>(unlike_places<Typing>());

  template <int... Index>
  static value_stacks<
      typename Typing::context,
      action_check<Typing>::found.needs_spans || model_of<typename Typing::key>::value.captures ||
          may_fork<typename parser_choice<typename Typing::grammar>::type::syntax_type>,
      options.fixed_stack ? options.max_depth + room_for_steps<parsed_rules<Typing>> : 0,
      std::conditional_t<model_of<typename Typing::key>::value.captures, typename Typing::text, void>,
      unlike_type<Typing, distinct.place[Index]>...>* stacks_for(std::integer_sequence<int, Index...>);
  using type = std::remove_pointer_t<decltype(stacks_for(std::make_integer_sequence<int, distinct.count>()))>;
};

// The packs are those of functions that only the compiler runs, and so are in no symbol.
template <class Typing, class Values, int... Terminal>
consteval exact_array<typename operations<Values>::shift, sizeof...(Terminal)>
list_shifts(std::integer_sequence<int, Terminal...>) {
  return {{&typed_token<Typing, Terminal>::shifter::operation::template apply<
      Values, typename typed_token<Typing, Terminal>::converter, std::string_view>...}};
}
template <class Typing, class Values, int... Rule>
consteval exact_array<typename operations<Values>::reduce, sizeof...(Rule)>
list_reductions(typename Typing::key, std::integer_sequence<int, Rule...>) {
  return {{&typed_rule<Typing, Rule>::kind::operation::template apply<
      Values, typename typed_rule<Typing, Rule>::action>...}};
}
template <class Typing, class Values, int... Symbol>
consteval exact_array<typename operations<Values>::discard, sizeof...(Symbol)>
list_discards(typename Typing::key, std::integer_sequence<int, Symbol...>) {
  return {{&operations<Values>::template discard_one<typename type_of<Typing, Symbol>::type>...}};
}

template <class Typing, class Values, class Key, class Uses, int... Form, class Rules = written_key<Key, Uses>>
consteval exact_array<typename operations<Values>::reduce, sizeof...(Form)>
list_reductions(written_key<Key, Uses>, std::integer_sequence<int, Form...>) {
  return {{&typed_form<Typing, Rules, Form>::operation::template apply<
      Values, typename typed_form<Typing, Rules, Form>::action>...}};
}
template <class Typing, class Values, class Key, class Uses, int... Symbol>
consteval exact_array<typename operations<Values>::discard, sizeof...(Symbol)>
list_discards(written_key<Key, Uses>, std::integer_sequence<int, Symbol...>) {
  return detail::list_discards<Typing, Values>(
      Key{}, std::integer_sequence<int, model_of<written_key<Key, Uses>>::value.symbol_origin.at[Symbol]...>());
}

template <class Typing, class Values, int... Terminal>
consteval exact_array<typename operations<Values>::invention, sizeof...(Terminal)>
list_inventions(std::integer_sequence<int, Terminal...>) {
  using all = operations<Values>;
  return {{{all::template can_invent<typename type_of<Typing, Terminal>::type>,
            &all::template invent<typename type_of<Typing, Terminal>::type>}...}};
}

/// What a repair needs of the `typed_values` of a `Typing`.
template <class Typing, class Typed>
struct repair_operations {
  using values = typename Typed::values;

  template <int... Rule>
  static consteval exact_array<bool, sizeof...(Rule)> list_idle(std::integer_sequence<int, Rule...>) {
    return {{(is_same_operation<Typed::reductions[Rule], &idle_operation::apply<values, void>> &&
              model_of<typename Typed::rules>::value.rule_length(Rule) == 1)...}};
  }
  static constexpr auto idle = list_idle(typename Typed::lists::rules());
  static constexpr auto inventions =
      detail::list_inventions<Typing, values>(typename Typed::lists::terminals());
  static constexpr typename operations<values>::for_repair tables{inventions.at, idle.at};
};

/// The table of `merging` operations. bind/merges.hpp specialises it for a grammar with `merge`.
template <class Typing, class Values>
struct merge_operations {
  static constexpr const merging<Values>* table() { return nullptr; }
};

/// The operations on those stacks.
template <class Typing>
struct typed_values {
  using key = typename Typing::key;
  template <int Entry>
  using value_type = start_type_of<Typing, Entry>;
  using values = typename stacks_of<Typing>::type;
  using rules = parsed_rules<Typing>;
  using lists = index_lists<rules>;
  static constexpr bool pops = model_of<key>::value.recovers || model_of<key>::value.options.repairs;

  static constexpr auto shifts = detail::list_shifts<Typing, values>(typename lists::terminals());
  static constexpr auto reductions = detail::list_reductions<Typing, values>(rules{}, typename lists::rules());
  static constexpr auto discards = detail::list_discards<Typing, values>(
      rules{}, std::conditional_t<pops, typename lists::symbols, std::integer_sequence<int>>());

  static constexpr operations<values> tables_without_reductions() {
    return {shifts.at, nullptr, pops ? discards.at : nullptr, for_repair(),
            merge_operations<Typing, values>::table()};
  }
  static constexpr operations<values> tables() {
    return {shifts.at, reductions.at, pops ? discards.at : nullptr, for_repair(),
            merge_operations<Typing, values>::table()};
  }
  static constexpr const typename operations<values>::for_repair* for_repair() {
    if constexpr (model_of<key>::value.options.repairs) return &repair_operations<Typing, typed_values>::tables;
    return nullptr;
  }
};

} // namespace lrk::detail
