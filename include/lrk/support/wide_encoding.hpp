// Tells UTF-16 and UTF-32 from other bytes. `decode_text` and the lexer's errors both go by this.
#pragma once

#include <cstddef>
#include <string_view>

#include <lrk/support/utf8.hpp>

namespace lrk::detail {

/// Bytes seen as code units of `width` bytes each. An incomplete last unit is not counted.
struct code_units {
  std::string_view bytes;
  std::size_t width = 1;
  bool big_endian = false;

  constexpr bool is_wide() const { return width != 1; }
  constexpr std::size_t size() const { return bytes.size() / width; }
  constexpr char32_t operator[](std::size_t index) const {
    char32_t unit = 0;
    for (std::size_t i = 0; i < width; ++i)
      unit = unit << 8 | static_cast<unsigned char>(bytes[index * width + (big_endian ? i : width - 1 - i)]);
    return unit;
  }

  constexpr bool has_mark() const { return size() != 0 && (*this)[0] == 0xFEFF; }
  /// Whether the zero bytes show this encoding: every unit could be text, and either the first two or most
  /// of them are below U+0100. One stray zero, as in `123\0`, is not evidence.
  constexpr bool is_evident() const {
    if (size() == 0 || (size() == 1 && bytes.size() != width)) return false;
    std::size_t narrow = 0;
    for (std::size_t i = 0; i < size(); ++i) {
      const char32_t unit = (*this)[i];
      if (unit == 0 || unit > max_code_point) return false;
      if (unit < 0x100) ++narrow;
      if (i == 1 && narrow == 2) narrow = size();
    }
    return 2 * narrow > size();
  }
};

/// The units of the encoding that a byte-order mark or the zero bytes show; otherwise single bytes.
constexpr code_units detect_code_units(std::string_view bytes) {
  code_units found{bytes};
  // UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
  for (int tried = 0; tried < 4; ++tried) {
    const code_units units{bytes, tried < 2 ? std::size_t{4} : 2, tried % 2 != 0};
    if (units.has_mark()) return units;
    if (!found.is_wide() && units.is_evident()) found = units;
  }
  return found;
}

/// A parser shows the detector only this many bytes, so that the result is the same whether a text comes whole
/// or in chunks.
inline constexpr std::size_t head_size = 4;

/// Whether `head` is too short to rule out UTF-16 and UTF-32, so that more bytes must be awaited.
constexpr bool may_prove_wide(std::string_view head) {
  if (head.size() >= head_size) return false;
  return head.size() < 2 || head[0] == 0 || head[1] == 0 || code_units{head, 2}.has_mark();
}

} // namespace lrk::detail
