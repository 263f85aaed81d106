// A value, or the reason why there is none.
#pragma once

#include <optional>
#include <type_traits>
#include <utility>

#include <lrk/support/nothing.hpp>

namespace lrk {
namespace detail {

/// What a result does when it is asked for what it lacks. Each type of error has a specialisation, with
/// `lacks_value(error)` and `lacks_error()`. They throw, or abort where exceptions are disabled.
template <class Error>
struct result_misuse;

} // namespace detail

/// A value or an error, like `std::expected`. It is the base of `result`, `grammar_result` and `file_text`.
template <class T, class Error>
class [[nodiscard]] basic_result {
  using stored = detail::stored<T>;

public:
  using value_type = T;

  /// Whether it holds a value.
  constexpr bool has_value() const noexcept { return !error_.has_value(); }
  constexpr explicit operator bool() const noexcept { return has_value(); }

  /// Throws if there is none.
  constexpr std::add_lvalue_reference_t<T> value() & {
    check();
    return static_cast<std::add_lvalue_reference_t<T>>(*value_);
  }
  constexpr std::add_lvalue_reference_t<const T> value() const& {
    check();
    return static_cast<std::add_lvalue_reference_t<const T>>(*value_);
  }
  /// By value, so that `for (auto& x : parse<G>(text).value())` is safe.
  constexpr T value() && {
    check();
    return static_cast<T>(std::move(*value_));
  }
  constexpr decltype(auto) operator*() & { return value(); }
  constexpr decltype(auto) operator*() const& { return value(); }
  constexpr T operator*() && { return std::move(*this).value(); }
  constexpr stored* operator->() {
    check();
    return &*value_;
  }
  constexpr const stored* operator->() const {
    check();
    return &*value_;
  }
  /// The value, or else `other`.
  constexpr stored value_or(stored other) const& {
    if (has_value()) return *value_;
    return other;
  }
  constexpr stored value_or(stored other) && { return std::move(has_value() ? *value_ : other); }

  /// The first error.
  constexpr const Error& error() const& {
    if (has_value()) detail::result_misuse<Error>::lacks_error();
    return *error_;
  }
  constexpr Error error() && { return error(); }

protected:
  std::optional<stored> value_;
  std::optional<Error> error_;

  constexpr basic_result(std::in_place_t, stored&& value) : value_(std::in_place, std::move(value)) {}
  template <class Cause>
  constexpr basic_result(std::nullopt_t, Cause&& cause) : error_(std::in_place, std::forward<Cause>(cause)) {}

private:
  constexpr void check() const {
    if (!has_value()) detail::result_misuse<Error>::lacks_value(*error_);
  }
};

} // namespace lrk
