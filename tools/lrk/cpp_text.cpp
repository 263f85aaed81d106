#include "cpp_text.hpp"

#include <algorithm>

#include <lrk/support/utf8.hpp>

namespace lrk::tool {

std::string cpp_string(std::string_view text) {
  std::string literal = "\"";
  for (const char c : text) {
    const int byte = detail::byte_of(c);
    if (c == '"' || c == '\\' || (c == '?' && literal.back() == '?'))
      literal += {'\\', c};
    else if (c == '\n')
      literal += "\\n";
    else if (byte < ' ' || byte > '~')
      literal += detail::escaped_byte(byte, true).view();
    else
      literal += c;
  }
  return literal + '"';
}

bool is_cpp_name(std::string_view name) {
  constexpr std::string_view reserved =
      " alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t char32_t "
      "class compl concept const consteval constexpr constinit const_cast continue co_await co_return co_yield "
      "decltype default delete do double dynamic_cast else enum explicit export extern false float for friend "
      "goto if inline int long lrk mutable namespace new noexcept not not_eq nullptr operator or or_eq private "
      "protected public register reinterpret_cast requires return short signed sizeof static static_assert "
      "static_cast std struct switch template this thread_local throw true try typedef typeid typename union "
      "unsigned using virtual void volatile wchar_t while xor xor_eq ";
  return !name.empty() && !detail::is_digit(name[0]) &&
         std::all_of(name.begin(), name.end(), detail::is_word_byte) &&
         reserved.find(std::string(" ").append(name).append(" ")) == std::string_view::npos;
}

std::string cpp_name(const std::string& wanted, std::string_view path, std::string_view suffix) {
  if (!wanted.empty()) return wanted;
  path.remove_prefix(path.find_last_of("/\\") + 1);
  std::string name(path.substr(0, path.rfind('.')));
  std::replace_if(name.begin(), name.end(), [](char c) { return !detail::is_word_byte(c); }, '_');
  if (name.empty() || !detail::is_letter(name[0])) name.insert(0, "the");
  return name.append(suffix);
}

} // namespace lrk::tool
