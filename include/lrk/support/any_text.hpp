// What can be given as text besides a `std::string_view`: `char8_t`, and contiguous ranges of bytes.
#pragma once

#include <concepts>
#include <cstddef>
#include <string_view>
#include <type_traits>

#include <lrk/support/ownership.hpp>

namespace lrk {
namespace detail {

template <class T>
concept byte_like = std::same_as<T, char> || std::same_as<T, signed char> || std::same_as<T, unsigned char> ||
                    std::same_as<T, char8_t> || std::same_as<T, std::byte>;

template <class Range>
concept byte_range = requires(const Range& range) {
  requires std::is_pointer_v<decltype(std::data(range))>;
  requires byte_like<std::remove_cvref_t<decltype(*std::data(range))>>;
  std::size(range);
};

} // namespace detail

/// Bytes that are text although they do not convert to `std::string_view`.
template <class Text>
concept byte_text =
    !std::is_convertible_v<Text, std::string_view> &&
    (std::is_convertible_v<Text, std::u8string_view> || detail::byte_range<std::remove_cvref_t<Text>>);

namespace detail {

/// An argument, deduced as `Text&&`, that owns its text and dies with the caller's statement.
template <class Text>
concept temporary_text =
    (std::is_convertible_v<Text, std::string_view> || byte_text<Text>) && owner<std::remove_const_t<Text>>;

/// An argument that a `std::string_view` parameter would refuse, or would soon outlive.
template <class Text>
concept needs_any_text = byte_text<Text> || temporary_text<Text>;

/// A parameter that takes any text. A constant expression cannot see other bytes as `char`, so there it holds
/// a copy of them.
class any_text {
public:
  constexpr any_text() = default;
  template <std::convertible_to<std::string_view> Text>
  constexpr any_text(Text&& text)
      : view_(static_cast<Text&&>(text)), temporary_(temporary_text<Text>) {
  } // NOLINT(*-forwarding-reference-*)
  template <class First, class Last>
    requires std::constructible_from<std::string_view, First, Last>
  constexpr any_text(First first, Last last_or_size) : view_(view_of(first, last_or_size)) {}

  template <byte_text Text>
  constexpr any_text(Text&& text) : temporary_(temporary_text<Text>) { // NOLINT(*-forwarding-reference-*)
    if constexpr (std::is_convertible_v<Text, std::u8string_view>) {
      const std::u8string_view whole = text;
      take(whole.data(), whole.size());
    } else {
      take(std::data(text), std::size(text));
    }
  }

  any_text(const any_text&) = delete;
  any_text& operator=(const any_text&) = delete;
  constexpr ~any_text() {
    if (std::is_constant_evaluated()) delete[] copy_;
  }

  constexpr std::string_view view() const { return view_; }
  /// Whether the view is valid only until the end of the caller's statement.
  constexpr bool is_temporary() const { return temporary_ || copy_ != nullptr; }

private:
  std::string_view view_;
  bool temporary_ = false;
  char* copy_ = nullptr;

  template <class First, class Last>
  static constexpr std::string_view view_of(First first, Last last_or_size) {
    if constexpr (std::is_integral_v<Last>)
      return {first, static_cast<std::size_t>(last_or_size)};
    else
      return {first, last_or_size};
  }

  template <class Byte>
  constexpr void take(const Byte* bytes, std::size_t size) {
    if constexpr (std::is_same_v<Byte, char>) {
      view_ = {bytes, size};
    } else if (std::is_constant_evaluated()) {
      copy_ = new char[size + 1]{};
      for (std::size_t i = 0; i < size; ++i) copy_[i] = static_cast<char>(bytes[i]);
      view_ = {copy_, size};
    } else {
      view_ = {reinterpret_cast<const char*>(bytes), size};
    }
  }
};

} // namespace detail
} // namespace lrk

/// Warns of a call whose result views its `temporary_text`.
#define LRK_DETAIL_VIEWS_TEMPORARY                                                                             \
  [[deprecated(                                                                                                \
      "lrk: the result views a temporary text, and dangles once this statement ends; keep the text in a variable")]]
