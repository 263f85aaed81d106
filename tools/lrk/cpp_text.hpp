// Any text as a piece of C++.
#pragma once

#include <string>
#include <string_view>

namespace lrk::tool {

/// A string literal in ASCII. Octal escapes end by themselves, and `??` could begin a trigraph.
std::string cpp_string(std::string_view text);

/// Whether `name` is an identifier that is no keyword.
bool is_cpp_name(std::string_view name);

/// `wanted` if it is given, or else an identifier made of the name of the file and `suffix`.
std::string cpp_name(const std::string& wanted, std::string_view path, std::string_view suffix);

} // namespace lrk::tool
