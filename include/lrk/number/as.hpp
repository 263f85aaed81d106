// `lrk::as<T>`: the converter for numbers.
#pragma once

#include <lrk/number/numbers.hpp>
#include <lrk/result/result.hpp>
#include <lrk/support/config.hpp>

namespace lrk {
namespace detail {

template <class T>
struct number_converter {
  constexpr outcome<T> operator()(std::string_view text) const {
    T number{};
    const number_status status = read_number(text, number);
    if (status == number_status::ok) return number;
    return refusal(status);
  }

private:
  LRK_DETAIL_COLD_FOR_SPEED static constexpr fail refusal(number_status status) {
    fail why(status == number_status::out_of_range ? "the number is out of range" : "this is not a number");
    why.kind = error_kind::number;
    return why;
  }
};

} // namespace detail

/// A converter to an integer or a real. It reads a sign, the prefixes `0x`, `0o` and `0b`, fractions and
/// exponents.
/// Errors: a number that T cannot hold is an error of kind `number`.
template <class T>
  requires(std::is_arithmetic_v<T> && !std::is_same_v<T, bool> && std::numeric_limits<T>::is_specialized)
inline constexpr detail::number_converter<T> as{};

} // namespace lrk
