// The files of a program for Bison's C++ skeleton. As there, the actions are part of the class's `parse`.
#pragma once

#include "class_interface.hpp"
#include "grammar_writer.hpp"

namespace lrk::tool::yacc {

class class_writer {
public:
  /// Throws `syntax_error` for a fault in an action.
  class_writer(const conversion& known, const std::vector<std::string>& settings)
      : known_(known), chosen_(known.chosen), interface_(known),
        grammar_(known, settings, interface_.qualified_name() + "::token::") {}

  program_files files(const std::string& notes) const {
    const std::string renaming = chosen_.prefix == "yy" ? "" : "#define yylex " + chosen_.prefix + "lex\n\n";
    return {grammar_.heading + notes + "\n" +
                prologue_writer(known_).text(renaming, interface_writer(known_).in_source(interface_.text())) +
                macros() + grammar_.type + interface_.in_namespace(constructor() + parse_function()) +
                known_.block({known_.source().epilogue}),
            interface_.files()};
  }

private:
  const conversion& known_;
  const options& chosen_;
  class_interface interface_;
  grammar_writer grammar_;

  std::string macros() const {
    const std::string locating =
        "#define YYRHSLOC(parts, k) ((parts)[k].location)\n" +
        unless_defined(
            {"YYLLOC_DEFAULT", "(whole, parts, count) lrk::yacc::span_positions(whole, parts, count)"});
    return known_.if_located(locating) +
           wanted_macros(known_, {{"YY_", "(text) text"}, {"YYCDEBUG", " if (yydebug_) (*yycdebug_)"}}) +
           grammar_.macros("yyerrstatus_") + R"(#define yyclearin (yyla.clear())
#if defined __cpp_exceptions || defined _CPPUNWIND
#define YY_TRY try
#define YY_CATCH(then) catch (const syntax_error& yyexc) { error(yyexc); then; }
#else
#define YY_TRY
#define YY_CATCH(then)
#endif

// The number after a rule is its case in parse(), below.
)";
  }

  std::string constructor() const {
    std::string initializers;
    for (const parameter& each : chosen_.parse_parameters)
      initializers += (initializers.empty() ? " : " : ", ") + each.name + "(" + each.name + "_yyarg)";
    return filled("$class$::$class$($parameters$)$initializers$ {}\n$class$::~$class$() {}\n\n",
                  {{"class", chosen_.class_name},
                   {"parameters", declarations_of(interface_.constructor_parameters())},
                   {"initializers", initializers}});
  }

  /// Statements that fill `yyla`, and return its code.
  std::string lexing() const {
    const std::string arguments = names_of(chosen_.lex_parameters);
    if (chosen_.lexes_symbols)
      return "symbol_type yynext(yylex(" + arguments +
             "));\n      yyla.move(yynext);\n      return yyla.yycode;";
    return "const int yycode = yylex(" +
           listed({"&yyla.value", known_.if_located("&yyla.location"), arguments}) +
           ");\n      return yycode < 0 ? 0 : yycode;";
  }

  std::string reporting() const {
    if (chosen_.errors == "custom")
      return "[&](const char*, const std::vector<int>& yykinds = {}) {\n"
             "    report_syntax_error(context(yyla, yykinds));\n  }";
    return "[&](const char* yymsg) { error(" + known_.if_located("yyla.location, ") + "yymsg); }";
  }

  std::string parse_function() const {
    std::string opening;
    for (const piece each : chosen_.initial_actions)
      opening += grammar_.actions.initial_action(each, "yyla.value", "yyla.location");
    return filled(
        R"($legend$int $class$::parse() {
  symbol_type yyla;
  int yynerrs_ = 0;
$opening$  const auto yy_share = [&] {
    return lrk::yacc::variables<value_type, $location_type$, lrk::yacc::skeleton::$skeleton$>{
        yyla.yycode, yynerrs_, yyla.value$location_address$};
  };
  const auto yy_next_code = [&]() -> int {
    YY_TRY {
      $lexing$
    } YY_CATCH(return -2)
  };
  const auto yy_report = $reporting$;
  const auto yy_run_action = [&](int yyaction, $stack$) -> lrk::yacc::action_end {
  YY_TRY { switch (yyaction) {
$cases$  default: break;
  } } YY_CATCH(YYERROR)
    return lrk::yacc::ending::goes_on;
  };
$locating$  return lrk::yacc::parse<$grammar$>({0x7FFFFFFF, $verbose$}, yy_share, yy_next_code, yy_report, yy_run_action$locate$);
}

)",
        {{"legend", grammar_.legend()},
         {"class", chosen_.class_name},
         {"opening", opening},
         {"location_type", chosen_.has_locations ? "location_type" : "lrk::yacc::no_location"},
         {"skeleton", chosen_.has_variants() ? "cpp_with_variants" : "cpp"},
         {"location_address", known_.if_located(", &yyla.location")},
         {"lexing", lexing()},
         {"reporting", reporting()},
         {"stack", declarations_of(grammar_.stack_parameters("value_type", "location_type", "yyerrstatus_"),
                                   ",\n                         ")},
         {"cases", grammar_.actions.cases},
         {"locating",
          known_.if_located(
              R"(  const auto yy_locate = [&](location_type& yyloc, location_type* yyfirst, int yycount) {
    const lrk::yacc::located_symbols<location_type> yyparts{yyfirst};
    YYLLOC_DEFAULT(yyloc, yyparts, yycount);
  };
)")},
         {"grammar", known_.type_name()},
         {"verbose", chosen_.errors == "simple" ? "false" : "true"},
         {"locate", known_.if_located(", yy_locate")}});
  }
};

} // namespace lrk::tool::yacc
