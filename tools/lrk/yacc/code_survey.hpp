// What the user's code as a whole mentions and defines.
#pragma once

#include <set>

#include "user_code.hpp"

namespace lrk::tool::yacc {

/// The code of each `%destructor`, with its braces.
inline std::vector<piece> destructors_in(const file& source) {
  std::vector<piece> all;
  for (const directive& each : source.directives)
    if (each.name == "%destructor") all.push_back({each.arguments[0].offset, each.arguments[0].spelling});
  return all;
}

class code_survey {
public:
  std::map<std::string_view, std::size_t> words; ///< With the offset of a mention.
  std::map<std::string_view, piece> macros;      ///< With the line that defines each.
  std::set<std::string_view> variables;          ///< Those that are defined at file scope.
  bool has_statement_expressions = false;        ///< Then any action may, through a macro.
  /// One may jump to another, or define a macro for those after it. They must then stand together, in order.
  bool has_tied_actions = false;
  bool shows_cpp = false; ///< It has `::` or `extern "C"`, or includes a file without an extension.

  code_survey(const file& source, const options& chosen) {
    for (const auto& [place, pieces] : chosen.code)
      for (const piece each : pieces) add_variables(add(each));
    add_variables(add(source.epilogue));
    for (const std::vector<piece>& pieces :
         {chosen.initial_actions, chosen.union_members, destructors_in(source)})
      for (const piece each : pieces) add(each);
    for (const rule& each : source.rules)
      if (each.action) add_ties(add(each.action->code));
  }

private:
  /// Gives its tokens.
  std::vector<piece> add(piece code) {
    for_each_word(code, [&](piece found) {
      words.try_emplace(found.text, found.offset);
      const std::string_view rest = from(code, found.offset).text.substr(found.text.size(), 64);
      const std::string_view line = trimmed(rest.substr(0, rest.find('\n')));
      shows_cpp = shows_cpp || rest.starts_with("::") ||
                  (found.text == "extern" && line.starts_with("\"C\"")) ||
                  (found.text == "include" && line.starts_with('<') && line.find('>') < line.find('.'));
    });
    for (std::size_t at = code.text.find("({"); at != std::string_view::npos; at = code.text.find("({", at + 1))
      if (at == 0 || !detail::is_word_byte(code.text[at - 1])) // Otherwise it is an argument.
        has_statement_expressions = true;
    std::vector<piece> tokens = tokens_of(code);
    for (const piece each : tokens)
      if (const preprocessor_line line(each); line.keyword == "define") {
        macros.insert_or_assign(line.name, each);
        has_tied_actions = has_tied_actions || has_word(each, {"goto"});
      }
    return tokens;
  }

  void add_variables(const std::vector<piece>& tokens) {
    int depth = 0;
    bool is_definition = true;
    for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
      const std::string_view text = tokens[i].text;
      depth += is_among(text, {"{", "("}) ? 1 : is_among(text, {"}", ")"}) && depth > 0 ? -1 : 0;
      if (is_among(text, {";", "}"})) is_definition = true;
      if (is_among(text, {"extern", "typedef"})) is_definition = false;
      if (depth == 0 && is_definition && i != 0 && is_among(tokens[i + 1].text, {"=", ";", ","}) &&
          (tokens[i - 1].text == "," || is_identifier(tokens[i - 1].text)))
        variables.insert(text);
    }
  }

  void add_ties(const std::vector<piece>& tokens) {
    std::set<std::string_view> labels, targets;
    for (std::size_t i = 1; i < tokens.size(); ++i) {
      if (is_among(preprocessor_line(tokens[i]).keyword, {"define", "undef", "include"}))
        has_tied_actions = true;
      if (tokens[i].text == ":") labels.insert(tokens[i - 1].text);
      if (tokens[i - 1].text == "goto") targets.insert(tokens[i].text);
    }
    has_tied_actions = has_tied_actions || !std::ranges::includes(labels, targets);
  }
};

} // namespace lrk::tool::yacc
