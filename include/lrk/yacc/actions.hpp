// The actions and destructors of a program in yacc's style, by rule and by symbol.
#pragma once

#include <algorithm>

#include <lrk/bind/action_call.hpp>
#include <lrk/yacc/symbols.hpp>

namespace lrk::detail {

/// An action is a function, or the number of a case in the program's own `switch`.
template <class Program>
struct yacc_action {
  using value_type = typename Program::value_type;
  using location_type = typename Program::location_type;
  using function_type = yacc::action_end (*)(Program&, value_type&, value_type*, int&, location_type&,
                                             location_type*);
  bool is_function = false; ///< For the same reason as `yacc_token::is_token`.
  function_type function = nullptr;
  int number = 0;

  template <class Action>
  static yacc::action_end run(Program& program, value_type& value, value_type* values, int& quiet_shifts,
                              location_type& location, location_type* locations) {
    return program.run(Action::value, value, values, quiet_shifts, location, locations);
  }
  template <class Action>
  static consteval yacc_action of() {
    if constexpr (std::is_same_v<decltype(Action::value), const int>)
      return {.number = Action::value};
    else if constexpr (std::is_same_v<decltype(Action::value), const no_action>)
      return {};
    else
      return {.is_function = true, .function = &run<Action>};
  }
};

/// The actions of `List::all`, as a column of functions and one of numbers. A program has only those it uses.
template <class Program, class List>
struct yacc_action_table {
  static constexpr int size = std::extent_v<decltype(List::all.at)>;
  static constexpr bool has_functions =
      std::any_of(List::all.at, List::all.at + size, [](auto each) { return each.is_function; });
  static constexpr int highest_number = std::max_element(List::all.at, List::all.at + size, [](auto a, auto b) {
                                          return a.number < b.number;
                                        })->number;

  template <class T, class Member>
  static consteval exact_array<T, size> column(Member member) {
    exact_array<T, size> copy{};
    for (int i = 0; i < size; ++i) copy.at[i] = static_cast<T>(List::all.at[i].*member);
    return copy;
  }
  using action = yacc_action<Program>;
  static constexpr auto functions = column<typename action::function_type>(&action::function);
  static constexpr auto numbers = column<integer_of<bits_for(0, highest_number)>>(&action::number);

  LRK_DETAIL_INLINE static yacc::action_end run([[maybe_unused]] int index, [[maybe_unused]] Program& program,
                                                [[maybe_unused]] auto&&... seen) {
    if constexpr (has_functions)
      if (functions.at[index] != nullptr) return functions.at[index](program, seen...);
    if constexpr (highest_number != 0)
      if (numbers.at[index] != 0) return program.run(int{numbers.at[index]}, seen...);
    return yacc::ending::goes_on;
  }
};

template <class Declaration>
struct action_of_rule : std::type_identity<action_constant<no_action{}>> {};
template <fixed_string Text, auto Action>
struct action_of_rule<rule<Text, Action>> : std::type_identity<action_constant<Action>> {};

/// The `action_constant` of a rule after the first.
template <class G, class Symbols, rule_id Rule>
using yacc_action_at =
    typename action_of_rule<part_at<G, Symbols::grammar.rule_place.declaration.at[Rule]>>::type;

template <class G, class Symbols, class Program>
class yacc_actions {
  using action = yacc_action<Program>;
  static constexpr int rule_count = Symbols::syntax::rule_count;

  template <int... Rule>
  static consteval exact_array<action, rule_count> list_rules(std::integer_sequence<int, Rule...>) {
    return {{action{}, action::template of<yacc_action_at<G, Symbols, Rule + 1>>()...}};
  }
  struct by_rule {
    static constexpr auto all = list_rules(std::make_integer_sequence<int, rule_count - 1>());
  };

  using destructor_list = exact_array<action, Symbols::grammar.symbol_count>;
  static constexpr nothing add_destructor(destructor_list&, const void*) { return {}; }
  template <auto Action, fixed_string... Names>
  static constexpr nothing add_destructor(destructor_list& list, const yacc::destructor<Action, Names...>*) {
    constexpr symbol_id named[] = {symbol_called<typename Symbols::key, Names>...}; // Too many for a fold.
    static_assert(std::find(named, named + sizeof...(Names), no_symbol) == named + sizeof...(Names),
                  "lrk: a yacc::destructor names a symbol that the grammar does not have");
    for (const symbol_id symbol : named) list.at[symbol] = action::template of<action_constant<Action>>();
    return {};
  }
  template <class... Declarations>
  static consteval destructor_list list_destructors(const type_list<Declarations...>*) {
    destructor_list list{};
    [[maybe_unused]] const nothing each[] = {add_destructor(list, static_cast<Declarations*>(nullptr))...};
    return list;
  }
  struct by_symbol {
    static constexpr destructor_list all = list_destructors(static_cast<typename G::parts*>(nullptr));
  };

public:
  LRK_DETAIL_INLINE static yacc::action_end act(rule_id rule, Program& program, auto&&... seen) {
    return yacc_action_table<Program, by_rule>::run(rule, program, seen...);
  }
  static void destroy(symbol_id symbol, Program& program, typename Program::value_type& value,
                      int& quiet_shifts, typename Program::location_type& location) {
    yacc_action_table<Program, by_symbol>::run(symbol, program, value, &value, quiet_shifts, location,
                                               &location);
  }
};

} // namespace lrk::detail
