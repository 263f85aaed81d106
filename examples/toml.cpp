// TOML 1.0, read into a document. Contextual lexing tells the key `1.5` from the number, and `[[` from two
// brackets.
//
//   toml FILE    prints the document as JSON and exits with 0, or says what is wrong and exits with 1
#include <charconv>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <string>
#include <variant>
#include <vector>

#include <lrk/file.hpp>
#include <lrk/lrk.hpp>

namespace toml {
namespace {

struct value;
using array = std::vector<value>;
using table = std::map<std::string, value>;
using key = std::vector<std::string>;

/// A date, a time or both, as written.
struct moment {
  std::string text;
};

/// How a value came to be, which decides what may still be added to it.
enum class origin { literal, header, longer_header, dotted_key };

struct value {
  std::variant<table, array, std::string, std::int64_t, double, bool, moment> data;
  origin made_by = origin::literal;
};
using checked = lrk::outcome<value>;

/// The context of a parse.
struct document {
  table root;
  table* current = &root;
};

std::string without_underscores(std::string_view text) {
  std::string digits(text);
  std::erase(digits, '_');
  return digits;
}

checked read_integer(std::string_view text) {
  const lrk::outcome<std::int64_t> number = lrk::as<std::int64_t>(without_underscores(text));
  if (number.failure) return *number.failure;
  return value{*number.value};
}

value read_float(std::string_view text) { return {std::strtod(without_underscores(text).c_str(), nullptr)}; }

/// The pattern has checked all but the day. Like many readers, it takes no leap second and no year 0.
checked read_moment(std::string_view text) {
  if (text[4] == '-') {
    const auto part = [text](std::size_t at, std::size_t size) {
      return *lrk::as<int>(text.substr(at, size)).value;
    };
    const int year = part(0, 4), month = part(5, 2);
    const bool is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    const int days = month == 2 ? (is_leap ? 29 : 28) : 30 + (month + month / 8) % 2;
    if (year == 0 || part(8, 2) > days) return lrk::fail("there is no such day");
  }
  return value{moment{std::string(text)}};
}

void append_utf8(std::string& text, std::uint32_t code) {
  const int trailing = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>((trailing == 0 ? 0 : 0xFF80U >> trailing) | code >> 6 * trailing);
  for (int shift = 6 * trailing - 6; shift >= 0; shift -= 6)
    text += static_cast<char>(0x80 | (code >> shift & 0x3F));
}

/// Any of the four kinds, whose patterns have checked the escapes.
template <std::size_t Quotes>
std::string read_string(std::string_view quoted) {
  constexpr std::string_view letters = "btnfr\"\\", meanings = "\b\t\n\f\r\"\\";
  const std::size_t end = quoted.size() - Quotes;
  std::string text;
  std::size_t at = Quotes + (quoted[Quotes] == '\n' ? 1 : quoted[Quotes] == '\r' ? 2 : 0);
  while (at < end) {
    const char c = quoted[at++];
    if (c != '\\' || quoted[0] == '\'') {
      if (c != '\r') text += c;
    } else if (const std::size_t letter = letters.find(quoted[at]); letter != std::string_view::npos) {
      text += meanings[letter];
      ++at;
    } else if (quoted[at] == 'u' || quoted[at] == 'U') {
      const std::size_t stop = at + (quoted[at] == 'u' ? 5 : 9);
      std::uint32_t code = 0;
      std::from_chars(quoted.data() + at + 1, quoted.data() + stop, code, 16);
      append_utf8(text, code);
      at = stop;
    } else {
      at = quoted.find_first_not_of(" \t\r\n", at);
    }
  }
  return text;
}

lrk::outcome<void> assign(table& within, const key& path, value&& content) {
  table* parent = &within;
  for (std::size_t i = 0; i + 1 < path.size(); ++i) {
    value& next = parent->try_emplace(path[i], value{{}, origin::dotted_key}).first->second;
    if (next.made_by == origin::literal || next.made_by == origin::header)
      return lrk::fail("`", path[i], "` is already defined, and a dotted key cannot add to it");
    next.made_by = origin::dotted_key;
    parent = &std::get<table>(next.data);
  }
  if (!parent->try_emplace(path.back(), std::move(content)).second)
    return lrk::fail("`", path.back(), "` is defined twice");
  return {};
}

template <bool IsArray>
lrk::outcome<void> open_table(document& all, const key& path) {
  all.current = &all.root;
  for (const std::string& name : path) {
    const bool is_last = &name == &path.back();
    const auto [place, is_new] = all.current->try_emplace(name, value{{}, origin::longer_header});
    value& next = place->second;
    if (is_last && is_new && IsArray) next = {array(), origin::header};
    array* const tables = std::get_if<array>(&next.data);
    if (next.made_by == origin::literal ||
        (is_last && (IsArray ? tables == nullptr : next.made_by != origin::longer_header)))
      return lrk::fail("`", name, "` is already defined");
    if (is_last) next.made_by = origin::header;
    if (is_last && IsArray) tables->emplace_back();
    all.current = &std::get<table>((tables != nullptr ? tables->back() : next).data);
  }
  return {};
}

using entries = std::vector<std::tuple<key, value>>;

checked inline_table(std::optional<entries> given) {
  table made;
  if (!given) return value{};
  for (auto& [path, content] : *given)
    if (const lrk::outcome<void> verdict = assign(made, path, std::move(content)); verdict.failure)
      return *verdict.failure;
  return value{std::move(made)};
}

/// Destroying or printing a document recurses, so keys and nesting have limits.
lrk::outcome<key> checked_key(key path) {
  if (path.size() > 50) return lrk::fail("a key has at most 50 parts");
  return path;
}

// clang-format off
struct grammar : lrk::grammar<
    lrk::contextual_lexing,
    lrk::max_depth<400>,
    lrk::skip<R"([ \t]+)">,
    lrk::trivia<"COMMENT", R"(#[^\x00-\x08\x0A-\x1F\x7F]*)">,
    lrk::token<"NEWLINE", R"(\r?\n)">, lrk::type<"NEWLINE", void>, lrk::display<"NEWLINE", "end of line">,

    lrk::fragment<"HEX", "[0-9A-Fa-f]">,
    lrk::fragment<"SCALAR", "([0-9A-Ca-cE-Fe-f]{HEX}|[Dd][0-7]){HEX}{2}">, // No surrogate.
    lrk::fragment<"ESCAPE", R"(\\([btnfr"\\]|u{SCALAR}|U00(00{SCALAR}|(0[1-9A-Fa-f]|10){HEX}{4})))">,
    lrk::fragment<"BASIC", R"([^"\\\x00-\x08\x0A-\x1F\x7F]|{ESCAPE})">,
    lrk::fragment<"LITERAL", R"([^'\x00-\x08\x0A-\x1F\x7F])">,
    lrk::token<"STRING", R"re("{BASIC}*"|'{LITERAL}*')re", read_string<1>>,
    lrk::token<"LONG_STRING", R"re("""("{0,2}({BASIC}|(\\[ \t]*)?\r?\n))*"{3,5}|'''('{0,2}({LITERAL}|\r?\n))*'{3,5})re",
               read_string<3>>,

    lrk::fragment<"DIGITS", R"(\d(_?\d)*)">,
    lrk::fragment<"DECIMAL", R"([-+]?(0|[1-9](_?\d)*))">,
    lrk::token<"INTEGER", "{DECIMAL}|0x{HEX}(_?{HEX})*|0o[0-7](_?[0-7])*|0b[01](_?[01])*", read_integer>,
    lrk::token<"FLOAT", R"({DECIMAL}(\.{DIGITS}|(\.{DIGITS})?[Ee][-+]?{DIGITS})|[-+]?(inf|nan))", read_float>,

    lrk::fragment<"DATE", R"(\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01]))">,
    lrk::fragment<"CLOCK", R"(([01]\d|2[0-3]):[0-5]\d)">,
    lrk::fragment<"TIME", R"({CLOCK}:[0-5]\d(\.\d+)?)">,
    lrk::token<"MOMENT", "{DATE}([Tt ]{TIME}([Zz]|[-+]{CLOCK})?)?|{TIME}", read_moment>,
    lrk::token<"KEY", R"([-\w]+)">, lrk::type<"KEY", std::string>,

    lrk::rule<"file -> ~line? | file NEWLINE ~line?", [] {}>,
    lrk::rule<"line -> key '=' value", [](document& all, const key& path, value&& content) {
      return assign(*all.current, path, std::move(content));
    }>,
    lrk::rule<"line -> '[' key ']'", open_table<false>>,
    lrk::rule<"line -> '[[' key ']]'", open_table<true>>,
    lrk::rule<"key -> (KEY | STRING) % '.'", checked_key>,
    lrk::rule<"value -> INTEGER | FLOAT | MOMENT">,
    lrk::rule<"value -> STRING | LONG_STRING", lrk::make<value>>,
    lrk::rule<"value -> 'true'", [] { return value{true}; }>,
    lrk::rule<"value -> 'false'", [] { return value{false}; }>,
    lrk::rule<"value -> '[' NEWLINE* ((value NEWLINE*) %% (',' NEWLINE*))? ']'",
              [](std::optional<array>&& items) { return value{std::move(items).value_or(array())}; }>,
    lrk::rule<"value -> '{' ((key '=' value) % ',')? '}'", inline_table>> {};
// clang-format on

/// Writes JSON, in which a float is `{"$float": "1.5"}` and a date or a time `{"$moment": "07:32:00"}`.
struct printer {
  std::string out;

  void operator()(const value& any) { std::visit(*this, any.data); }
  void operator()(bool truth) { out += truth ? "true" : "false"; }
  void operator()(std::int64_t number) { out += std::to_string(number); }
  void operator()(double number) {
    char digits[32];
    tag("float", {digits, std::to_chars(digits, digits + sizeof digits, number).ptr});
  }
  void operator()(const moment& when) { tag("moment", when.text); }
  void operator()(const std::string& text) {
    out += '"';
    for (const char c : text)
      if (c == '"' || c == '\\' || (c & 0xE0) == 0)
        out.append("\\u00").append({"0123456789ABCDEF"[c >> 4], "0123456789ABCDEF"[c & 15]});
      else
        out += c;
    out += '"';
  }
  void operator()(const array& items) {
    out += '[';
    for (const value& item : items) {
      out += &item == items.data() ? "" : ", ";
      (*this)(item);
    }
    out += ']';
  }
  void operator()(const table& members) {
    const char* separator = "";
    out += '{';
    for (const auto& [name, content] : members) {
      out += std::exchange(separator, ", ");
      (*this)(name);
      out += ": ";
      (*this)(content);
    }
    out += '}';
  }

private:
  void tag(const char* type, const std::string& text) {
    out.append("{\"$").append(type).append("\": \"").append(text).append("\"}");
  }
};

} // namespace
} // namespace toml

int main(int argc, char** argv) {
  if (argc != 2) {
    std::fputs("usage: toml FILE\n", stderr);
    return 2;
  }
  const lrk::file_text text = lrk::read_file(argv[1]);
  if (!text) {
    std::fprintf(stderr, "%s: %s\n", argv[1], text.error().c_str());
    return 1;
  }
  toml::document all;
  if (const auto parsed = lrk::parse<toml::grammar>(*text, all); !parsed) {
    std::fputs(lrk::to_string(parsed.error(), *text, argv[1]).c_str(), stderr);
    return 1;
  }
  toml::printer print;
  print(all.root);
  std::puts(print.out.c_str());
}
