// A file for Bison's C++ skeleton with variants as an ordinary grammar type, with typed actions.
#pragma once

#include "conversion.hpp"

namespace lrk::tool::yacc {

class typed_writer {
public:
  explicit typed_writer(const conversion& known) : known_(known), chosen_(known.chosen) {}

  /// Throws `syntax_error` for what has no typed form.
  std::string source(const std::vector<std::string>& settings, const std::string& notes) const {
    if (!chosen_.initial_actions.empty())
      refuse_typed(chosen_.initial_actions[0].offset, "%initial-action", "move it before the call");
    declaration_list list;
    for (const std::string& each : settings) list.add(each);
    add_symbols(list);
    known_.add_levels(list);
    std::string apart;
    int count = 0;
    known_.add_rules(list, [&](const rule& each) -> std::string {
      const std::string code = lambda(each);
      if (!each.action || !known_.stands_apart(each.action->code))
        return code.empty() ? code : "(" + code + ")";
      const std::string name = "yy_action_" + std::to_string(++count);
      apart += "constexpr auto " + name + " = " + code + ";\n\n";
      return name;
    });
    std::string text =
        known_.place_comments(list) + notes + "\n" + known_.block_at("top") + "#include <lrk/tokens.hpp>\n\n";
    for (const char* const place : {"before", "requires", "provides", "after", ""})
      text += known_.block_at(place);
    return text + context() + apart + list.as_type(known_.type_name()) + "\n" +
           known_.block({known_.source().epilogue});
  }

  /// What the user has yet to write.
  static std::vector<std::string> glue(const options& chosen, const std::string& name) {
    std::vector<std::string> all{
        "there is no parser class: call lrk::parse_tokens<" + name + ">(tokens" +
            (chosen.parse_parameters.empty() ? "" : ", yy_context{...}") +
            "), and print the errors of its result",
        "yylex is not called: give the tokens patterns, or pass its tokens as a range (docs/streaming.md)"};
    all.emplace_back("errors are lrk's: YYERROR reports one, and they are reported again after one token");
    if (chosen.has_locations)
      all.emplace_back("a location is now a lrk::span of bytes, and cannot be assigned");
    return all;
  }

private:
  const conversion& known_;
  const options& chosen_;

  [[noreturn]] static void refuse_typed(std::size_t offset, const std::string& what,
                                        const std::string& advice) {
    throw syntax_error(offset, what + " has no typed form; " + advice + ", or convert with --to program");
  }

  /// A `return` would give `$$` and no longer end the parse. A macro cannot be rewritten for each action.
  void refuse_hidden_endings(piece code) const {
    for (const piece each : outside_lambdas(code)) {
      if (each.text == "return") refuse_typed(each.offset, "return", "write YYABORT");
      if (ends_action(each.text))
        refuse_typed(each.offset, "a macro that ends the action", "write its code out");
    }
  }
  bool ends_action(std::string_view name) const {
    std::set<std::string_view> seen;
    bool found = false;
    for (std::vector<std::string_view> waiting{name}; !waiting.empty() && !found;) {
      const auto macro = known_.code.macros.find(waiting.back());
      waiting.pop_back();
      if (macro == known_.code.macros.end() || !seen.insert(macro->first).second) continue;
      found = has_word(macro->second, {"return", "YYACCEPT", "YYABORT", "YYERROR"});
      for_each_word(macro->second, [&](piece each) { waiting.push_back(each.text); });
    }
    return found;
  }

  const std::string& tag_of(int symbol) const { return known_.symbols[symbol].tag; }

  std::string context() const {
    if (chosen_.parse_parameters.empty()) return "";
    std::string text = "struct yy_context {\n";
    for (const parameter& each : chosen_.parse_parameters) text += "  " + each.declaration + ";\n";
    return text + "};\n\n";
  }

  void add_symbols(declaration_list& list) const {
    std::map<std::string, int> by_spelling;
    for (int s = 0; s < known_.symbols.size(); ++s) {
      if (known_.spelling(s).starts_with('\'') && !tag_of(s).empty())
        refuse_typed(known_.symbols[s].place, "a literal with a type", "give the token a name");
      by_spelling.emplace(known_.spelling(s), s);
    }
    const auto type = [&](const std::string& name) {
      const auto found = by_spelling.find(name);
      const bool is_typed = found != by_spelling.end() && !tag_of(found->second).empty();
      return "lrk::type<" + cpp_string(name) + ", " + (is_typed ? tag_of(found->second) : "void") + ">";
    };
    for (const auto& [name, display] : known_.result.grammar.tokens)
      list.add("lrk::token<" + cpp_string(name.spelling) + ">, " + type(name.spelling) +
                   (display.empty()
                        ? ""
                        : ", lrk::display<" + cpp_string(name.spelling) + ", " + cpp_string(display) + ">"),
               name.origin);
    std::set<int> typed;
    for (const rule& each : known_.source().rules)
      if (typed.insert(each.lhs.symbol).second) list.add(type(known_.spelling(each.lhs.symbol)));
  }

  std::string lambda(const rule& acting) const {
    const std::string& tag = tag_of(acting.lhs.symbol);
    if (!acting.action && tag.empty()) return "";
    std::vector<std::string> parameters;
    for (std::size_t i = 0; i < acting.rhs.size(); ++i)
      if (const std::string& type = tag_of(acting.rhs[i].symbol); !type.empty())
        parameters.push_back("[[maybe_unused]] " + type + " yy" + std::to_string(i + 1));
    if (acting.action) return lambda_with(acting, std::move(parameters));
    const bool passes = !acting.rhs.empty() && tag_of(acting.rhs[0].symbol) == tag;
    if (passes && parameters.size() == 1) return "";
    return "[](" + joined(parameters) + ") -> " + tag + (passes ? " { return yy1; }" : " { return {}; }");
  }

  std::string lambda_with(const rule& acting, std::vector<std::string> parameters) const {
    const piece code = acting.action->code;
    const scope seen = scope_of(known_.source(), acting);
    refuse_hidden_endings(code);
    bool locates = false;
    const std::string body = reference_reader(known_.source(), code, seen)
                                 .rewrite(
                                     [&](const reference& found) {
                                       locates |= found.is_location;
                                       return named(found, seen);
                                     },
                                     replaced);
    std::string opening;
    for (const parameter& each : chosen_.parse_parameters)
      if (has_word(code, {each.name}))
        opening += "[[maybe_unused]] auto& " + each.name + " = yy." + each.name + "; ";
    if (locates) parameters.insert(parameters.begin(), "lrk::locations yyat");
    if (!opening.empty()) parameters.insert(parameters.begin(), "yy_context& yy");
    const std::string& tag = tag_of(acting.lhs.symbol);
    const bool can_fail = has_word(code, {"YYERROR", "YYABORT"});
    const std::string type = tag.empty() ? "void" : tag;
    if (!tag.empty()) opening += tag + " yyval{}; ";
    return "[](" + joined(parameters) + ") -> " + (can_fail ? "lrk::outcome<" + type + ">" : type) +
           " {\n      " + opening + known_.lines.placed(code.offset, body) +
           (!tag.empty() ? " return yyval;"
            : can_fail   ? " return {};"
                         : "") +
           " }";
  }

  std::string named(const reference& found, scope seen) const {
    if (found.position && (*found.position <= 0 || seen.is_mid_rule()))
      refuse_typed(found.offset, "a symbol outside the action's own rule", "pass it in the context");
    if (found.is_location)
      return found.position ? "yyat[" + std::to_string(*found.position - 1) + "]" : "yyat.rule()";
    if (tag_of(found.symbol).empty() || (!found.tag.empty() && found.tag != tag_of(found.symbol)))
      throw syntax_error(found.offset, "with variants, a value has the type that is declared for its symbol");
    if (!found.position) return "yyval";
    const std::string name = "yy" + std::to_string(*found.position);
    return chosen_.moves_values ? "std::move(" + name + ")" : name;
  }

  static std::string_view replaced(piece found) {
    if (is_among(found.text, {"YYACCEPT", "yyclearin", "YYRECOVERING", "yyla", "yynerrs_", "syntax_error"}))
      refuse_typed(found.offset, std::string(found.text), "see docs/actions.md");
    return found.text == "YYERROR"   ? "return lrk::reject(\"syntax error\")"
           : found.text == "YYABORT" ? "return lrk::fail(\"the parse was aborted\")"
           : found.text == "yyerrok" ? "static_cast<void>(0)" // Errors are reported again after one token.
                                     : found.text;
  }
};

} // namespace lrk::tool::yacc
