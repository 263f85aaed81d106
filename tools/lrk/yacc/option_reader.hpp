// Reads the options of a program from the directives of its yacc file.
#pragma once

#include <charconv>

#include "definition_reader.hpp"
#include "user_code.hpp"

namespace lrk::tool::yacc {

class option_reader : definition_reader {
public:
  using definition_reader::definition_reader;

  /// `%name-prefix` outranks the `prefix` of the command line, and that outranks `api.prefix`.
  options read(const std::string& prefix) && {
    if (source_.glr) refuse(*source_.glr, "GLR", "convert the grammar alone, and see docs/glr.md");
    for (const directive& each : source_.directives) read(each);
    if (found_.prefix.empty()) found_.prefix = prefix.empty() ? found_.type_prefix : prefix;
    if (found_.namespaces.empty()) found_.namespaces = {found_.prefix};
    check_definitions();
    return std::move(found_);
  }

private:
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
      read_definition(given);
    else if (name == "%require")
      read_version(last_argument(given, word_kind::string, "a string").text);
    else if (name == "%language" || name == "%skeleton")
      read_skeleton(given);
    else if (name == "%name-prefix")
      found_.prefix = checked_name(given, last_argument(given, word_kind::string, "a string").text);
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
                              "%defines", "%header", "%no-lines"}))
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
      for_each_word({0, text}, [&](piece found) { name = found.text; });
      if (each.kind != word_kind::code || name.empty())
        throw syntax_error(each.offset, "a parameter is declared in braces, with its name");
      const bool may_end_in_comment = text.find("//") != std::string_view::npos;
      const parameter added{std::string(text) + (may_end_in_comment ? "\n" : ""), std::string(name),
                            static_cast<std::size_t>(name.data() - text.data())};
      if (given.name != "%lex-param") found_.parse_parameters.push_back(added);
      if (given.name != "%parse-param") found_.lex_parameters.push_back(added);
    }
  }

  void read_version(const std::string& text) {
    const char* const end = text.data() + text.size();
    std::pair<int, int> version;
    if (const char* const dot = std::from_chars(text.data(), end, version.first).ptr; dot != end)
      std::from_chars(dot + 1, end, version.second);
    if (version >= std::pair(3, 2)) found_.has_old_headers = false;
  }

  void read_skeleton(const directive& given) {
    const std::string& name = last_argument(given, word_kind::string, "a string").text;
    if (is_among(name, {"c++", "C++", "lalr1.cc"}))
      found_.is_class = true;
    else if (!is_among(name, {"c", "C", "yacc.c"}))
      refuse(given.offset, given.name + " " + name);
  }
};

} // namespace lrk::tool::yacc
