// Takes the user's C or C++ apart, as far as a conversion needs: into words, tokens and preprocessor lines.
#pragma once

#include "options.hpp"

namespace lrk::tool::yacc {

/// The part of `code` before an offset of the file, and the part from there on.
inline piece before(piece code, std::size_t offset) {
  return {code.offset, code.text.substr(0, offset - code.offset)};
}
inline piece from(piece code, std::size_t offset) { return {offset, code.text.substr(offset - code.offset)}; }

/// Calls `visit(piece)` for each comment, string, number, word and other character.
template <class Visit>
void for_each_piece(piece code, const Visit& visit) {
  for (std::size_t at = 0, end = 0; at < code.text.size(); at = end) {
    try {
      end = host_code(code.text, 0, at).end_of_piece();
    } catch (const syntax_error& unclosed) { // Only the epilogue has not been scanned.
      throw syntax_error(code.offset + unclosed.offset, unclosed.what());
    }
    visit(piece{code.offset + at, code.text.substr(at, end - at)});
  }
}

/// Calls `visit(piece)` for each identifier outside comments and strings.
template <class Visit>
void for_each_word(piece code, const Visit& visit) {
  for_each_piece(code, [&](piece each) {
    if (is_identifier(each.text)) visit(each);
  });
}
inline bool has_word(piece code, std::initializer_list<std::string_view> names) {
  bool found = false;
  for_each_word(code, [&](piece each) { found = found || is_among(each.text, names); });
  return found;
}

/// The pieces that are no blanks or comments. A line of the preprocessor is one token.
inline std::vector<piece> tokens_of(piece code) {
  std::vector<piece> tokens;
  bool is_in_line = false;
  for_each_piece(code, [&](piece each) {
    if (each.text[0] == '\n') is_in_line = false;
    if (is_in_line) {
      tokens.back() = before(from(code, tokens.back().offset), each.offset + each.text.size());
    } else if (!trimmed(each.text.substr(0, 1)).empty() && !each.text.starts_with("/*") &&
               !each.text.starts_with("//")) {
      tokens.push_back(each);
      is_in_line = each.text[0] == '#';
    }
  });
  return tokens;
}

/// As in `#define NAME rest` or `#include rest`. All is empty for a token that is no such line.
struct preprocessor_line {
  std::string_view keyword, name, rest;

  explicit preprocessor_line(piece token) {
    if (!token.text.starts_with('#')) return;
    rest = trimmed(token.text.substr(1));
    keyword = take_word();
    name = take_word();
  }
  /// Between the brackets or quotes of an `#include`.
  std::string_view included() const {
    return keyword != "include" || rest.empty() ? "" : rest.substr(1, rest.find_first_of(">\"", 1) - 1);
  }

private:
  std::string_view take_word() {
    const std::string_view taken =
        rest.substr(0, static_cast<std::size_t>(
                           std::find_if_not(rest.begin(), rest.end(), detail::is_word_byte) - rest.begin()));
    rest = trimmed(rest.substr(taken.size()));
    return taken;
  }
};

/// These C libraries give their functions C's linkage themselves, and for a C++ compiler they also declare
/// overloads or templates, which cannot stand in `extern "C"`.
inline std::vector<piece> includes_with_overloads(piece code) {
  constexpr std::string_view beginnings[] = {"gmp.h", "mpfr.h",   "mpc.h",   "mpfi.h",    "flint/", "glib.h",
                                             "glib-", "glib/",    "gio/",    "gmodule.h", "gdk/",   "gtk/",
                                             "gst/",  "unicode/", "libxml/", "libxslt/"};
  std::vector<piece> found = tokens_of(code);
  std::erase_if(found, [&](piece token) {
    const std::string_view header = preprocessor_line(token).included();
    return std::ranges::none_of(beginnings, [&](std::string_view each) { return header.starts_with(each); });
  });
  return found;
}

inline bool defines_type(piece code) {
  bool found = false;
  for_each_word(code, [&](piece each) {
    if (!is_among(each.text, {"struct", "union", "enum", "class"})) return;
    const std::size_t next = code.text.find_first_of("{;()*,=", each.offset - code.offset);
    found = found || (next != std::string_view::npos && code.text[next] == '{');
  });
  return found;
}

/// The tokens of `code` that are in the body of no lambda.
inline std::vector<piece> outside_lambdas(piece code) {
  std::vector<piece> outside;
  int depth = 0; // Of the braces of a lambda.
  bool is_before_body = false;
  for (const piece each : tokens_of(code)) {
    if (depth != 0 || (is_before_body && each.text == "{")) {
      depth += each.text == "{" ? 1 : each.text == "}" ? -1 : 0;
      is_before_body = false;
      continue;
    }
    if (each.text == ";") is_before_body = false;
    // After an operand it would be a subscript, and after a statement an attribute.
    if (each.text == "[" && !outside.empty() && !detail::is_word_byte(outside.back().text[0]) &&
        std::string_view(")[]\"#{};").find(outside.back().text[0]) == std::string_view::npos)
      is_before_body = true;
    outside.push_back(each);
  }
  return outside;
}

} // namespace lrk::tool::yacc
