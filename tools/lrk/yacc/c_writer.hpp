// The files of a program for Bison's C skeleton.
#pragma once

#include "grammar_writer.hpp"
#include "helper_macros.hpp"
#include "program.hpp"

namespace lrk::tool::yacc {

class c_writer {
public:
  /// Throws `syntax_error` for a fault in an action.
  c_writer(const conversion& known, const std::vector<std::string>& settings)
      : known_(known), chosen_(known.chosen), interface_(known), grammar_(known, with_back_end(settings), "") {}

  program_files files(const std::string& notes) const {
    const std::string& header = known_.asked.header;
    program_files written;
    written.source =
        grammar_.heading + notes + "\n" + identity() +
        prologue_writer(known_).text(renamings(),
                                     early_c_macros(known_) + interface_.in_source(interface_.text())) +
        known_.with_linkage(globals()) + macros() + known_.with_linkage(numbered_actions()) + grammar_.type +
        parse_function() + "\n" + known_.with_linkage(known_.block({known_.source().epilogue}));
    if (!header.empty())
      written.headers.push_back({header, guarded(chosen_.prefix + "_" + file_name(header), interface_.text())});
    return written;
  }

private:
  const conversion& known_;
  const options& chosen_;
  interface_writer interface_;
  grammar_writer grammar_;

  static std::vector<std::string> with_back_end(std::vector<std::string> settings) {
    settings.emplace_back("lrk::back_end<YY_BACK_END>");
    return settings;
  }
  std::string upper(const char* suffix) const { return in_capitals(chosen_.type_prefix) + suffix; }

  /// By these, code tells Bison from other yaccs.
  std::string identity() const {
    return filled(R"(#define YYBISON 30802
#define YYBISON_VERSION "3.8.2"
#define YYSKELETON_NAME "yacc.c"
#define YYPURE $purity$
#define YYPUSH 0
#define YYPULL 1

)",
                  {{"purity", chosen_.is_fully_pure ? "2"
                              : chosen_.is_pure     ? "1"
                                                    : "0"}});
  }

  std::string renamings() const {
    std::string text;
    const auto rename = [&](const std::string& usual, const std::string& name) {
      if (name != usual) text += "#define " + usual + " " + name + "\n";
    };
    for (const std::string name : {"parse", "lex", "error", "debug", "nerrs", "lval", "char", "lloc"})
      if (!chosen_.is_pure || !is_among(name, {"lval", "char", "lloc"}))
        rename("yy" + name, chosen_.prefix + name);
    rename("YYSTYPE", upper("STYPE"));
    rename("YYLTYPE", upper("LTYPE"));
    return text.empty() ? text : text + "\n";
  }

  /// C lets the user's code define a global that Bison defines too; C++ does not.
  std::string variable(const std::string& type, const std::string& name, const std::string& value,
                       bool is_global) const {
    const std::set<std::string_view>& defined = known_.code.variables;
    if (is_global && (defined.contains("yy" + name) || defined.contains(chosen_.prefix + name)))
      return "extern " + type + " yy" + name + ";\n";
    return (is_global ? "" : "  ") + type + " yy" + name + "{" + value + "};\n";
  }
  std::string variables(bool are_global) const {
    return variable("int", "char", "", are_global) + variable("int", "nerrs", "", are_global) +
           variable("YYSTYPE", "lval", "", are_global) +
           known_.if_located("#if defined " + upper("LTYPE_IS_TRIVIAL") + " && " + upper("LTYPE_IS_TRIVIAL\n") +
                             variable("YYLTYPE", "lloc", "1, 1, 1, 1", are_global) + "#else\n" +
                             variable("YYLTYPE", "lloc", "", are_global) + "#endif\n");
  }
  std::string globals() const {
    return "#if " + upper("DEBUG\n") + variable("int", "debug", "", true) + "#endif\n" +
           (chosen_.is_pure ? "" : variables(true)) + "\n";
  }

  std::vector<parameter> stack_parameters() const {
    return grammar_.stack_parameters("YYSTYPE", "YYLTYPE", "yyerrstatus");
  }
  /// The `name` of each is the argument that is passed for it.
  std::vector<parameter> action_parameters() const {
    std::vector<parameter> all = stack_parameters();
    if (chosen_.is_pure) {
      all.push_back(maybe_unused_parameter("int&", "yychar"));
      all.push_back(maybe_unused_parameter("int&", "yynerrs"));
      all.push_back(maybe_unused_parameter("YYSTYPE&", "yylval"));
      if (chosen_.has_locations) all.push_back(maybe_unused_parameter("YYLTYPE&", "yylloc"));
    }
    for (std::size_t i = 0; i < chosen_.parse_parameters.size(); ++i) {
      const std::string type = "lrk::yacc::parameter<yy_parse_type, " + std::to_string(i) + ">";
      all.push_back(maybe_unused_parameter(type, chosen_.parse_parameters[i].name));
      // The type of a function does not tell whether a parameter is itself const.
      all.back().name = "const_cast<" + type + ">(" + all.back().name + ")";
    }
    return all;
  }

  std::string error_call(const std::string& message) const {
    const bool takes_location =
        chosen_.has_locations &&
        (chosen_.is_fully_pure || (chosen_.is_pure && !chosen_.parse_parameters.empty()));
    return "yyerror(" + listed({takes_location ? "&yylloc" : "", names_of(chosen_.parse_parameters), message}) +
           ")";
  }
  std::string lex_call() const {
    const std::string own = chosen_.is_pure ? "&yylval" + known_.if_located(", &yylloc") : "";
    return "yylex(" + listed({own, names_of(chosen_.lex_parameters)}) + ")";
  }

  std::string macros() const {
    const std::string locating =
        "#define YYRHSLOC(parts, k) ((parts)[k])\n" +
        unless_defined({"YYLLOC_DEFAULT", "(whole, parts, count) lrk::yacc::span_lines(whole, parts, count)"});
    const std::string error_code = " " + interface_.built_in("UNDEF");
    return unless_defined({"YYINITDEPTH", " 200"}) + unless_defined({"YYMAXDEPTH", " 10000"}) +
           unless_defined(
               {"YY_BACK_END", " lrk::table_driven // lrk::tuned is often faster, and much larger."}) +
           known_.if_located(locating) + late_c_macros(known_) +
           wanted_macros(known_, {{"YYERRCODE", error_code}}) + grammar_.macros("yyerrstatus") +
           filled(R"(#define YYNOMEM return lrk::yacc::ending::exhausted
#define yyclearin (yychar = $empty$)
#define YYBACKUP(code, value) \
  return yychar == $empty$ \
      ? (yychar = (code), yylval = (value), lrk::yacc::ending::backed_up) \
      : ((void)$complaint$, lrk::yacc::ending::rejected)

$signature$$legend$#define YY_ARGS \
  $parameters$
#define YY_BEGIN ([](YY_ARGS) -> lrk::yacc::action_end { do
#define YY_END while (false); return lrk::yacc::ending::goes_on; })

)",
                  {{"empty", interface_.built_in("EMPTY")},
                   {"complaint", error_call("\"syntax error: cannot back up\"")},
                   {"signature", chosen_.parse_parameters.empty()
                                     ? ""
                                     : "typedef int yy_parse_type(" + interface_.parameters() + ");\n"},
                   {"legend", grammar_.legend()},
                   {"parameters", declarations_of(action_parameters(), ", \\\n  ")}});
  }

  std::string numbered_actions() const {
    if (grammar_.actions.cases.empty()) return "";
    return "static lrk::yacc::action_end yy_numbered_action(int yyaction, YY_ARGS) {\n  switch (yyaction) {\n" +
           grammar_.actions.cases + "  default: break;\n  }\n  return lrk::yacc::ending::goes_on;\n}\n\n";
  }

  std::string action_call() const {
    const std::string arguments = names_of(action_parameters());
    std::string of_lambda = "return yyaction(" + arguments + ");";
    if (grammar_.actions.cases.empty()) return of_lambda;
    return "if constexpr (std::is_same_v<decltype(yyaction), int>)\n          return yy_numbered_action(yyaction, " +
           arguments + ");\n        else\n          " + of_lambda;
  }

  std::string parse_function() const {
    std::string opening =
        (chosen_.is_pure ? variables(false) : "") + "  yychar = " + interface_.built_in("EMPTY") + ";\n";
    for (const piece each : chosen_.initial_actions)
      opening += grammar_.actions.initial_action(each, "yylval", "yylloc", error_call("\"memory exhausted\""));
    return filled(R"(int yyparse($parameters$) {
$opening$  return lrk::yacc::parse<$grammar$>(
      {YYMAXDEPTH < YYINITDEPTH ? YYINITDEPTH : YYMAXDEPTH, $verbose$},
      [&] { return lrk::yacc::variables<YYSTYPE$location_type$>{yychar, yynerrs, yylval$location$}; },
      [&]() -> int { return $lex$; },
      [&](const char* yymsg) -> void { $error$; },
      [&](auto yyaction, $stack$) -> lrk::yacc::action_end {
        $call$
      }$locate$);
}
)",
                  {{"parameters", interface_.parameters()},
                   {"opening", opening},
                   {"grammar", known_.type_name()},
                   {"verbose", chosen_.errors == "simple" ? "false" : "true"},
                   {"location_type", known_.if_located(", YYLTYPE")},
                   {"location", known_.if_located(", &yylloc")},
                   {"lex", lex_call()},
                   {"error", error_call("yymsg")},
                   {"stack", declarations_of(stack_parameters(), ",\n          ")},
                   {"call", action_call()},
                   {"locate", known_.if_located(",\n      [&](YYLTYPE& yyloc, YYLTYPE* yyparts, int yycount) { "
                                                "YYLLOC_DEFAULT(yyloc, yyparts, yycount); }")}});
  }
};

} // namespace lrk::tool::yacc
