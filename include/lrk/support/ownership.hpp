// Which types own their elements and which only view them, as far as types tell.
#pragma once

#include <cstddef>
#include <string_view>
#include <type_traits>
#include <utility>

namespace lrk::detail {

/// An empty type, such as a comparison or a hash. Its template arguments may name a view, but it holds none.
template <class T>
concept stateless = requires { sizeof(T); } && std::is_empty_v<T>;

/// Whether `Test::of<T>` holds of T, or of a type that T is made from by templates. The members of a class
/// cannot be seen.
template <class Test, class T>
inline constexpr bool some_part = Test::template of<T>;
template <class Test, class T>
inline constexpr bool some_part<Test, const T> = some_part<Test, T>;
template <class Test, template <class...> class Holder, class... Parts>
inline constexpr bool some_part<Test, Holder<Parts...>> =
    Test::template of<Holder<Parts...>> || ((some_part<Test, Parts> && !stateless<Parts>) || ...);
template <class Test, template <class, std::size_t> class Holder, class Part, std::size_t Size>
inline constexpr bool some_part<Test, Holder<Part, Size>> =
    Test::template of<Holder<Part, Size>> || some_part<Test, Part>;

template <class Wanted>
struct is_exactly {
  template <class T>
  static constexpr bool of = std::is_same_v<T, Wanted>;
};

template <class T>
inline constexpr bool holds_view = some_part<is_exactly<std::string_view>, T>;

/// `std::string_view`, `std::span`, and whatever else declares that it borrows its elements.
template <class T>
concept borrower = std::ranges::enable_borrowed_range<T>;

/// A class that owns its elements: it has a destructor to run, has a fixed size as `std::array` does, or
/// declares `owns_its_text`.
template <class T>
concept owner = std::is_class_v<T> && !borrower<T> &&
                (!std::is_trivially_destructible_v<T> || requires { std::tuple_size<T>::value; } ||
                 requires { typename T::owns_its_text; });

struct is_owner {
  template <class T>
  static constexpr bool of = owner<T>;
};

template <class View, class To>
struct is_lost_in {
  /// An owner that `To` has a place for is moved there, and not viewed.
  template <class T>
  static constexpr bool of = requires {
    requires std::is_convertible_v<T, View>;
    requires owner<T>;
    requires !some_part<is_exactly<T>, To>;
  };
};

template <class From, class To>
struct views_part_of {
  template <class T>
  static constexpr bool of = requires {
    requires borrower<T>;
    requires some_part<is_lost_in<T, To>, From>;
  };
};

/// Whether a `To` that is converted from an rvalue `From` would view what that owns.
template <class From, class To>
inline constexpr bool would_dangle = some_part<views_part_of<From, To>, To>;

} // namespace lrk::detail
