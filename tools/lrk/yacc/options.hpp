// What the directives of a yacc file ask of the program around its grammar.
#pragma once

#include "file.hpp"

namespace lrk::tool::yacc {

struct parameter {
  std::string declaration, name;
  std::size_t name_offset = 0; ///< In the declaration.
};

enum class value_style {
  plain,    ///< `int`, a given type, or what the prologue defines `YYSTYPE` as.
  members,  ///< `%union`
  by_types, ///< `%define api.value.type union`: a tag is a type.
  variant,
};

struct options {
  /// The user's code by its place in the output, named as `%code` names it. The prologues are `before` and
  /// `after` the interface.
  std::map<std::string, std::vector<piece>, std::less<>> code;
  std::vector<piece> union_members;
  std::vector<piece> initial_actions; ///< With their braces.
  std::vector<parameter> parse_parameters, lex_parameters;

  value_style values = value_style::plain;
  std::string value_type = "int", union_name, location_type, header_include;
  std::string prefix, type_prefix = "yy", token_prefix;
  std::string errors = "simple";
  bool is_pure = false, is_fully_pure = false;
  bool has_locations = false, has_raw_tokens = false, defines_macros = false, traces = false;
  bool corrects_lookahead = false;

  // Of the C++ skeleton:
  bool is_class = false;
  std::vector<std::string> namespaces; ///< The outermost first.
  std::string class_name = "parser", symbol_prefix = "S_", filename_type = "const std::string";
  std::optional<std::string> location_file; ///< Empty for `none`.
  std::string location_include;
  bool moves_values = false, lexes_symbols = false, compares_locations = false;
  bool has_old_headers = true; ///< position.hh and stack.hh, which `%require "3.2"` does away with.

  std::vector<piece> code_at(std::string_view place) const {
    const auto found = code.find(place);
    return found == code.end() ? std::vector<piece>() : found->second;
  }
  bool has_variants() const { return values == value_style::variant; }
};

inline std::string_view trimmed(std::string_view text) {
  constexpr std::string_view blanks = " \t\n\f\v";
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}
inline bool is_among(std::string_view name, std::initializer_list<std::string_view> names) {
  return std::find(names.begin(), names.end(), name) != names.end();
}
inline bool is_identifier(std::string_view name) {
  return !name.empty() && !detail::is_digit(name[0]) &&
         std::all_of(name.begin(), name.end(), detail::is_word_byte);
}
[[noreturn]] inline void refuse(std::size_t offset, const std::string& what, const std::string& advice = "") {
  throw syntax_error(offset, what + " is not supported in a program" + (advice.empty() ? "" : "; ") + advice);
}

} // namespace lrk::tool::yacc
