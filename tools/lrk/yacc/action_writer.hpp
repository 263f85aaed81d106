// The actions of a program: lambdas beside their rules where they can be, and else the cases of one `switch`.
#pragma once

#include "conversion.hpp"

namespace lrk::tool::yacc {

class action_writer {
public:
  std::string cases;

  action_writer(const conversion& known, bool numbers_all) : known_(known), numbers_all_(numbers_all) {}

  /// As a template argument; empty if the rule needs none. Throws `syntax_error`.
  std::string of_rule(const rule& acting) {
    const std::string& tag = known_.symbols[acting.lhs.symbol].tag;
    const bool makes_value = known_.chosen.has_variants() && !tag.empty();
    const std::string making = makes_value ? "yyval.emplace<" + tag + ">();\n    " : "";
    if (acting.action) return of_code(acting.action->code, scope_of(known_.source(), acting), making);
    if (!makes_value) return "";
    const bool passes = !acting.rhs.empty() && known_.symbols[acting.rhs[0].symbol].tag == tag;
    const std::string member = ".as<" + tag + ">()";
    const std::string code = passes ? making + "yyval" + member + " = " + moved("yyrhs[1]" + member) + ";"
                                    : std::string(trimmed(making));
    const auto [entry, is_new] = default_actions_.try_emplace(code);
    if (is_new) entry->second = add_case(code);
    return entry->second;
  }

  std::string of_destructor(piece code, int symbol) { return of_code(code, {symbol}, ""); }

  /// A statement of the parser's own function, in which `$$` and `@$` are those of the token that waits. The
  /// parse has not begun, so the macros that end it just return; `exhaustion` reports a lack of memory.
  std::string initial_action(piece code, const std::string& value, const std::string& location,
                             const std::string& exhaustion = "") const {
    std::vector<std::pair<std::string, std::string>> endings{{"YYACCEPT", "0"}, {"YYABORT", "1"}};
    if (!exhaustion.empty()) endings.emplace_back("YYNOMEM", "((void)" + exhaustion + ", 2)");
    std::set<std::string_view> redefined;
    std::string text;
    for (const auto& [name, returned] : endings) {
      if (!known_.asked.lines && !known_.code.words.contains(name)) continue;
      redefined.insert(name);
      text += filled("#define $name$ return $value$\n", {{"name", name}, {"value", returned}});
    }
    text += "  " + known_.lines.placed(code.offset, rewritten(code, {}, value, location)) + "\n";
    return without_macros(redefined, text);
  }

private:
  const conversion& known_;
  bool numbers_all_;
  int case_count_ = 0;
  std::map<std::string, std::string> default_actions_; ///< The number of each, by its code.

  std::string of_code(piece code, scope seen, const std::string& opening) {
    const std::string body = known_.lines.placed(code.offset, rewritten(code, seen, "yyval", "yyloc"));
    // Only in a function can an `extern` have C's linkage.
    if (numbers_all_ || known_.stands_apart(code) || has_word(code, {"extern"}))
      return add_case(opening + body);
    return "YY_BEGIN " + body + " YY_END";
  }

  std::string add_case(const std::string& code) {
    std::string number = std::to_string(++case_count_);
    cases += "  case " + number + ":\n    " + code + "\n    break;\n";
    return number;
  }

  std::string moved(const std::string& value) const {
    return known_.chosen.moves_values ? "std::move(" + value + ")" : value;
  }

  std::string rewritten(piece code, scope seen, const std::string& value, const std::string& location) const {
    const auto for_reference = [&](const reference& found) {
      const std::string index =
          "[" + std::to_string(found.position.value_or(0) - (seen.is_mid_rule() ? seen.symbols_before : 0)) +
          "]";
      if (found.is_location) return found.position ? "yyrhsloc" + index : location;
      const bool needs_tag = seen.written != nullptr;
      return found.position ? moved(member_of("yyrhs" + index, found, needs_tag))
                            : member_of(value, found, needs_tag);
    };
    return reference_reader(known_.source(), code, seen).rewrite(for_reference, [](piece found) {
      return found.text;
    });
  }

  std::string member_of(const std::string& whole, const reference& found, bool needs_tag) const {
    const bool is_declared = found.tag.empty() && found.symbol >= 0;
    const std::string& tag = is_declared ? known_.symbols[found.symbol].tag : found.tag;
    if (tag.empty()) {
      if (needs_tag && known_.symbols.has_tags)
        throw syntax_error(found.offset, "this value has no declared type");
      return whole;
    }
    if (known_.chosen.has_variants()) return whole + ".as<" + tag + ">()";
    if (is_declared) return whole + "." + known_.symbols[found.symbol].member;
    return known_.chosen.values == value_style::by_types ? "(*(" + tag + "*)&" + whole + ")"
                                                         : whole + "." + tag;
  }
};

} // namespace lrk::tool::yacc
