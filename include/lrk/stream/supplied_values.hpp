// The values that the user's own lexer supplies, from when a token is read until it is shifted.
#pragma once

#include <lrk/bind/typed_values.hpp>
#include <lrk/stream/token_value.hpp>

namespace lrk::detail {

/// Room for one value of any of the grammar's types.
template <class Values>
struct parcel {};
template <class Context, bool Spans, int Capacity, class... Types>
struct parcel<value_stacks<Context, Spans, Capacity, Types...>> {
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
  static constexpr bool pack([[maybe_unused]] Value&& value, [[maybe_unused]] parcel<Values>& into) {
    if constexpr (std::is_void_v<T>)
      return true;
    else
      return take_value(std::forward<Value>(value), into.template of<T>());
  }
  static constexpr void unpack([[maybe_unused]] parcel<Values>& from, [[maybe_unused]] Values& values) {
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
struct token_intake {
  using values = Values;
  using text = Text;
  static constexpr bool supplies = Supplies;
  template <class Value>
  using packer = bool (*)(Value&&, parcel<Values>&);
  using unpacker = void (*)(parcel<Values>&, Values&);

  const bool* reads_text = nullptr; ///< Whether its value is made from its text. Null if no action runs.
  const unpacker* unpackers = nullptr;
};

template <class Typing, class Terminals = typename index_lists<typename Typing::key>::terminals>
class intake_tables;
template <class Typing, int... Terminal>
class intake_tables<Typing, std::integer_sequence<int, Terminal...>> {
  using key = typename Typing::key;
  using values = typename stacks_of<Typing>::type;
  template <symbol_id T>
  using supplied_type = std::conditional_t<has_supplied_value<key, T>, typename type_of<Typing, T>::type, void>;

  static constexpr bool reads_text[] = {
      (!has_supplied_value<key, Terminal> && (!std::is_void_v<converter_of<Typing, Terminal>> ||
                                              !std::is_void_v<typename type_of<Typing, Terminal>::type>))...};

public:
  using intake = token_intake<values, typename Typing::text,
                              first_set({!std::is_void_v<supplied_type<Terminal>>...}) != 0>;

  template <class Value>
  static constexpr typename intake::template packer<Value> packers[] = {
      &supplied_value<supplied_type<Terminal>, values>::template pack<Value>...};
  static constexpr
      typename intake::unpacker unpackers[] = {&supplied_value<supplied_type<Terminal>, values>::unpack...};
  static constexpr intake tables() { return {reads_text, unpackers}; }
};

/// The same for recognition.
struct no_intake_tables {
  using intake = token_intake<nothing, std::string_view, false>;
  template <class Value>
  static constexpr const intake::packer<Value>* packers = nullptr;
  static constexpr intake tables() { return {}; }
};

} // namespace lrk::detail
