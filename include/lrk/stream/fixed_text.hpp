// The text of a token, owned without an allocation.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <type_traits>

namespace lrk {

/// Stands in for `std::string` where a grammar with `fixed_stack` must own text.
template <std::size_t Capacity>
class fixed_text {
public:
  using owns_its_text = void; ///< See `detail::owner`.

  constexpr fixed_text() = default;
  /// What does not fit is dropped; a parser reports such a token before it comes to that.
  constexpr explicit fixed_text(std::string_view text) { append(text); }

  constexpr const char* data() const { return bytes_; }
  constexpr std::size_t size() const { return size_; }
  constexpr std::string_view view() const { return {bytes_, size_}; }
  constexpr operator std::string_view() const { return view(); }
  friend constexpr bool operator==(const fixed_text& a, std::string_view b) { return a.view() == b; }

  /// Leaves it empty.
  constexpr void clear() { size_ = 0; }
  /// What does not fit is dropped.
  constexpr void append(std::string_view text) {
    for (std::size_t i = 0; i < text.size() && size_ < Capacity; ++i) bytes_[size_++] = text[i];
  }
  /// Removes `count` bytes.
  constexpr void erase(std::size_t first, std::size_t count) {
    if (first > size_) return;
    if (count > size_ - first) count = size_ - first;
    for (size_ -= count; first < size_; ++first) bytes_[first] = bytes_[first + count];
  }

private:
  char bytes_[Capacity]{};
  std::size_t size_ = 0;
};

/// The bytes that a grammar with `fixed_stack` has for one token, unless another size is given.
inline constexpr std::size_t default_token_buffer = 256;

namespace detail {

/// A `Capacity` of 0 is unlimited.
template <std::size_t Capacity>
using owned_text = std::conditional_t<Capacity == 0, std::string, fixed_text<Capacity>>;

template <class Text>
inline constexpr std::size_t most_bytes = std::string_view::npos;
template <std::size_t Capacity>
inline constexpr std::size_t most_bytes<fixed_text<Capacity>> = Capacity;

} // namespace detail
} // namespace lrk
