#pragma once

#include <concepts>
#include <string>
#include <string_view>

namespace lrk::testing {

std::string copies_of(std::string_view piece, std::integral auto count) {
  std::string text;
  for (; count != 0; --count) text += piece;
  return text;
}

} // namespace lrk::testing
