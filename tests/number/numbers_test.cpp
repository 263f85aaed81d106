#include <lrk/number/numbers.hpp>

#include <doctest/doctest.h>

#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <random>
#include <string>
#include <vector>

namespace {

using lrk::detail::number_status;
using lrk::detail::read_number;
template <class T>
using limits = std::numeric_limits<T>;

template <class T>
constexpr bool reads_as(std::string_view text, T expected) {
  T value{};
  return read_number(text, value) == number_status::ok && value == expected;
}

template <class T>
constexpr bool fails_as(std::string_view text, number_status expected) {
  T value = 1;
  return read_number(text, value) == expected && value == 1;
}

template <class T>
constexpr bool out_of_range(std::string_view text) {
  return fails_as<T>(text, number_status::out_of_range);
}

template <class T>
constexpr bool malformed(std::initializer_list<std::string_view> texts) {
  for (const std::string_view text : texts)
    if (!fails_as<T>(text, number_status::malformed)) return false;
  return true;
}

/// Reads `head`, padded with `filler` to `Count` characters, followed by `tail`.
template <int Count>
constexpr bool padded_reads_as(std::string_view head, char filler, char tail, double expected) {
  char text[Count + 1]{};
  for (char& c : text) c = filler;
  for (std::size_t i = 0; i < head.size(); ++i) text[i] = head[i];
  text[Count] = tail;
  return reads_as({text, Count + 1}, expected);
}

template <class T>
T reference(const std::string& text) {
  if constexpr (std::is_same_v<T, float>) return std::strtof(text.c_str(), nullptr);
  if constexpr (std::is_same_v<T, double>) return std::strtod(text.c_str(), nullptr);
  return static_cast<T>(std::strtold(text.c_str(), nullptr));
}

/// Checks both `read_number` and the algorithm that it uses at compile time, in an exactly sized buffer.
template <class T>
void check_against_reference(const std::string& text) {
  CAPTURE(text);
  const std::vector<char> buffer(text.begin(), text.end());
  const std::string_view view(buffer.data(), buffer.size());
  lrk::detail::decimal_digits digits;
  REQUIRE(digits.read(buffer.data(), buffer.data() + buffer.size()));
  T rounded = 0;
  const number_status status = lrk::detail::decimal_rounder<T>(digits).round(rounded);

  const T expected = reference<T>(text);
  if (std::isinf(expected)) {
    REQUIRE((status == number_status::out_of_range && out_of_range<T>(view)));
  } else {
    REQUIRE((status == number_status::ok && rounded == expected && reads_as(view, expected)));
  }
}

/// Every digit of a number, with `fraction_digits` after the point.
std::string in_full(long double value, int fraction_digits) {
  std::string text(static_cast<std::size_t>(std::snprintf(nullptr, 0, "%.*Lf", fraction_digits, value)), '0');
  std::snprintf(text.data(), text.size() + 1, "%.*Lf", fraction_digits, value);
  return text;
}

/// Checks the exact midpoint of `low` and `low + step`, and texts just to either side of it.
template <class T>
void check_midpoint(T low, T step) {
  const int fraction_digits = limits<T>::digits - limits<T>::min_exponent + 2;
  std::string text = "0" + in_full(low, fraction_digits);
  std::string addend = in_full(step, fraction_digits);
  addend.insert(0, text.size() - addend.size(), '0');
  int carry = 0;
  for (char& c : addend) {
    if (c == '.') continue;
    carry = carry * 10 + (c - '0');
    c = static_cast<char>('0' + carry / 2);
    carry %= 2;
  }
  for (std::size_t i = text.size(); i-- > 0;) {
    if (text[i] == '.') continue;
    carry += (text[i] - '0') + (addend[i] - '0');
    text[i] = static_cast<char>('0' + carry % 10);
    carry /= 10;
  }
  check_against_reference<T>(text);
  check_against_reference<T>(text + "0001");
  --text[text.find_last_not_of("0.")];
  check_against_reference<T>(text + "9");
}

} // namespace

#define CHECK_AT_BOTH_TIMES(...)                                                                               \
  static_assert(__VA_ARGS__);                                                                                  \
  CHECK((__VA_ARGS__))

TEST_CASE("integers are read in four bases") {
  CHECK_AT_BOTH_TIMES(reads_as("0", 0) && reads_as("+12", 12) && reads_as("-12", -12) && reads_as("010", 10));
  CHECK_AT_BOTH_TIMES(reads_as("0xfF", 255) && reads_as("-0X10", -16) && reads_as("0b101", 5));
  CHECK_AT_BOTH_TIMES(reads_as("0o17", 15) && reads_as("-0", 0U) && reads_as("1", true));
  CHECK_AT_BOTH_TIMES(malformed<int>({{}, "-", "+-1", "0x", "0x-1", "0b2", "0o8", "1a", " 1", "1 ", "1.0"}));
  CHECK_AT_BOTH_TIMES(malformed<int>({"99999999999999999999x", "0xg", "\xB1"}));
}

TEST_CASE("integers reach their limits and no further") {
  CHECK_AT_BOTH_TIMES(reads_as("-9223372036854775808", limits<std::int64_t>::min()));
  CHECK_AT_BOTH_TIMES(reads_as("18446744073709551615", limits<std::uint64_t>::max()));
  CHECK_AT_BOTH_TIMES(out_of_range<std::int64_t>("9223372036854775808"));
  CHECK_AT_BOTH_TIMES(out_of_range<std::int64_t>("-9223372036854775809"));
  CHECK_AT_BOTH_TIMES(out_of_range<std::uint64_t>("0x10000000000000000"));
  CHECK_AT_BOTH_TIMES(out_of_range<unsigned>("-1") && out_of_range<bool>("2"));
  for (int i = -3000; i <= 3000; ++i) {
    const std::string text = std::to_string(i);
    REQUIRE(
        (i >= -128 && i < 128 ? reads_as(text, static_cast<std::int8_t>(i)) : out_of_range<std::int8_t>(text)));
    REQUIRE(
        (i >= 0 && i < 256 ? reads_as(text, static_cast<std::uint8_t>(i)) : out_of_range<std::uint8_t>(text)));
  }
}

TEST_CASE("floating-point numbers are decimal") {
  CHECK_AT_BOTH_TIMES(reads_as(".5", .5) && reads_as("5.", 5.) && reads_as("-1.5E+3", -1500.));
  CHECK_AT_BOTH_TIMES(reads_as("+0.1", 0.1F) && reads_as("0.1", 0.1) && reads_as("0.1", 0.1L));
  CHECK_AT_BOTH_TIMES(malformed<double>({{}, ".", "-", "e1", ".e1", "1e", "1e+", "1.2.3", "--1", "+-1", "1 "}));
  CHECK_AT_BOTH_TIMES(malformed<double>({"inf", "-inf", "nan", "0x1p3", "1f", "1e999x", "1e1.5"}));
  double zero = 1;
  CHECK((read_number("-1e-999", zero) == number_status::ok && zero == 0 && std::signbit(zero)));
}

TEST_CASE("floating-point numbers overflow to an error and underflow to zero") {
  CHECK_AT_BOTH_TIMES(reads_as("1.7976931348623158e308", limits<double>::max()));
  CHECK_AT_BOTH_TIMES(out_of_range<double>("1.7976931348623159e308") && out_of_range<float>("-3.5e38"));
  CHECK_AT_BOTH_TIMES(reads_as("2.4703282292062328e-324", limits<double>::denorm_min()));
  CHECK_AT_BOTH_TIMES(reads_as("2.4703282292062327e-324", 0.) && reads_as("1e-99999999999999999999999", 0.));
  CHECK_AT_BOTH_TIMES(out_of_range<double>("1e99999999999999999999999") && reads_as("0e99999999999", 0.));
#if defined(__LDBL_MAX_10_EXP__) && __LDBL_MAX_10_EXP__ == 4932
  CHECK_AT_BOTH_TIMES(
      reads_as("1.1234567890123456789012345678901e4932", 1.1234567890123456789012345678901e4932L));
  CHECK_AT_BOTH_TIMES(reads_as("1.234567890123456789012345678e-4940", 1.234567890123456789012345678e-4940L));
#endif
}

TEST_CASE("the last of many digits can break a tie") {
  CHECK_AT_BOTH_TIMES(padded_reads_as<10'000>("9007199254740993.", '0', '0', 9007199254740992.));
  CHECK_AT_BOTH_TIMES(padded_reads_as<10'000>("9007199254740993.", '0', '1', 9007199254740994.));
  check_against_reference<double>("0." + std::string(100'000, '0') + "1e100001");
  check_against_reference<double>(std::string(100'000, '9') + "e-100000");
}

TEST_CASE_TEMPLATE("random numbers agree with the C library", T, float, double, long double) {
  std::mt19937 random(1);
  const auto below = [&](int bound) { return static_cast<int>(random() % static_cast<unsigned>(bound)); };
  for (int round = 0; round < 4000; ++round) {
    std::string text;
    for (int length = 1 + below(60); length > 0; --length) text += static_cast<char>('0' + below(10));
    text.insert(text.begin() + below(static_cast<int>(text.size()) + 1), '.');
    const int centres[] = {0, limits<T>::min_exponent10 - 30, limits<T>::max_exponent10};
    const int spread = round % 4 == 0 ? limits<T>::max_exponent10 : 40;
    check_against_reference<T>(text + "e" + std::to_string(centres[below(3)] + below(2 * spread) - spread));
  }
}

TEST_CASE_TEMPLATE("midpoints round to even", T, float, double, long double) {
  const auto check_above = [](T low) { check_midpoint(low, std::nextafter(low, limits<T>::max()) - low); };
  for (const T low : {T{0}, limits<T>::denorm_min(), limits<T>::min(), T{1}}) check_above(low);
  for (const T high : {limits<T>::min(), T{1}, limits<T>::max()}) check_above(std::nextafter(high, T{0}));
  check_midpoint(limits<T>::max(), limits<T>::max() - std::nextafter(limits<T>::max(), T{0}));

  std::mt19937_64 random(2);
  const int least = limits<T>::min_exponent - limits<T>::digits;
  for (int round = 0; round < 100; ++round) {
    const int exponent = least + static_cast<int>(random() % (limits<T>::max_exponent - least));
    check_above(std::ldexp(static_cast<T>(random()), exponent - 64));
  }
}
