// JSON as RFC 8259 defines it, read into a document.
//
//   json FILE    prints the document on one line and exits with 0, or says what is wrong and exits with 1
#include <charconv>
#include <cstdint>
#include <cstdio>
#include <string>
#include <variant>
#include <vector>

#include <lrk/file.hpp>
#include <lrk/lrk.hpp>

namespace json {
namespace {

struct value;
struct member;
using array = std::vector<value>;
using object = std::vector<member>; // In the order written; a name may repeat.

struct value {
  std::variant<std::nullptr_t, bool, std::int64_t, double, std::string, array, object> data;
};
struct member {
  std::string name;
  value content;
};

/// Integers stay exact as far as 64 bits go. Everything else, -0 included, is the nearest double.
lrk::outcome<value> read_number(std::string_view text) {
  std::int64_t integer = 0;
  const auto [stop, problem] = std::from_chars(text.data(), text.data() + text.size(), integer);
  if (problem == std::errc() && stop == text.data() + text.size() && text != "-0") return value{integer};
  const lrk::outcome<double> real = lrk::as<double>(text);
  if (real.failure) return *real.failure;
  return value{*real.value};
}

void append_utf8(std::string& text, std::uint32_t code) {
  constexpr std::uint32_t lead[] = {0x00, 0xC0, 0xE0, 0xF0};
  int trailing = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>(lead[trailing] | code >> 6 * trailing);
  while (trailing-- > 0) text += static_cast<char>(0x80 | (code >> 6 * trailing & 0x3F));
}

/// The UTF-16 code unit that `text` begins with, as `\uXXXX`; 0 if it begins otherwise.
std::uint32_t escaped_unit(std::string_view text) {
  std::uint32_t unit = 0;
  if (text.starts_with("\\u")) std::from_chars(text.data() + 2, text.data() + 6, unit, 16);
  return unit;
}

constexpr std::string_view escape_letters = "\"\\bfnrt/";
constexpr std::string_view escaped_characters = "\"\\\b\f\n\r\t/";

/// The token's pattern has checked the form of each escape; what remains is that surrogates come in pairs.
lrk::outcome<std::string> read_string(lrk::locations where, std::string_view quoted) {
  std::string text;
  for (std::size_t at = 1;;) {
    const std::size_t escape = quoted.find('\\', at);
    if (escape == std::string_view::npos) return std::move(text.append(quoted, at, quoted.size() - 1 - at));
    text.append(quoted, at, escape - at);
    if (quoted[escape + 1] != 'u') {
      text += escaped_characters.at(escape_letters.find(quoted[escape + 1]));
      at = escape + 2;
      continue;
    }
    std::uint32_t code = escaped_unit(quoted.substr(escape));
    at = escape + 6;
    if (code >= 0xD800 && code <= 0xDFFF) {
      const std::uint32_t low = escaped_unit(quoted.substr(at));
      if (code >= 0xDC00 || low < 0xDC00 || low > 0xDFFF)
        return lrk::fail("half of a surrogate pair").at({where[0].begin + escape, where[0].begin + at});
      code = 0x10000 + ((code & 0x3FF) << 10 | (low & 0x3FF));
      at += 6;
    }
    append_utf8(text, code);
  }
}

// clang-format off
using grammar = lrk::grammar<
    // The parser needs no call stack, but destroying or printing a document does. An open array takes one
    // to three entries and an open object three to five, so at least 500 levels fit and at most 2,600.
    lrk::max_depth<2600>,
    lrk::skip<R"([ \t\r\n]+)">,
    lrk::token<"STRING", R"re("([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*")re">,
    lrk::token<"NUMBER", R"(-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+\-]?[0-9]+)?)", read_number>,
    lrk::display<"STRING", "string">,
    lrk::display<"NUMBER", "number">,

    lrk::rule<"value -> NUMBER">,
    lrk::rule<"value -> 'null'", [] { return value{nullptr}; }>,
    lrk::rule<"value -> 'true'", [] { return value{true}; }>,
    lrk::rule<"value -> 'false'", [] { return value{false}; }>,
    lrk::rule<"value -> '[' ']'", [] { return value{array()}; }>,
    lrk::rule<"value -> '{' '}'", [] { return value{object()}; }>,
    lrk::rule<"value -> string | '[' value % ',' ']' | '{' member % ',' '}'", lrk::make<value>>,
    lrk::rule<"member -> string ':' value", lrk::make<member>>,
    lrk::rule<"string -> STRING", read_string>>;
// clang-format on

/// Writes a document as JSON without blanks.
struct writer {
  std::string out;

  void operator()(const value& any) { std::visit(*this, any.data); }
  void operator()(std::nullptr_t) { out += "null"; }
  void operator()(bool truth) { out += truth ? "true" : "false"; }
  void operator()(std::int64_t integer) { out += std::to_string(integer); }
  void operator()(double real) {
    char buffer[32];
    const std::string_view digits(buffer, std::to_chars(buffer, buffer + sizeof buffer, real).ptr);
    out += digits;
    if (digits.find_first_of(".e") == std::string_view::npos) out += ".0";
  }
  void operator()(const std::string& text) {
    out += '"';
    for (const char c : text) {
      if (c != '"' && c != '\\' && static_cast<unsigned char>(c) >= ' ')
        out += c;
      else if (const std::size_t known = escaped_characters.find(c); known != std::string_view::npos)
        out += {'\\', escape_letters[known]};
      else
        out += {'\\', 'u', '0', '0', c < 16 ? '0' : '1', "0123456789abcdef"[c & 15]};
    }
    out += '"';
  }
  void operator()(const member& named) {
    (*this)(named.name);
    out += ':';
    (*this)(named.content);
  }
  void operator()(const array& elements) { list('[', elements, ']'); }
  void operator()(const object& members) { list('{', members, '}'); }

private:
  template <class Item>
  void list(char opener, const std::vector<Item>& items, char closer) {
    out += opener;
    for (const Item& item : items) {
      if (&item != items.data()) out += ',';
      (*this)(item);
    }
    out += closer;
  }
};

std::string to_text(const value& document) {
  writer write;
  write(document);
  return std::move(write.out);
}

} // namespace
} // namespace json

int main(int argc, char** argv) {
  if (argc != 2) {
    std::fputs("Usage: json FILE\n", stderr);
    return 2;
  }
  const lrk::file_text text = lrk::read_file(argv[1]);
  if (!text) {
    std::fprintf(stderr, "%s: error: %s\n", argv[1], text.error().c_str());
    return 1;
  }
  const auto document = lrk::parse<json::grammar>(*text);
  if (!document) {
    std::fputs(lrk::to_string(document.error(), *text, argv[1]).c_str(), stderr);
    return 1;
  }
  std::puts(json::to_text(*document).c_str());
  return 0;
}
