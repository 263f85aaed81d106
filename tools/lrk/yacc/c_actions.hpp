// The actions of the C skeleton, as lambdas over `YYSTYPE`.
#pragma once

#include "conversion.hpp"

namespace lrk::tool::yacc {

class c_actions {
public:
  std::string functions; ///< The actions that must stand before the grammar.

  c_actions(const conversion& known, bool is_c) : known_(known), is_c_(is_c) {}

  /// As a template argument.
  std::string callable(piece code, scope seen) {
    // In C++, a `return` may be that of a lambda in the action. Any other then fails to compile.
    const bool may_nest = !is_c_ && has_lambda(code.text);
    std::string body = rewritten(code, seen, "yyval", "yyloc", !may_nest);
    if (has_word(code, {"break"}))
      body = "{ do " + body + " while (0); }"; // Bison's actions are in a `switch`.
    body = "(YY_ARGS) " + known_.lines.placed(code.offset, body);
    // Only in a function can an `extern` have C's linkage.
    if (!known_.stands_apart(code) && !has_word(code, {"extern"})) return "([]" + body + ")";
    const std::string name = "yy_action_" + std::to_string(++function_count_);
    functions += "static void " + name + body + "\n\n";
    return name;
  }

  std::string initial_action(piece code) const {
    return known_.lines.placed(code.offset, rewritten(code, {}, "yylval", "yylloc", false));
  }

private:
  const conversion& known_;
  bool is_c_;
  int function_count_ = 0;

  static bool has_lambda(std::string_view code) {
    for (std::size_t at = code.find(']'); at != std::string_view::npos; at = code.find(']', at + 1))
      if (const std::size_t next = code.find_first_not_of(" \t\n", at + 1);
          next != std::string_view::npos && (code[next] == '(' || code[next] == '{'))
        return true;
    return false;
  }

  std::string rewritten(piece code, scope seen, const char* value, const char* location, bool returns) const {
    const auto for_reference = [&](const reference& found) -> std::string {
      const std::string index =
          std::to_string(found.position.value_or(0) - (seen.is_mid_rule() ? seen.symbols_before : 0));
      if (found.is_location) return found.position ? "yy.at(" + index + ")" : location;
      return member_of(found.position ? "yy[" + index + "]" : value, found, seen.written != nullptr);
    };
    return reference_reader(known_.source(), code, seen).rewrite(for_reference, [&](piece found) {
      if (seen.own < 0 && is_among(found.text, {"YYACCEPT", "YYABORT"})) // The parse has not begun.
        return std::string_view(found.text == "YYABORT" ? "return 1" : "return 0");
      return returns && found.text == "return" ? "return yy.result =" : found.text;
    });
  }

  std::string member_of(const std::string& whole, const reference& found, bool needs_tag) const {
    if (!found.tag.empty())
      return known_.chosen.values == value_style::by_types ? "(*(" + found.tag + "*)&" + whole + ")"
                                                           : whole + "." + found.tag;
    if (found.symbol >= 0 && !known_.symbols[found.symbol].tag.empty())
      return whole + "." + known_.symbols[found.symbol].member;
    if (needs_tag && known_.symbols.has_tags)
      throw syntax_error(found.offset, "this value has no declared type");
    return whole;
  }
};

} // namespace lrk::tool::yacc
