// A short text that needs no allocation and can be kept in a constant.
#pragma once

#include <cstddef>
#include <string_view>
#include <type_traits>

namespace lrk::detail {

/// What does not fit is dropped, and the text then ends in "...".
template <int Capacity>
  requires(Capacity >= 6)
struct basic_message {
  char text[std::size_t{Capacity}]{};
  int size = 0;

  constexpr basic_message& operator<<(char c) {
    if (size < Capacity) {
      text[size++] = c;
      return *this;
    }
    // The dots must not split a UTF-8 character, so back up over its continuation bytes: at most three, even if
    // the text is ill-formed.
    int cut = Capacity - 3;
    while (cut > Capacity - 6 && (text[cut] & 0xC0) == 0x80) --cut;
    while (cut < Capacity) text[cut++] = '.';
    return *this;
  }
  constexpr basic_message& operator<<(std::string_view piece) {
    for (const char c : piece) *this << c;
    return *this;
  }
  /// Going through `std::string_view` would link the C library's `strlen` into small programs.
  constexpr basic_message& operator<<(const char* piece) {
    while (*piece != '\0') *this << *piece++;
    return *this;
  }
  /// Without this overload, an enumerator or a floating-point number would pass as a character.
  constexpr basic_message& operator<<(int number) { return *this << static_cast<long long>(number); }
  template <class Integer>
    requires(std::is_integral_v<Integer> && !std::is_same_v<Integer, bool>)
  constexpr basic_message& operator<<(Integer number) {
    const int last = static_cast<int>(number % 10);
    if (number / 10 != 0)
      *this << number / 10;
    else if (last < 0)
      *this << '-';
    return *this << static_cast<char>('0' + (last < 0 ? -last : last));
  }
  constexpr std::string_view view() const { return {text, static_cast<std::size_t>(size)}; }
};

using message = basic_message<900>;

/// Appends the characters `column.at[first, last)` to anything that has `<<`.
template <class Out, class Column>
constexpr Out& write_range(Out& out, const Column& column, int first, int last) {
  for (; first < last; ++first) out << column.at[first];
  return out;
}

} // namespace lrk::detail
