// The state of a re2c lexer.
#pragma once

#include "harness/contestant.hpp"

namespace speed {

/// The unread part of an input. The zero byte at `end` is the sentinel, so no other bound is checked.
struct scanner {
  explicit scanner(input text)
      : cursor(reinterpret_cast<const unsigned char*>(text.data)), end(cursor + text.size) {}

  /// Moves on to `position` and passes `token` through. Lexers keep their position in a local until then,
  /// so that it stays in a register.
  int emit(const unsigned char* position, int token) {
    cursor = position;
    return token;
  }

  const unsigned char* cursor;
  const unsigned char* end;
};

inline std::string_view between(const unsigned char* first, const unsigned char* last) {
  return {reinterpret_cast<const char*>(first), static_cast<std::size_t>(last - first)};
}

} // namespace speed
