// What a contestant is to the harness: one function, which the build names through SPEED_ENTRY.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace speed {

/// A text followed by `padding` zero bytes, which most peers use as a sentinel or read past the end.
/// It is writable because flex marks each token's end in place; a contestant leaves it as it was.
struct input {
  static constexpr std::size_t padding = 64;

  char* data;
  std::size_t size;

  std::string_view view() const { return {data, size}; }
};

/// Tells whether `text` is valid. A contestant that computes something stores its digest in `checksum`,
/// which is null while the clock runs.
using entry_point = bool(input text, std::uint64_t* checksum);

/// One cheap, order-sensitive step of a checksum.
constexpr std::uint64_t fold(std::uint64_t sum, std::uint64_t part) { return sum * 33 + part; }

} // namespace speed
