// The source of a program for Bison's C skeleton.
#pragma once

#include "c_actions.hpp"
#include "interface_writer.hpp"

namespace lrk::tool::yacc {

class c_writer {
public:
  c_writer(const conversion& known, bool is_c)
      : known_(known), chosen_(known.chosen), interface_(known), actions_(known, is_c), is_c_(is_c) {}

  /// Throws `syntax_error` for a fault in an action.
  std::string source(const std::vector<std::string>& settings, const std::string& notes) {
    const line_marks& lines = known_.lines;
    declaration_list list;
    for (const std::string& each : settings) list.add(each);
    add_tokens(list);
    known_.add_levels(list);
    add_destructors(list);
    known_.add_rules(list, [&](const rule& each) {
      return each.action ? actions_.callable(each.action->code, scope_of(known_.source(), each)) : "";
    });
    const std::string heading = known_.place_comments(list);
    return heading + notes + "\n" + with_linkage(lines.block(chosen_, "top")) + "#include <lrk/yacc.hpp>\n\n" +
           renamings() +
           with_linkage(lines.block(chosen_, "before") + interface() + lines.block(chosen_, "after") +
                        lines.block(chosen_, "") + globals()) +
           macros() + with_linkage(actions_.functions) + list.as_type(known_.type_name()) + "\n" +
           parse_function() + "\n" + with_linkage(lines.block({known_.source().epilogue}));
  }

  /// The name by which the source includes it.
  std::string header_name() const {
    const std::string& path = known_.asked.header;
    return path.substr(path.find_last_of("/\\") + 1);
  }
  std::string header() const { return interface_.header(header_name()); }

private:
  const conversion& known_;
  const options& chosen_;
  interface_writer interface_;
  c_actions actions_;
  bool is_c_;

  std::string with_linkage(const std::string& code) const {
    return !is_c_ || trimmed(code).empty() ? code : "extern \"C\" {\n\n" + code + "} // extern \"C\"\n\n";
  }
  std::string if_located(const std::string& text) const { return chosen_.has_locations ? text : ""; }

  std::string renamings() const {
    std::string text;
    const auto rename = [&](const std::string& usual, const std::string& name) {
      if (name != usual) text += "#define " + usual + " " + name + "\n";
    };
    for (const std::string name : {"parse", "lex", "error", "debug", "nerrs", "lval", "char", "lloc"})
      if (!chosen_.is_pure || !is_among(name, {"lval", "char", "lloc"}))
        rename("yy" + name, chosen_.prefix + name);
    rename("YYSTYPE", in_capitals(chosen_.type_prefix) + "STYPE");
    rename("YYLTYPE", in_capitals(chosen_.type_prefix) + "LTYPE");
    return text.empty() ? text : text + "\n";
  }

  std::string interface() const {
    if (known_.asked.header.empty()) return interface_.text();
    return "#include " + (chosen_.header_include.empty() ? '"' + header_name() + '"' : chosen_.header_include) +
           "\n\n";
  }

  std::string variables(const std::string& indent) const {
    const std::string location = indent + "YYLTYPE yylloc";
    return indent + "int yychar, yynerrs = 0;\n" + indent + "YYSTYPE yylval{};\n" +
           if_located("#if " + in_capitals(chosen_.type_prefix) + "LTYPE_IS_TRIVIAL + 0\n" + location +
                      "{1, 1, 1, 1};\n#else\n" + location + "{};\n#endif\n");
  }
  std::string globals() const {
    return "#if " + in_capitals(chosen_.type_prefix) + "DEBUG\nint yydebug;\n#endif\n" +
           (chosen_.is_pure ? "" : variables("")) + "\n";
  }

  std::string types() const { return "<YYSTYPE" + if_located(", YYLTYPE") + ">"; }

  /// What an action takes after `yy`: each as it is declared, and as it is passed.
  std::pair<std::vector<std::string>, std::vector<std::string>> action_parameters() const {
    std::vector<std::string> declared, passed;
    const auto add = [&](const std::string& type, const std::string& name, const std::string& argument = "") {
      declared.push_back("[[maybe_unused]] " + type + " " + name);
      passed.push_back(argument.empty() ? name : argument);
    };
    add("lrk::yacc::reduction" + types() + "&", "yy");
    add("YYSTYPE&", "yyval", "yy.value");
    if (chosen_.has_locations) add("YYLTYPE&", "yyloc", "yy.location");
    if (chosen_.is_pure) {
      add("int&", "yychar");
      add("int&", "yynerrs");
      add("YYSTYPE&", "yylval");
    }
    if (chosen_.is_pure && chosen_.has_locations) add("YYLTYPE&", "yylloc");
    for (std::size_t i = 0; i < chosen_.parse_parameters.size(); ++i)
      add("lrk::yacc::parameter<decltype(yyparse), " + std::to_string(i) + ">",
          chosen_.parse_parameters[i].name);
    return {declared, passed};
  }

  std::string error_call(const std::string& message) const {
    std::vector<std::string> arguments;
    if (chosen_.has_locations &&
        (chosen_.is_fully_pure || (chosen_.is_pure && !chosen_.parse_parameters.empty())))
      arguments.emplace_back("&yylloc");
    for (const parameter& each : chosen_.parse_parameters) arguments.push_back(each.name);
    arguments.push_back(message);
    return "yyerror(" + joined(arguments) + ")";
  }
  std::string lex_call() const {
    std::vector<std::string> arguments;
    if (chosen_.is_pure) arguments.push_back("&yylval" + if_located(", &yylloc"));
    for (const parameter& each : chosen_.lex_parameters) arguments.push_back(each.name);
    return "yylex(" + joined(arguments) + ")";
  }

  std::string macros() const {
    return R"(#ifndef YYMAXDEPTH
#define YYMAXDEPTH 10000
#endif
)" + if_located(R"(#define YYRHSLOC(parts, k) ((parts)[k])
#ifndef YYLLOC_DEFAULT
#define YYLLOC_DEFAULT(whole, parts, count) lrk::yacc::span_lines(whole, parts, count)
#endif
#ifndef YYLOCATION_PRINT
#define YYLOCATION_PRINT lrk::yacc::print_lines
#endif
)") + R"(#define YYACCEPT return yy.end_as(lrk::yacc::ending::accepted)
#define YYABORT return yy.end_as(lrk::yacc::ending::aborted)
#define YYERROR return yy.end_as(lrk::yacc::ending::rejected)
#define YYNOMEM return yy.end_as(lrk::yacc::ending::exhausted)
#define YYRECOVERING() (yyerrstatus != 0)
#define yyerrstatus yy.quiet_shifts
#define yyerrok (yyerrstatus = 0)
#define yyclearin (yychar = lrk::yacc::empty)
#define YYBACKUP(code, value) \
  return yychar == lrk::yacc::empty \
      ? (yychar = (code), yylval = (value), yy.end_as(lrk::yacc::ending::backed_up)) \
      : ((void))" +
           error_call("\"syntax error: cannot back up\"") + R"(, yy.end_as(lrk::yacc::ending::rejected))

// In an action, yy[n] is $n and yyval is $$)" +
           if_located("; yy.at(n) is @n and yyloc is @$") + ".\n#define YY_ARGS \\\n  " +
           joined(action_parameters().first, ", \\\n  ") + "\n\n";
  }

  void add_tokens(declaration_list& list) const {
    std::set<std::string> declared;
    int highest = 0;
    for (const int token : known_.symbols.tokens) {
      const symbol_facts& facts = known_.symbols[token];
      const std::string &name = known_.spelling(token), enumerator = interface_.enumerator(token);
      const bool is_plain_character = name.size() == 3 && name == facts.label && name[0] == '\'';
      const std::string code = !enumerator.empty()  ? enumerator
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

  /// The symbols of one type share an action.
  void add_destructors(declaration_list& list) {
    std::vector<bool> is_kept(static_cast<std::size_t>(known_.symbols.size()));
    for (const int token : known_.symbols.tokens) is_kept[token] = true;
    for (const rule& each : known_.source().rules)
      for (const mention named : each.rhs) is_kept[named.symbol] = true;
    std::map<std::pair<std::size_t, std::string>, std::vector<int>> groups;
    for (int s = 0; s < known_.symbols.size(); ++s)
      if (const std::optional<piece> code = is_kept[s] ? known_.symbols.destructor_of(s) : std::nullopt)
        groups[{code->offset, known_.symbols[s].tag}].push_back(s);
    list.add_gap();
    for (const auto& [key, members] : groups) {
      const piece code = *known_.symbols.destructor_of(members[0]);
      std::string text = "lrk::yacc::destructor<" + actions_.callable(code, {members[0]});
      for (const int each : members) text += ", " + cpp_string(known_.spelling(each));
      list.add(text + ">", code.offset, code.offset + code.text.size());
    }
  }

  std::string parse_function() const {
    std::string text = "int yyparse(" + interface_.parameters() + ") {\n" +
                       (chosen_.is_pure ? variables("  ") : "") + "  yychar = lrk::yacc::empty;\n";
    for (const piece each : chosen_.initial_actions) text += "  " + actions_.initial_action(each) + "\n";
    return text + "  return lrk::yacc::parse<" + known_.type_name() + ">(\n      {YYMAXDEPTH, " +
           (chosen_.errors == "simple" ? "false" : "true") + "},\n      [&] { return lrk::yacc::variables" +
           types() + "{yychar, yynerrs, yylval" + if_located(", &yylloc") +
           "}; },\n      [&]() -> int { return " + lex_call() + "; },\n      [&](const char* yymsg) { " +
           error_call("yymsg") + "; },\n      [&](auto yyaction, auto& yy) -> void { return yyaction(" +
           joined(action_parameters().second) + "); }" +
           if_located(
               ",\n      [&](YYLTYPE& yyloc, YYLTYPE* yyparts, int yycount) { YYLLOC_DEFAULT(yyloc, yyparts, "
               "yycount); }") +
           ");\n}\n";
  }
};

} // namespace lrk::tool::yacc
