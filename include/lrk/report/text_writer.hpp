// Builds the reports' text, and keeps names and input from being read as markup.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include <lrk/grammar/symbol_names.hpp>
#include <lrk/support/appearance.hpp>
#include <lrk/support/utf8.hpp>

namespace lrk::detail {

/// A string that the engine's `write_...` functions can write to.
struct text_writer {
  std::string text;

  text_writer& operator<<(char c) {
    text += c;
    return *this;
  }
  text_writer& operator<<(std::string_view piece) {
    text += piece;
    return *this;
  }
  text_writer& operator<<(int number) { return *this << std::to_string(number); }
  text_writer& operator<<(std::size_t number) { return *this << std::to_string(number); }
};

/// `text` as one line of well-formed UTF-8: control characters and stray bytes become escapes.
inline std::string printable(std::string_view text) {
  text_writer out;
  for (std::size_t i = 0; i < text.size();) {
    const auto [code, length] = decode_utf8(text.data() + i, text.size() - i);
    const std::string_view bytes = text.substr(i, static_cast<std::size_t>(length));
    i += bytes.size();
    if (code == '\n' || code == '\t' || code == '\r')
      out << '\\' << (code == '\n' ? 'n' : code == '\t' ? 't' : 'r');
    else if (is_invisible(code) || code == 0xFFFE || code == 0xFFFF)
      for (const char c : bytes) out << escaped_byte(byte_of(c)).view();
    else
      out << bytes;
  }
  return out.text;
}

/// The code points of well-formed `text`.
inline std::size_t width_of(std::string_view text) {
  std::size_t width = 0;
  for (const char c : text) width += (c & 0xC0) != 0x80 ? 1 : 0;
  return width;
}

/// Well-formed `text`, cut to `width` code points.
inline std::string clipped(std::string text, std::size_t width) {
  if (width_of(text) <= width) return text;
  std::size_t end = 0;
  for (std::size_t kept = 0; (text[end] & 0xC0) == 0x80 || ++kept < width;) ++end;
  text.resize(end);
  return text + "…";
}

inline std::string padded(std::string text, std::size_t width) {
  const std::size_t used = width_of(text);
  return text.append(width > used ? width - used : 0, ' ');
}

inline std::string join_words(const std::vector<std::string>& words, std::string_view separator = " ") {
  text_writer out;
  for (std::size_t i = 0; i < words.size(); ++i) out << (i == 0 ? "" : separator) << words[i];
  return out.text;
}

/// For HTML and SVG, in content and in quoted attributes. Line ends are kept.
inline std::string html_escaped(std::string_view text) {
  text_writer out;
  for (const char c : text) switch (c) {
    case '&': out << "&amp;"; break;
    case '<': out << "&lt;"; break;
    case '>': out << "&gt;"; break;
    case '"': out << "&quot;"; break;
    default: out << c;
    }
  return out.text;
}

/// For the inside of a quoted DOT label, where Graphviz reads backslashes and entities.
inline std::string dot_escaped(std::string_view text) {
  text_writer out;
  for (const char c : printable(text))
    c == '&' ? out << "&amp;" : c == '"' || c == '\\' ? out << '\\' << c : out << c;
  return out.text;
}

/// A JSON string that is also safe inside a `<script>` element.
inline std::string json_quoted(std::string_view text) {
  text_writer out;
  out << '"';
  for (std::size_t at = 0; at < text.size();) {
    const auto [code, length] = decode_utf8(text.data() + at, text.size() - at);
    const int byte = byte_of(text[at]);
    if (code < ' ' || code == '<') // A byte that is no UTF-8 is taken for Latin-1.
      out << "\\u00" << hex_digits[byte >> 4] << hex_digits[byte & 15];
    else
      out << (code == '"' || code == '\\' ? "\\" : "") << text.substr(at, static_cast<std::size_t>(length));
    at += static_cast<std::size_t>(length);
  }
  return (out << '"').text;
}

using shown_model = model<heap_column>;

/// A symbol as reports show it; the end of input is `$`.
inline std::string symbol_text(const shown_model& grammar, symbol_id symbol) {
  return symbol == end_of_input ? "$" : printable(name_of(grammar, symbol));
}
inline std::string production_text(const shown_model& grammar, rule_id rule) {
  text_writer out;
  return printable(write_rule(out, grammar, rule).text);
}
inline std::string item_text(const shown_model& grammar, item_id item) {
  text_writer out;
  return printable(write_item(out, grammar, item).text);
}

/// Lines of cells, with each column as wide as its widest cell.
inline std::string aligned(const std::vector<std::vector<std::string>>& rows, std::string_view indent = "") {
  constexpr std::size_t widest = 72; // One huge cell must not widen every row.
  std::vector<std::size_t> widths;
  for (const auto& row : rows)
    for (std::size_t i = 0; i < row.size(); ++i) {
      if (i == widths.size()) widths.push_back(0);
      if (const std::size_t width = width_of(row[i]); width > widths[i] && width <= widest) widths[i] = width;
    }
  text_writer out;
  for (const auto& row : rows) {
    out << indent;
    for (std::size_t i = 0; i < row.size(); ++i) out << padded(row[i], widths[i]) << "  ";
    while (!out.text.empty() && out.text.back() == ' ') out.text.pop_back();
    out << '\n';
  }
  return out.text;
}

} // namespace lrk::detail
