// What a call gives after a compile error. It fits most uses, so that they raise no further errors.
#pragma once

#include <iosfwd>

#include <lrk/declare/compile_error.hpp>
#include <lrk/result/error_list.hpp>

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

  template <class Traits>
  friend auto& operator<<(std::basic_ostream<char, Traits>& out, const after_compile_error&) {
    return out;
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
/// A number may be compared in a `static_assert`, which must not fail as a second error. So its stand-in is the
/// one that equals anything.
template <class T>
  requires(std::is_void_v<T> || std::is_arithmetic_v<T>)
struct result_stand_in<T> : after_compile_error {};

// Each of these raises `Report`'s error where it is used, which is outside every template that takes the
// grammar.

/// As the return type of a function, it raises `Report`'s error in the caller.
template <class Report, class T = void>
struct refused : result_stand_in<T> {
  using raised = typename Report::raised;
};

/// As `refused`, but it has the members of a T, which is what the call gives for a harmless grammar.
template <class Report, class T>
struct refusing : T {
  constexpr explicit refusing(T&& harmless) : T(static_cast<T&&>(harmless)) {}
  using raised = typename Report::raised;
};
template <class Report, class T>
using checked_result = std::conditional_t<std::is_same_v<Report, no_mistake>, T, refusing<Report, T>>;

/// As the type of a parameter, it raises `Report`'s error in the caller.
template <class Report>
struct refusal_of {
  using raised = std::bool_constant<Report::ok>;
};

/// As the type of a variable, it raises the error once it is read.
template <class Report, class T>
struct refused_constant {
  T value;

  constexpr refused_constant(T harmless) : value(harmless) {}
  constexpr refused_constant(const refused_constant& other) : value(other.value) {
    static_cast<void>(Report::ok);
  }
  refused_constant& operator=(const refused_constant&) = delete;
  /// It is never false, so that no assertion fails after the error.
  constexpr operator T() const { return !Report::ok && std::is_same_v<T, bool> ? T{1} : value; }
};
template <class Report, class T>
using checked_constant = std::conditional_t<std::is_same_v<Report, no_mistake>, T, refused_constant<Report, T>>;

} // namespace lrk::detail
