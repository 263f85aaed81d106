// `lrk::make<T>`: the action that builds a T from a rule's values.
#pragma once

#include <initializer_list>

#include <lrk/bind/conversion.hpp>

namespace lrk {
namespace detail {

template <class T>
inline constexpr bool is_optional_list = false;
template <class T>
inline constexpr bool is_optional_list<std::optional<std::vector<T>>> = true;

/// A value as it is passed to T. With `AsStrings`, its tokens' text becomes `std::string`. With `AsList`, an
/// optional list becomes a list, which is empty if it was absent.
template <bool AsStrings, bool AsList, class Value>
constexpr decltype(auto) initialiser(Value&& value) {
  if constexpr (AsList) {
    typename Value::value_type list;
    if (value) list = std::move(*value);
    return std::remove_cvref_t<decltype(detail::initialiser<AsStrings, false>(std::move(list)))>(
        detail::initialiser<AsStrings, false>(std::move(list)));
  } else {
    return detail::with_strings_if<AsStrings>(static_cast<Value&&>(value));
  }
}

/// Whether T is a container, and each of the `Args` could be an element. They then go in braces, since a
/// constructor might take the first for a count. The exception is a string that is given a count and a
/// character.
template <class T, class... Args>
concept given_elements =
    sizeof...(Args) != 0 && !std::is_aggregate_v<T> && !std::is_same_v<T, typename T::value_type> &&
    std::is_constructible_v<T, std::initializer_list<typename T::value_type>> &&
    (std::is_convertible_v<Args, typename T::value_type> && ...) &&
    !(sizeof...(Args) == 1 && (std::is_same_v<std::remove_cvref_t<Args>, T> && ...)) &&
    !(requires { typename T::traits_type; } && sizeof...(Args) == 2 &&
      (std::is_same_v<std::remove_cvref_t<Args>, typename T::value_type> + ...) == 1);

/// A number may become a real, but must not be narrowed otherwise. The `bool` of an `X?` is no number.
template <class Element, class Arg, class Value = std::remove_cvref_t<Arg>>
concept becomes_element = std::is_copy_constructible_v<Element> &&
                          (!std::is_arithmetic_v<Element> || !std::is_arithmetic_v<Value> ||
                           (std::is_same_v<Value, bool> == std::is_same_v<Element, bool> &&
                            ((std::is_integral_v<Value> && std::is_floating_point_v<Element>) ||
                             requires { Element{std::declval<Arg>()}; })));

// Members that have no value are left to their defaults.
#if defined(__GNUC__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"
#pragma GCC diagnostic ignored "-Wmissing-braces"
#endif
template <class T, class... Args>
concept buildable =
    (std::is_aggregate_v<T> && requires { T{std::declval<Args>()...}; }) ||
    (given_elements<T, Args...> && (becomes_element<typename T::value_type, Args> && ...)) ||
    (!std::is_aggregate_v<T> && !given_elements<T, Args...> && std::is_constructible_v<T, Args...>);

template <class T, class... Args>
LRK_DETAIL_INLINE constexpr T built_from(Args&&... args) {
  if constexpr (std::is_aggregate_v<T>)
    return T{static_cast<Args&&>(args)...};
  else if constexpr (given_elements<T, Args...>)
    return T{detail::converted<typename T::value_type>(static_cast<Args&&>(args))...};
  else
    return T(static_cast<Args&&>(args)...);
}
#if defined(__GNUC__)
#pragma GCC diagnostic pop
#endif

/// The part of a T that its value at `Index` of `Count` goes into, as far as the type shows.
template <class T, std::size_t Index, std::size_t Count>
struct receiving_part : std::type_identity<T> {};
template <class T, std::size_t Index, std::size_t Count>
  requires(std::tuple_size<T>::value == Count)
struct receiving_part<T, Index, Count> : std::tuple_element<Index, T> {};

// Probes: each converts only to certain types, so trying one in place of a value shows the type of the member
// that takes it.
template <class Wanted>
struct only {
  template <std::same_as<Wanted> T>
  operator T() const;
};
struct only_a_number {
  template <class T>
    requires std::is_arithmetic_v<T>
  operator T() const;
};

/// It can initialise only a reference, which picks one of the two conversions. For an object they are
/// ambiguous.
template <class Value>
struct only_a_reference {
  operator Value&() const;
  operator Value&&() const;
};

/// Converts to the types that a `Value` converts to, but only to those for which `would_dangle` equals
/// `Dangles`.
template <class Value, bool Dangles>
struct only_where_dangling_is {
  template <class T>
    requires(std::is_convertible_v<Value, T> && would_dangle<Value, T> == Dangles)
  operator T() const;
};

/// Finds the fewest changes to the values with which a T can be built. A *mask* has two bits for each value:
/// the template arguments of its `initialiser`.
template <class T, class Indices, class... Values>
struct making;
template <class T, std::size_t... Index, class... Values>
struct making<T, std::index_sequence<Index...>, Values...> {
  static constexpr word none = ~word{0};
  static constexpr word strings_bit(std::size_t index) { return index < 31 ? word{1} << 2 * index : 0; }
  static constexpr word list_bit(std::size_t index) { return 2 * strings_bit(index); }

  template <word Mask, std::size_t At, class Value>
  using argument = decltype(detail::initialiser<(Mask & strings_bit(At)) != 0, (Mask & list_bit(At)) != 0>(
      std::declval<Value>()));
  template <word Mask>
  static constexpr bool fits = buildable<T, argument<Mask, Index, Values>...>;

  static constexpr word mask() {
    constexpr word texts = (word{0} | ... | (text_of_token<Values> ? strings_bit(Index) : 0));
    constexpr word holders = (word{0} | ... | (holds_text<Values> ? strings_bit(Index) : 0));
    constexpr word lists = (word{0} | ... | (is_optional_list<Values> ? list_bit(Index) : 0));
    if constexpr (fits<0>)
      return 0;
    else
      return first_fit<texts | lists, holders & ~texts>();
  }

  static constexpr bool is_sound() {
    if constexpr (mask() == none)
      return false;
    else
      return !(is_misplaced<mask(), Index, std::remove_cvref_t<argument<mask(), Index, Values>>>() || ...);
  }

  LRK_DETAIL_INLINE static constexpr T from(Values&&... values) {
    constexpr word chosen = mask();
    static_cast<void>(chosen); // There may be no values.
    return detail::built_from<T>(detail::initialiser < (chosen & strings_bit(Index)) != 0,
                                 (chosen & list_bit(Index)) != 0 > (static_cast<Values&&>(values))...);
  }

private:
  /// The mask with which the values fit, or `none`. The changes in `Harmless` never keep a value from fitting,
  /// since a string converts to a view. But a list of strings does not convert to a list of views, so each
  /// subset of the `Others` is tried.
  template <word Harmless, word Others, word Chosen = Others>
  static constexpr word first_fit() {
    if constexpr (fits < Harmless | Chosen >)
      return fewest<Harmless | Chosen>();
    else if constexpr (Chosen == 0)
      return none;
    else
      return first_fit<Harmless, Others, (Chosen - 1) & Others>();
  }
  template <word Mask, word Untried = Mask, word Without = Mask ^ (Untried & (0 - Untried))>
  static constexpr word fewest() {
    if constexpr (Untried == 0)
      return Mask;
    else
      return fewest<(fits<Without> ? Without : Mask), Untried&(Untried - 1)>();
  }

  template <word Mask, std::size_t At, class Probe>
  static constexpr bool takes =
      buildable<T, std::conditional_t<Index == At, Probe, argument<Mask, Index, Values>>...>;

  /// A member such as a variant may take the value in either way, and then prefers to own it.
  template <word Mask, std::size_t At, class Value>
  static constexpr bool dangles_in_member = requires {
    requires takes<Mask, At, only_where_dangling_is<Value, true>>;
    requires !takes<Mask, At, only_where_dangling_is<Value, false>>;
  };

  /// Whether the value at `At` would be bound to a member that is a reference. A type with such a member cannot
  /// be assigned to, which is tested first.
  template <word Mask, std::size_t At, class Value>
  static constexpr bool is_referred_to = requires {
    requires !std::is_move_assignable_v<T>;
    requires takes<Mask, At, only_a_reference<Value>> && !takes<Mask, At, only_a_reference<making>>;
  };

  /// Whether a member would view or refer to a value that is about to be destroyed, or take the `bool` of an
  /// `X?` as a number.
  template <word Mask, std::size_t At, class Value>
  static constexpr bool is_misplaced() {
    if constexpr (!std::is_aggregate_v<T>)
      return would_dangle<Value, typename receiving_part<T, At, sizeof...(Values)>::type>;
    else if constexpr (is_referred_to<Mask, At, Value>)
      return true;
    else if constexpr (some_part<is_owner, Value>)
      return dangles_in_member<Mask, At, Value>;
    else if constexpr (std::is_same_v<Value, bool>)
      return takes<Mask, At, only_a_number> && !takes<Mask, At, only<bool>>;
    else
      return false;
  }
};

/// What a smart pointer points to; or else T itself.
template <class T>
struct made_part : std::type_identity<T> {};
template <class T>
  requires(std::is_constructible_v<T, typename T::element_type*> && requires(T pointer) { *pointer; })
struct made_part<T> : std::type_identity<typename T::element_type> {};

template <class T>
struct maker {
  template <class... Values>
  using how =
      making<std::remove_const_t<typename made_part<T>::type>, std::index_sequence_for<Values...>, Values...>;

  /// It takes only rvalues, and so never the context.
  template <class... Values>
    requires(!(std::is_reference_v<Values> || ...) && how<Values...>::is_sound())
  constexpr T operator()(Values&&... values) const {
    if constexpr (std::is_same_v<typename made_part<T>::type, T>)
      return how<Values...>::from(static_cast<Values&&>(values)...);
    else
      return T(new auto(how<Values...>::from(static_cast<Values&&>(values)...)));
  }
};

template <class Action>
inline constexpr bool is_maker = false;
template <class T>
inline constexpr bool is_maker<maker<T>> = true;

template <class T>
struct claim_of_action<maker<T>> : claim_of_type<T> {};

} // namespace detail

/// An action that builds a T from the rule's values; for a smart pointer, what that points to. In a rule with
/// labels, a Hana struct is filled by those.
/// Errors: a T that does not fit the values or their labels is a compile error.
template <class T>
  requires std::is_object_v<T>
inline constexpr detail::maker<T> make{};

} // namespace lrk
