// The values that the user's own lexer supplies, from when a token is read until it is shifted.
#pragma once

#include <lrk/bind/typed_values.hpp>
#include <lrk/stream/token_value.hpp>

namespace lrk::detail {

/// Room for one value of any of the grammar's types.
template <class Values>
struct any_value {};
template <class Context, bool Spans, int Capacity, class Captured, class... Types>
struct any_value<value_stacks<Context, Spans, Capacity, Captured, Types...>> {
  boost::hana::basic_tuple<std::optional<Types>...> values;

  template <class T>
  constexpr std::optional<T>& of() {
    return boost::hana::at_c<index_of<T, Types...>>(values);
  }
};

/// What becomes of a supplied value: a T, or nothing if that is `void`.
template <class T, class Values>
struct supplied_value {
  /// False if it has the wrong type.
  template <class Value>
  static constexpr bool pack([[maybe_unused]] Value&& value, [[maybe_unused]] any_value<Values>& into) {
    if constexpr (std::is_void_v<T>)
      return true;
    else
      return take_value(std::forward<Value>(value), into.template of<T>());
  }
  static constexpr void unpack([[maybe_unused]] any_value<Values>& from, [[maybe_unused]] Values& values) {
    if constexpr (!std::is_void_v<T>) {
      if (!from.template of<T>()) return; // The shift is being tried again.
      values.template of<T>().push(std::move(*from.template of<T>()));
      from.template of<T>().reset();
    }
  }
};

/// What is done with a token's value, by terminal. `Text` is the type that holds a token's text, and `Supplies`
/// whether any value is supplied. The type does not name the grammar.
template <class Values, class Text, bool Supplies>
struct token_handling {
  using values = Values;
  using text = Text;
  static constexpr bool supplies = Supplies;
  template <class Value>
  using packer = bool (*)(Value&&, any_value<Values>&);
  using unpacker = void (*)(any_value<Values>&, Values&);

  const bool* reads_text = nullptr; ///< Whether its value is made from its text. Null if no action runs.
  const unpacker* unpackers = nullptr;
};

template <class Typing>
class handling_tables {
  using values = typename stacks_of<Typing>::type;
  using terminals = typename index_lists<typename Typing::key>::terminals;
  template <symbol_id T>
  using supplied = supplied_value<typename typed_token<Typing, T>::supplied, values>;

  template <int... T>
  static consteval bool supplies(std::integer_sequence<int, T...>) {
    return first_set({!std::is_void_v<typename typed_token<Typing, T>::supplied>...}) != 0;
  }

public:
  using handling = token_handling<values, typename Typing::text, supplies(terminals())>;

private:
  template <int... T>
  static consteval exact_array<bool, sizeof...(T)> list_readers(std::integer_sequence<int, T...>) {
    return {{typed_token<Typing, T>::reads_text != 0 ...}};
  }
  template <int... T>
  static consteval exact_array<typename handling::unpacker, sizeof...(T)>
  list_unpackers(std::integer_sequence<int, T...>) {
    return {{&supplied<T>::unpack...}};
  }
  template <class Value, int... T>
  static consteval exact_array<typename handling::template packer<Value>, sizeof...(T)>
  list_packers(std::integer_sequence<int, T...>) {
    return {{&supplied<T>::template pack<Value>...}};
  }
  static constexpr auto reads_text = list_readers(terminals());
  static constexpr auto unpackers = list_unpackers(terminals());
  template <class Value>
  static constexpr auto packers_of = list_packers<Value>(terminals());

public:
  static constexpr handling tables() { return {reads_text.at, unpackers.at}; }
  template <class Value>
  static constexpr const typename handling::template packer<Value>* packers() {
    return packers_of<Value>.at;
  }
};

/// Takes the place of `handling_tables` in a parse that runs no actions.
struct no_handling_tables {
  using handling = token_handling<nothing, std::string_view, false>;
  static constexpr handling tables() { return {}; }
};

template <class Typing, class Value, int... Terminal>
consteval symbol_id first_uncopyable(std::integer_sequence<int, Terminal...>) {
  return first_set({cannot_give<typename typed_token<Typing, Terminal>::supplied, Value>...});
}
/// `type` is the report of a terminal whose value cannot be taken from a `Value`.
template <class Typing, class Value>
struct supply_check {
  static constexpr symbol_id culprit = detail::first_uncopyable<Typing, std::remove_reference_t<Value>>(
      typename index_lists<typename Typing::key>::terminals());
  using type = std::conditional_t<culprit == 0, no_mistake,
                                  const_token_report<typename typed_token<Typing, culprit>::supplied>>;
};

} // namespace lrk::detail
