// What the directives of a yacc file ask of the program around its grammar.
#pragma once

#include <set>

#include "file.hpp"

namespace lrk::tool::yacc {

struct parameter {
  std::string declaration, name;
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
  std::string prefix = "yy", type_prefix = "yy", token_prefix;
  std::string errors = "simple";
  bool is_pure = false, is_fully_pure = false;
  bool has_locations = false, has_raw_tokens = false, defines_macros = false, traces = false;
  bool moves_values = false;
  std::optional<std::size_t> cpp_skeleton; ///< The offset of what asks for that.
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

class option_reader {
public:
  explicit option_reader(file& source) : source_(source) {}

  options read() && {
    if (source_.glr) refuse(*source_.glr, "GLR", "convert the grammar alone, and see docs/glr.md");
    for (const directive& each : source_.directives) read(each);
    const bool has_variants = found_.values == value_style::variant;
    if (found_.cpp_skeleton.has_value() != has_variants)
      refuse(found_.cpp_skeleton.value_or(variant_offset_),
             has_variants ? "a variant without the C++ skeleton" : "the C++ skeleton without variants");
    if (!has_variants && c_refusal_) refuse(c_refusal_->offset, c_refusal_->text);
    return std::move(found_);
  }

private:
  file& source_;
  options found_;
  std::size_t variant_offset_ = 0;
  std::optional<remark> c_refusal_; ///< With variants, lrk's own errors take the place of these.
  std::set<std::string> warned_;

  void warn(const directive& about, const std::string& text) {
    if (warned_.insert(text).second) source_.warnings.push_back({about.offset, text});
  }
  void refuse_in_c(const directive& about, const std::string& what) {
    if (!c_refusal_) c_refusal_ = remark{about.offset, what};
  }

  static const word& last_argument(const directive& given, word_kind kind, const char* what) {
    if (given.arguments.empty() || given.arguments.back().kind != kind)
      throw syntax_error(given.offset, given.name + " needs " + what);
    return given.arguments.back();
  }
  static const word& code_of(const directive& given) {
    return last_argument(given, word_kind::code, "code in braces");
  }
  static piece inside(const word& code, std::size_t bracket = 1) {
    return {code.offset + bracket, code.spelling.substr(bracket, code.spelling.size() - 2 * bracket)};
  }

  void read(const directive& given) {
    const std::string& name = given.name;
    if (name == "%{")
      found_.code[found_.union_members.empty() ? "before" : "after"].push_back(inside(given.arguments[0], 2));
    else if (name == "%code")
      read_code(given);
    else if (name == "%union")
      read_union(given);
    else if (name == "%initial-action")
      found_.initial_actions.push_back({code_of(given).offset, code_of(given).spelling});
    else if (is_among(name, {"%param", "%parse-param", "%lex-param"}))
      read_parameters(given);
    else if (name == "%define")
      define(given, given.arguments[0].text,
             given.arguments.size() == 1 ? "" : std::string(trimmed(given.arguments[1].text)));
    else if (name == "%language" || name == "%skeleton")
      read_skeleton(given);
    else if (name == "%name-prefix")
      found_.prefix = checked_prefix(given, last_argument(given, word_kind::string, "a string").text);
    else
      read_switch(given);
  }

  void read_switch(const directive& given) {
    const std::string& name = given.name;
    if (name == "%locations")
      found_.has_locations = true;
    else if (name == "%pure-parser")
      found_.is_pure = true;
    else if (name == "%error-verbose")
      found_.errors = "verbose";
    else if (name == "%yacc")
      found_.defines_macros = true;
    else if (name == "%debug")
      define(given, "parse.trace", "");
    else if (name == "%printer")
      warn(given, "the parser prints no trace, so each %printer is left out");
    else if (name == "%token-table")
      warn(given, "there is no table yytname");
    else if (name == "%?")
      refuse(given.offset, "a predicate");
    else if (name == "%verbose")
      warn(given, "no report is written; `lrk report` makes one");
    else if (is_among(name, {"%output", "%file-prefix", "%fixed-output-files"}) ||
             (is_among(name, {"%defines", "%header"}) && !given.arguments.empty()))
      warn(given, "only the command's options name the files");
    else if (!is_among(name, {"%type", "%destructor", // See symbol_table.hpp.
                              "%defines", "%header", "%no-lines", "%require"}))
      throw syntax_error(given.offset, name + " is not known");
  }

  void read_code(const directive& given) {
    const std::string place = given.arguments.size() > 1 ? given.arguments[0].text : "";
    if (!is_among(place, {"", "top", "requires", "provides"}))
      throw syntax_error(given.offset, "%code " + place + " is not known");
    found_.code[place].push_back(inside(code_of(given)));
  }

  void read_union(const directive& given) {
    found_.union_members.push_back(inside(code_of(given)));
    if (given.arguments.size() > 1) found_.union_name = given.arguments[0].text;
    found_.values = value_style::members;
  }

  /// As in Bison, the name is the last identifier.
  void read_parameters(const directive& given) {
    code_of(given);
    for (const word& each : given.arguments) {
      const std::string_view text = trimmed(each.text);
      std::string_view name;
      for (std::size_t at = 0, end = 0; at < text.size(); at = end) {
        end = host_code(text, 0, at).end_of_piece();
        if (is_identifier(text.substr(at, end - at))) name = text.substr(at, end - at);
      }
      if (each.kind != word_kind::code || name.empty())
        throw syntax_error(each.offset, "a parameter is declared in braces, with its name");
      const parameter added{std::string(text), std::string(name)};
      if (given.name != "%lex-param") found_.parse_parameters.push_back(added);
      if (given.name != "%parse-param") found_.lex_parameters.push_back(added);
    }
  }

  void read_skeleton(const directive& given) {
    const std::string& name = last_argument(given, word_kind::string, "a string").text;
    if (is_among(name, {"c++", "C++", "lalr1.cc"}))
      found_.cpp_skeleton = given.offset;
    else if (!is_among(name, {"c", "C", "yacc.c"}))
      refuse(given.offset, given.name + " " + name);
  }

  static std::string checked_prefix(const directive& given, const std::string& prefix) {
    if (!is_identifier(prefix)) throw syntax_error(given.offset, "a prefix must be an identifier");
    return prefix;
  }

  void define(const directive& given, std::string variable, const std::string& value) {
    std::replace(variable.begin(), variable.end(), '_', '-');
    const std::string whole = "%define " + variable + " " + value;
    if (variable.starts_with("api.") && define_interface(given, variable, value)) return;
    if (variable == "parse.error") {
      found_.errors = value;
      if (!is_among(value, {"simple", "verbose", "detailed"})) refuse_in_c(given, whole);
    } else if (variable == "parse.trace") {
      found_.traces = value != "false";
      if (found_.traces) warn(given, "the parser prints no trace, whatever yydebug is");
    } else if (variable == "parse.lac") {
      if (value != "none") refuse_in_c(given, whole);
    } else if (variable == "lr.type" || variable == "lr.default-reduction") {
      if (!is_among(value, {"lalr", "ielr", "most"})) refuse_in_c(given, whole);
    } else if (variable == "api.push-pull") {
      if (value != "pull") refuse(given.offset, whole, "convert the grammar alone, and see docs/streaming.md");
    } else if (is_among(variable,
                        {"api.namespace", "api.parser.class", "parser-class-name", "api.filename.type",
                         "api.location.file", "api.location.include", "api.token.constructor"})) {
      refuse_in_c(given, whole);
    } else if (!is_among(variable, {"lr.keep-unreachable-state", "parse.assert", "api.symbol.prefix"})) {
      throw syntax_error(given.offset, "the variable " + variable + " is not known");
    }
  }

  bool define_interface(const directive& given, const std::string& variable, const std::string& value) {
    if (variable == "api.pure") {
      found_.is_pure = value != "false";
      found_.is_fully_pure = value == "full";
    } else if (variable == "api.prefix")
      found_.prefix = found_.type_prefix = checked_prefix(given, value);
    else if (variable == "api.token.prefix")
      found_.token_prefix = value.empty() ? value : checked_prefix(given, value);
    else if (variable == "api.token.raw")
      found_.has_raw_tokens = value != "false";
    else if (variable == "api.header.include")
      found_.header_include = value;
    else if (variable == "api.location.type")
      found_.location_type = value;
    else if (variable == "api.value.union.name")
      found_.union_name = value;
    else if (variable == "api.value.automove")
      found_.moves_values = value != "false";
    else if (variable == "api.value.type")
      define_values(given, value);
    else
      return false;
    return true;
  }

  void define_values(const directive& given, const std::string& value) {
    if (given.arguments.back().kind == word_kind::code)
      found_.value_type = value;
    else if (value == "union")
      found_.values = value_style::by_types;
    else if (value == "variant") {
      found_.values = value_style::variant;
      variant_offset_ = given.offset;
    } else if (value != "union-directive")
      throw syntax_error(given.offset, "api.value.type is union, union-directive, variant or a type in braces");
  }
};

} // namespace lrk::tool::yacc
