// The grammar type of a program, and the macros that its actions use, in either skeleton.
#pragma once

#include "action_writer.hpp"
#include "interface_writer.hpp"
#include "prologue_writer.hpp"

namespace lrk::tool::yacc {

class grammar_writer {
  const conversion& known_;
  std::set<std::string_view> clashes_ = clashing_macros();

public:
  /// Where macros are set aside for the grammar, no action can stand in it.
  action_writer actions{known_, known_.chosen.is_class || known_.code.has_tied_actions || !clashes_.empty()};
  std::string heading; ///< The comments that belong to no declaration.
  std::string type;

  /// `token_scope` qualifies the names of tokens. Throws `syntax_error` for a fault in an action.
  grammar_writer(const conversion& known, const std::vector<std::string>& settings,
                 const std::string& token_scope)
      : known_(known) {
    declaration_list list;
    for (const std::string& each : settings) list.add(each);
    if (known.chosen.corrects_lookahead) list.add("lrk::yacc::lac");
    add_tokens(list, token_scope);
    known.add_levels(list);
    add_destructors(list);
    known.add_rules(list, [&](const rule& each) { return actions.of_rule(each); });
    heading = known.place_comments(list);
    type = without_macros(clashes_, list.as_type(known.type_name())) + "\n";
  }

  /// What an action takes from the parser, as `lrk::yacc::parse` passes it.
  std::vector<parameter> stack_parameters(const std::string& value, const std::string& location,
                                          const std::string& status) const {
    std::vector<parameter> all;
    all.push_back(maybe_unused_parameter(value + "&", "yyval"));
    all.push_back(maybe_unused_parameter(value + "*", "yyrhs"));
    all.push_back(maybe_unused_parameter("int&", status));
    if (known_.chosen.has_locations) {
      all.push_back(maybe_unused_parameter(location + "&", "yyloc"));
      all.push_back(maybe_unused_parameter(location + "*", "yyrhsloc"));
    }
    return all;
  }

  /// Those that both skeletons have. `status` counts the tokens to shift before an error is reported again.
  std::string macros(const std::string& status) const {
    return filled(R"(#define YYACCEPT return lrk::yacc::ending::accepted
#define YYABORT return lrk::yacc::ending::aborted
#define YYERROR return lrk::yacc::ending::rejected
#define YYRECOVERING() ($status$ != 0)
#define yyerrok ($status$ = 0)
)",
                  {{"status", status}});
  }
  std::string legend() const {
    return "// In an action, yyrhs[n] is $n and yyval is $$" +
           known_.if_located("; yyrhsloc[n] is @n and yyloc is @$") + ".\n";
  }

private:
  /// A project's headers are not read, so output that takes no risk sets aside the likeliest words too.
  std::set<std::string_view> clashing_macros() const {
    std::set<std::string_view> names;
    if (known_.asked.lines) names = {"expect", "grammar", "left", "method", "right", "rule", "start", "token"};
    for (const std::string_view name : {"bytes", "destructor", "expect", "grammar", "left", "method",
                                        "nonassoc", "precedence", "right", "rule", "start", "token"}) {
      const auto is_named = [&](int token) { return known_.symbols[token].enumerator == name; };
      if (known_.code.macros.contains(name) ||
          (known_.chosen.defines_macros && std::ranges::any_of(known_.symbols.tokens, is_named)))
        names.insert(name);
    }
    return names;
  }

  void add_tokens(declaration_list& list, const std::string& token_scope) const {
    std::set<std::string> declared;
    int highest = 0;
    for (const int token : known_.symbols.tokens) {
      const symbol_facts& facts = known_.symbols[token];
      const std::string &name = known_.spelling(token), enumerator = interface_writer(known_).enumerator(token);
      const bool is_plain_character = name.size() == 3 && name == facts.label && name[0] == '\'';
      const std::string code = !enumerator.empty()  ? token_scope + enumerator
                               : is_plain_character ? name
                                                    : std::to_string(facts.code);
      list.add("lrk::yacc::token<" + cpp_string(name) + ", " + code +
                   (facts.label == name ? "" : ", " + cpp_string(facts.label)) + ">",
               known_.place_of_token(token));
      declared.insert(name);
      highest = std::max(highest, facts.code);
    }
    for (const plain_grammar::token& added : known_.result.grammar.tokens) // Only for `%prec`.
      if (!declared.contains(added.name.spelling))
        list.add("lrk::yacc::token<" + cpp_string(added.name.spelling) + ", " + std::to_string(highest + 1) +
                 ", \"invalid token\">");
  }

  /// The symbols of one type share an action, unless that has a `static`, of which each has its own.
  void add_destructors(declaration_list& list) {
    std::vector<bool> is_kept(static_cast<std::size_t>(known_.symbols.size()));
    for (const int token : known_.symbols.tokens) is_kept[token] = true;
    for (const rule& each : known_.source().rules)
      for (const mention named : each.rhs) is_kept[named.symbol] = true;
    std::map<std::pair<std::size_t, std::string>, std::vector<int>> groups;
    for (int s = 0; s < known_.symbols.size(); ++s)
      if (const std::optional<piece> code = is_kept[s] ? known_.symbols.destructor_of(s) : std::nullopt)
        groups[{code->offset, has_word(*code, {"static"}) ? known_.spelling(s) : known_.symbols[s].tag}]
            .push_back(s);
    list.add_gap();
    for (const auto& [key, members] : groups) {
      const piece code = *known_.symbols.destructor_of(members[0]);
      std::string text = "lrk::yacc::destructor<" + actions.of_destructor(code, members[0]);
      for (const int each : members) text += ", " + cpp_string(known_.spelling(each));
      list.add(text + ">", code.offset, code.offset + code.text.size());
    }
  }
};

} // namespace lrk::tool::yacc
