// What a call gives after a compile error. It fits most uses, so that they raise no further errors.
#pragma once

#include <lrk/parse/error_list.hpp>

namespace lrk::detail {

/// Has no definition: a program that needs one has already failed to compile.
template <class T>
T& never_made();

/// Stands for any value, or any result.
struct after_compile_error {
  using value_type = after_compile_error;

  template <class T>
  constexpr operator T() const {
    if constexpr (std::is_default_constructible_v<T>)
      return T();
    else
      return std::move(never_made<T>());
  }
  constexpr explicit operator bool() const { return true; }
  template <class T>
  constexpr bool operator==(const T&) const {
    return true;
  }

  constexpr bool has_value() const { return true; }
  constexpr after_compile_error value() const { return {}; }
  constexpr after_compile_error operator*() const { return {}; }
  template <class T>
  constexpr T value_or(T other) const {
    return other;
  }
  constexpr lrk::error error() const { return lrk::error({}); }
  constexpr few_errors errors() const { return {}; }
  constexpr std::size_t error_count() const { return 0; }
  constexpr after_compile_error recovered() const { return {}; }
};

/// Stands for the result of a parse whose value is a T.
template <class T>
struct result_stand_in : after_compile_error {
  using value_type = T;

  T& value() & { return never_made<T>(); }
  const T& value() const& { return never_made<T>(); }
  T value() && { return std::move(never_made<T>()); }
  T& operator*() & { return value(); }
  const T& operator*() const& { return value(); }
  T operator*() && { return std::move(value()); }
  T* operator->() const { return &never_made<T>(); }
  T value_or(T other) const { return other; }
  std::optional<T>& recovered() const { return never_made<std::optional<T>>(); }
};
/// A number may be compared in a `static_assert`, which must not fail too.
template <class T>
  requires(std::is_void_v<T> || std::is_arithmetic_v<T>)
struct result_stand_in<T> : after_compile_error {};

/// As the return type of a function, it raises `Report`'s error in the caller.
template <class Report, class T = void>
struct refused : result_stand_in<T> {
  using raised = typename Report::raised;
};

} // namespace lrk::detail
