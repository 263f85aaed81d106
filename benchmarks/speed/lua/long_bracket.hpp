// The part of Lua's lexer that is not regular, shared by both contestants.
#pragma once

#include <algorithm>
#include <string_view>

namespace speed::lua {

inline constexpr std::size_t unclosed = std::string_view::npos;

/// How many bytes of `rest` belong to the long string or comment that starts with `opener`, such as `--[==[`.
constexpr std::size_t long_bracket_length(std::string_view opener, std::string_view rest) {
  const std::size_t level = std::count(opener.begin(), opener.end(), '=');
  for (std::size_t at = rest.find(']'); at != std::string_view::npos; at = rest.find(']', at + 1)) {
    const std::size_t last = at + level + 1;
    if (rest.find_first_not_of('=', at + 1) == last && rest[last] == ']') return last + 1;
  }
  return unclosed;
}

} // namespace speed::lua
