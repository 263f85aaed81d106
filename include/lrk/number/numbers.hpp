// Numbers from text, with the same result at compile time and at run time.
#pragma once

#include <charconv>
#include <cstdint>
#include <limits>
#include <string_view>
#include <type_traits>

namespace lrk::detail {

enum class number_status { ok, malformed, out_of_range };

/// Steps over a sign, if there is one, and tells whether it was a minus.
constexpr bool skip_sign(const char*& next, const char* end) {
  if (next == end || (*next != '+' && *next != '-')) return false;
  return *next++ == '-';
}

/// Steps over `0x`, `0o` or `0b`, if digits can follow, and gives the base.
constexpr int skip_base_prefix(const char*& next, const char* end) {
  if (end - next < 3 || *next != '0') return 10;
  const int letter = next[1] | 0x20;
  const int base = letter == 'x' ? 16 : letter == 'o' ? 8 : letter == 'b' ? 2 : 10;
  if (base != 10) next += 2;
  return base;
}

/// The value of a digit in any base up to 16; 16 for another character.
constexpr int digit_value(char c) {
  if (c >= '0' && c <= '9') return c - '0';
  const int letter = c | 0x20;
  return letter >= 'a' && letter <= 'f' ? letter - 'a' + 10 : 16;
}

template <class T>
constexpr number_status read_integer(const char* next, const char* end, T& out) {
  using promoted = decltype(+T{});
  const bool negative = skip_sign(next, end);
  const auto base = static_cast<promoted>(skip_base_prefix(next, end));
  if (next == end) return number_status::malformed;

  // The value grows away from zero on the side of its sign, so the least T needs no wider type.
  const promoted limit = negative ? +std::numeric_limits<T>::min() : +std::numeric_limits<T>::max();
  const promoted cutoff = limit / base;
  const promoted last_digit = negative ? cutoff * base - limit : limit - cutoff * base;
  promoted value = 0;
  bool fits = true;
  for (; next != end; ++next) {
    const auto digit = static_cast<promoted>(digit_value(*next));
    if (digit >= base) return number_status::malformed;
    if (value == cutoff ? digit > last_digit : negative ? value < cutoff : value > cutoff) fits = false;
    if (fits) value = negative ? value * base - digit : value * base + digit;
  }
  if (!fits) return number_status::out_of_range;
  out = static_cast<T>(value);
  return number_status::ok;
}

/// The number 0.ddd × 10^exponent. The digits are `[next, end)`, which may hold a point; neither the
/// first nor the last of them is a zero.
struct decimal_digits {
  const char* next = nullptr;
  const char* end = nullptr;
  std::int64_t exponent = 0;

  constexpr bool empty() const { return next == end; }

  /// Removes the first `count` digits, at most nine, and gives their value. Zeros follow the last digit.
  constexpr std::uint32_t take(int count) {
    std::uint32_t value = 0;
    for (; count > 0; --count) {
      if (next != end && *next == '.') ++next;
      value = value * 10 + (next != end ? static_cast<std::uint32_t>(*next++ - '0') : 0);
    }
    return value;
  }

  /// Reads all of `[text, text_end)` as an unsigned decimal number, or answers false.
  constexpr bool read(const char* text, const char* text_end) {
    next = text;
    const char* const point = end = skip_digits(text, text_end);
    const bool has_point = point != text_end && *point == '.';
    if (has_point) end = skip_digits(point + 1, text_end);
    if (end - next == (has_point ? 1 : 0)) return false;
    if (end != text_end && ((*end | 0x20) != 'e' || !read_exponent(end + 1, text_end))) return false;

    while (next != end && *next <= '0') ++next; // The point precedes the digits in ASCII.
    while (next != end && end[-1] <= '0') --end;
    exponent += point - next + (next > point ? 1 : 0);
    return true;
  }

private:
  static constexpr const char* skip_digits(const char* text, const char* text_end) {
    while (text != text_end && *text >= '0' && *text <= '9') ++text;
    return text;
  }
  constexpr bool read_exponent(const char* text, const char* text_end) {
    constexpr std::int64_t beyond_any_length = std::int64_t{1} << 58;
    const bool negative = skip_sign(text, text_end);
    if (text == text_end || skip_digits(text, text_end) != text_end) return false;
    while (text != text_end && exponent < beyond_any_length) exponent = exponent * 10 + (*text++ - '0');
    if (negative) exponent = -exponent;
    return true;
  }
};

/// A natural number in base 2^32, least limb first. Limbs from `size` on are zero, and the one before is
/// not. Each inner loop is a single statement, because statements are what clang's budget counts.
template <int Capacity>
struct big_natural {
  std::uint32_t limb[std::size_t{Capacity}]{};
  int size = 0;

  constexpr int bit_width() const {
    if (size == 0) return 0;
    int width = 32 * (size - 1);
    for (std::uint32_t top = limb[size - 1]; top != 0; top >>= 1) ++width;
    return width;
  }
  constexpr bool operator<(const big_natural& other) const {
    int i = size > other.size ? size : other.size;
    while (i > 0 && limb[i] == other.limb[i]) --i;
    return limb[i] < other.limb[i];
  }
  constexpr void multiply_add(std::uint64_t factor, std::uint64_t carry = 0) {
    for (int i = 0; i < size; ++i, carry >>= 32)
      limb[i] = static_cast<std::uint32_t>(carry += limb[i] * factor);
    if (carry != 0) limb[size++] = static_cast<std::uint32_t>(carry);
  }
  constexpr void multiply_by_power_of_five(int power) {
    constexpr std::uint32_t five_to_the_13th = 1'220'703'125;
    for (; power >= 13; power -= 13) multiply_add(five_to_the_13th);
    for (; power > 0; --power) multiply_add(5);
  }
  constexpr void shift_left(int bits) {
    const int limbs = bits / 32;
    for (int i = size + limbs - 1; i >= 0; --i) limb[i] = i >= limbs ? limb[i - limbs] : 0;
    size += limbs;
    multiply_add(std::uint64_t{1} << (bits % 32));
  }
  /// Becomes `*this × factor − other × times`, both factors being under 2^30. If that is negative the
  /// answer is false, and the number is left meaningless.
  constexpr bool multiply_subtract(std::int64_t factor, const big_natural& other, std::int64_t times) {
    const int count = size = (size > other.size ? size : other.size) + 1;
    std::int64_t carry = 0;
    for (int i = 0; i < count; ++i, carry >>= 32)
      limb[i] = static_cast<std::uint32_t>(carry += limb[i] * factor - other.limb[i] * times);
    while (size > 0 && limb[size - 1] == 0) --size;
    return carry == 0;
  }
  /// Subtracts `other` unless it is greater, and tells whether it did.
  constexpr bool try_subtract(const big_natural& other) {
    return !(*this < other) && multiply_subtract(1, other, 1);
  }
};

/// Rounds a decimal number to the nearest T, ties to even, by long division.
///
/// Only the leading digits enter the division. The rest are worth too little to do more than carry the
/// number over the next midpoint between two Ts, and are read only as far as it takes to settle that.
template <class T>
class decimal_rounder {
public:
  constexpr explicit decimal_rounder(const decimal_digits& digits) : digits_(digits) {}

  constexpr number_status round(T& out) {
    out = 0;
    if (digits_.empty() || digits_.exponent < least_exponent10) return number_status::ok;
    if (digits_.exponent > limits::max_exponent10 + 1) return number_status::out_of_range;
    form_fraction();
    normalise();

    bool odd = false;
    bool all_ones = true;
    for (int i = 0; i < limits::digits; ++i) {
      odd = numerator_.try_subtract(denominator_);
      all_ones = all_ones && odd;
      out = out * 2 + static_cast<T>(odd);
      numerator_.multiply_add(2);
    }
    unit_.shift_left(limits::digits);
    const int side = side_of_midpoint();
    const bool up = side > 0 || (side == 0 && odd);
    if (exponent_ + (up && all_ones ? 1 : 0) >= limits::max_exponent) return number_status::out_of_range;
    out = times_power_of_two(out + static_cast<T>(up), exponent_ - (limits::digits - 1));
    return number_status::ok;
  }

private:
  using limits = std::numeric_limits<T>;
  static constexpr int leading_digits = limits::max_digits10 + 2;
  /// Anything smaller is less than half the least denormal.
  static constexpr int least_exponent10 = limits::min_exponent10 - leading_digits;
  /// A factor of five takes under 7/3 bits.
  using natural = big_natural<((leading_digits - least_exponent10) * 7 / 3 + limits::digits) / 32 + 6>;

  // The number is (numerator + unit × 0.digits) / denominator × 2^exponent.
  decimal_digits digits_;
  natural numerator_;
  natural denominator_{{1}, 1};
  natural unit_{{1}, 1};
  int exponent_ = 0;

  constexpr void form_fraction() {
    exponent_ = static_cast<int>(digits_.exponent);
    for (int i = 0; i < leading_digits && !digits_.empty(); ++i, --exponent_)
      numerator_.multiply_add(10, digits_.take(1));
    numerator_.multiply_by_power_of_five(exponent_);
    if (!digits_.empty()) unit_.multiply_by_power_of_five(exponent_);
    denominator_.multiply_by_power_of_five(-exponent_);
  }
  /// Brings the fraction into [1, 2), or as near as the least exponent allows.
  constexpr void normalise() {
    constexpr int least = limits::min_exponent - 1;
    const int estimate = exponent_ + numerator_.bit_width() - denominator_.bit_width();
    set_exponent(estimate < least ? least : estimate);
    if (exponent_ > least && numerator_ < denominator_) set_exponent(exponent_ - 1);
  }
  constexpr void set_exponent(int exponent) {
    if (exponent > exponent_) {
      denominator_.shift_left(exponent - exponent_);
    } else {
      numerator_.shift_left(exponent_ - exponent);
      unit_.shift_left(exponent_ - exponent);
    }
    exponent_ = exponent;
  }
  /// The sign of `numerator + unit × 0.digits − denominator`, the numerator being twice the remainder.
  constexpr int side_of_midpoint() {
    natural& gap = denominator_;
    if (!gap.try_subtract(numerator_)) return 1;
    while (gap.size != 0 && gap < unit_ && !digits_.empty())
      if (!gap.multiply_subtract(1'000'000'000, unit_, digits_.take(9))) return 1;
    return gap.size != 0 ? -1 : digits_.empty() ? 0 : 1;
  }
  /// Exact, provided that T can hold the result.
  static constexpr T times_power_of_two(T value, int power) {
    constexpr T stride = 1 << 30;
    for (; power >= 30; power -= 30) value *= stride;
    for (; power <= -30; power += 30) value /= stride;
    return power >= 0 ? value * static_cast<T>(1 << power) : value / static_cast<T>(1 << -power);
  }
};

/// Tries the standard library on an unsigned number. Libraries differ on underflow, so a failure here
/// decides nothing.
template <class T>
bool read_with_library([[maybe_unused]] const char* next, [[maybe_unused]] const char* end,
                       [[maybe_unused]] T& out) {
  if constexpr (requires { std::from_chars(next, end, out); }) {
    if (next == end || *next < '.' || *next > '9') return false; // A second sign, `inf` or `nan`.
    const auto [stop, error] = std::from_chars(next, end, out);
    return stop == end && error == std::errc{};
  } else {
    return false;
  }
}

template <class T>
constexpr number_status read_floating(const char* next, const char* end, T& out) {
  const bool negative = skip_sign(next, end);
  T magnitude = 0;
  if (std::is_constant_evaluated() || !read_with_library(next, end, magnitude)) {
    decimal_digits digits;
    if (!digits.read(next, end)) return number_status::malformed;
    if (decimal_rounder<T>(digits).round(magnitude) != number_status::ok) return number_status::out_of_range;
  }
  out = negative ? -magnitude : magnitude;
  return number_status::ok;
}

/// Reads all of `text` as a number with an optional sign. `out` changes only on success.
///
/// An integer is decimal, whatever zeros lead it, or has the prefix `0x`, `0o` or `0b`. A floating-point
/// number is decimal, as in `1`, `.5`, `5.` and `1.5e-3`; one that is too small gives a denormal or zero.
template <class T>
constexpr number_status read_number(std::string_view text, T& out) {
  if constexpr (std::is_floating_point_v<T>) {
    return read_floating(text.data(), text.data() + text.size(), out);
  } else {
    static_assert(std::numeric_limits<T>::is_integer,
                  "lrk: only integer and floating-point types are read as numbers; give a converter instead");
    return read_integer(text.data(), text.data() + text.size(), out);
  }
}

} // namespace lrk::detail
