#include "json/document.hpp"

#include "json/digest.hpp"

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <span>
#include <string>

namespace speed::json {
namespace {

char32_t read_code_unit(std::string_view& rest) {
  unsigned unit = 0;
  const std::string_view digits = rest.substr(0, 4);
  std::from_chars(digits.data(), digits.data() + digits.size(), unit, 16);
  rest.remove_prefix(4);
  return unit;
}

/// Reads what follows a `\u`, and the second half of a surrogate pair.
char32_t read_code_point(std::string_view& rest) {
  const char32_t first = read_code_unit(rest);
  if (first < 0xD800 || first > 0xDFFF) return first;
  if (first > 0xDBFF || !rest.starts_with("\\u")) return 0xFFFD;
  std::string_view after = rest.substr(2);
  const char32_t second = read_code_unit(after);
  if (second < 0xDC00 || second > 0xDFFF) return 0xFFFD;
  rest = after;
  return 0x10000 + ((first - 0xD800) << 10) + (second - 0xDC00);
}

char* write_utf8(char32_t point, char* out) {
  constexpr unsigned char lead[] = {0x00, 0xC0, 0xE0, 0xF0};
  int trailing = (point >= 0x80) + (point >= 0x800) + (point >= 0x10000);
  *out++ = static_cast<char>(lead[trailing] | point >> 6 * trailing);
  while (trailing-- > 0) *out++ = static_cast<char>(0x80 | (point >> 6 * trailing & 0x3F));
  return out;
}

char unescaped(char letter) {
  switch (letter) {
  case 'b': return '\b';
  case 'f': return '\f';
  case 'n': return '\n';
  case 'r': return '\r';
  case 't': return '\t';
  default: return letter;
  }
}

/// Decoding never lengthens a string, so `out` needs room for `rest`. Returns the end of the output.
char* decode(std::string_view rest, char* out) {
  for (std::size_t escape = 0; (escape = rest.find('\\')) != std::string_view::npos;) {
    out = std::copy_n(rest.begin(), escape, out);
    const char letter = rest[escape + 1];
    rest.remove_prefix(escape + 2);
    if (letter == 'u')
      out = write_utf8(read_code_point(rest), out);
    else
      *out++ = unescaped(letter);
  }
  return std::copy(rest.begin(), rest.end(), out);
}

std::uint64_t checksum_of(const value& node) {
  switch (node.type) {
  case kind::null: return digest::null;
  case kind::boolean: return digest::boolean(node.size != 0);
  case kind::number: return digest::number(node.number);
  case kind::string: return digest::string({node.characters, node.size});
  default: break;
  }
  std::uint64_t sum = node.type == kind::array ? digest::array : digest::object;
  for (const value& child : std::span(node.children, node.size)) sum = fold(sum, checksum_of(child));
  return sum;
}

} // namespace

value document::number(std::string_view token) {
  value result{kind::number, 0, {}};
  if (std::from_chars(token.data(), token.data() + token.size(), result.number).ec != std::errc())
    result.number = std::strtod(std::string(token).c_str(), nullptr); // Out of range: zero or infinity.
  return result;
}

value document::string(std::string_view token) {
  char* const characters = static_cast<char*>(arena_.allocate(token.size(), 1));
  const char* const end = decode(token.substr(1, token.size() - 2), characters);
  return {kind::string, static_cast<std::uint32_t>(end - characters), {.characters = characters}};
}

value document::close(kind type) {
  const std::size_t start = starts_.back();
  const auto size = static_cast<std::uint32_t>(pending_.size() - start);
  auto* const children = static_cast<value*>(arena_.allocate(size * sizeof(value), alignof(value)));
  std::copy_n(pending_.data() + start, size, children);
  pending_.resize(start);
  starts_.pop_back();
  return {type, size, {.children = children}};
}

bool document::finish(std::uint64_t* checksum) const {
  if (checksum != nullptr) *checksum = checksum_of(pending_.back());
  return true;
}

} // namespace speed::json
