// The headers of a program for Bison's C++ skeleton.
#pragma once

#include "helper_macros.hpp"
#include "interface_writer.hpp"
#include "location_classes.hpp"
#include "parser_class.hpp"
#include "program.hpp"

namespace lrk::tool::yacc {

class class_interface {
public:
  explicit class_interface(const conversion& known) : known_(known), chosen_(known.chosen), shared_(known) {}

  std::string text() const {
    std::string text = known_.block_at("requires");
    for (const char* const header : {"cassert", "cstdlib", "cstring", "iostream", "new", "stdexcept", "string",
                                     "type_traits", "utility", "vector"})
      text.append("#include <").append(header).append(">\n");
    return text + "\n" + class_macros() + shared_.debug_default() + "\n" + locations() +
           in_namespace(parser()) + known_.block_at("provides");
  }

  /// As in Bison, all but the first lie beside the source.
  std::vector<header_file> files() const {
    const request& asked = known_.asked;
    const std::string& beside = has_source_file() ? asked.output : asked.header;
    const std::string folder = beside.substr(0, beside.size() - file_name(beside).size());
    std::vector<header_file> all;
    if (!asked.header.empty())
      all.push_back({asked.header, guarded(qualified_name() + "_" + file_name(asked.header), text())});
    if (const std::string name = location_file(); !name.empty())
      all.push_back(
          {folder + name, guarded(joined(chosen_.namespaces, "_") + "_" + name,
                                  "#include <iostream>\n#include <string>\n\n" + location_definitions())});
    if (asked.header.empty() || !chosen_.has_old_headers) return all;
    all.push_back({folder + "stack.hh", "// Empty, and only here for the builds that name it.\n"});
    if (!location_file().empty()) all.push_back({folder + "position.hh", location_include()});
    return all;
  }

  std::string qualified_name() const { return joined(chosen_.namespaces, "::") + "::" + chosen_.class_name; }

  std::string in_namespace(const std::string& code) const {
    std::string opening, closing;
    for (const std::string& name : chosen_.namespaces) {
      opening += "namespace " + name + " {\n";
      closing.insert(0, "} // namespace " + name + "\n");
    }
    return opening + "\n" + code + closing + "\n";
  }

  /// Each has another name than the member that keeps it.
  std::vector<parameter> constructor_parameters() const {
    std::vector<parameter> all = chosen_.parse_parameters;
    for (parameter& each : all) {
      each.declaration.insert(each.name_offset + each.name.size(), "_yyarg");
      each.name += "_yyarg";
    }
    return all;
  }

private:
  const conversion& known_;
  const options& chosen_;
  interface_writer shared_;

  bool has_source_file() const { return !known_.asked.output.empty() && known_.asked.output != "-"; }
  bool defines_locations() const { return chosen_.has_locations && chosen_.location_type.empty(); }
  /// Empty if there is none.
  std::string location_file() const {
    const bool has_header = !known_.asked.header.empty();
    if (!defines_locations() || (!has_header && !has_source_file())) return "";
    return chosen_.location_file.value_or(has_header ? "location.hh" : "");
  }
  std::string location_include() const {
    return "#include " +
           (chosen_.location_include.empty() ? '"' + location_file() + '"' : chosen_.location_include) + "\n";
  }
  std::string location_definitions() const {
    return in_namespace(filled(location_classes, {{"filename_type", chosen_.filename_type}}) +
                        std::string(chosen_.compares_locations ? location_comparisons : ""));
  }
  std::string locations() const {
    if (!defines_locations()) return "";
    return location_file().empty() ? location_definitions() : location_include() + "\n";
  }

  std::string value_type() const {
    if (chosen_.has_variants()) {
      std::set<std::string> types;
      for (int s = 0; s < known_.symbols.size(); ++s) types.insert(known_.symbols[s].tag);
      types.erase("");
      std::string members;
      for (int number = 0; const std::string& type : types)
        members += filled("      alignas($type$) char yyroom$number$[sizeof($type$)];\n",
                          {{"type", type}, {"number", std::to_string(++number)}});
      return filled(variant_class, {{"members", members}});
    }
    return filled("#ifdef $macro$\n  typedef $macro$ value_type;\n#else\n$own$#endif\n",
                  {{"macro", in_capitals(chosen_.type_prefix) + "STYPE"},
                   {"own", chosen_.values == value_style::plain
                               ? "  typedef " + chosen_.value_type + " value_type;\n"
                               : "  union value_type {\n" + shared_.union_members() + "  };\n"}});
  }

  /// The texts of the class that have a line for each token.
  void add_token_lists(std::map<std::string_view, std::string>& texts) const {
    const std::vector<int>& tokens = known_.symbols.tokens;
    const std::string& prefix = chosen_.symbol_prefix;
    std::string &kinds = texts["kinds"], &translations = texts["translations"];
    kinds = "    YYNTOKENS = " + std::to_string(tokens.size()) + ",\n    " + prefix + "YYEMPTY = -2,\n";
    translations = "      case -2: return static_cast<symbol_kind_type>(-2);\n";
    for (std::size_t kind = 0; kind < tokens.size(); ++kind) {
      const char* const built_in[] = {"YYEOF", "YYerror", "YYUNDEF"};
      const symbol_facts& facts = known_.symbols[tokens[kind]];
      const std::map<std::string_view, std::string> parts = {
          {"name", prefix + (kind < std::size(built_in) ? built_in[kind] : bare_name(tokens[kind]))},
          {"kind", std::to_string(kind)},
          {"code", std::to_string(facts.code)}};
      if (parts.at("name") != prefix) kinds += filled("    $name$ = $kind$,\n", parts);
      translations += filled("      case $code$: return static_cast<symbol_kind_type>($kind$);\n", parts);
      texts["names"] += "        " + cpp_string(facts.label) + ",\n";
    }
  }

  /// Without `api.token.prefix`; empty if it has none.
  std::string bare_name(int token) const {
    const std::string name = shared_.enumerator(token);
    return name.empty() ? name : name.substr(chosen_.token_prefix.size());
  }

  /// The texts that make and copy symbols. Only those with variants can be made of their parts.
  void add_symbol_functions(std::map<std::string_view, std::string>& texts) const {
    std::string &constructors = texts["constructors"], &makers = texts["makers"], &copying = texts["copying"];
    if (!chosen_.has_variants()) {
      copying = "      value = yyother.value;\n";
      return;
    }
    std::set<std::string> types;
    for (const int token : known_.symbols.tokens) {
      const std::string& type = known_.symbols[token].tag;
      const auto if_typed = [&](const std::string& text) { return type.empty() ? "" : text; };
      const std::string parameters =
          listed({if_typed(type + " yyvalue"), known_.if_located("location_type yyplace")});
      const std::map<std::string_view, std::string> parts = {
          {"name", bare_name(token)},
          {"type", type},
          {"code", std::to_string(known_.symbols[token].code)},
          {"parameters", parameters},
          {"own_parameters", listed({"int yytoken", parameters})},
          {"arguments", listed({"token::" + shared_.enumerator(token), if_typed("std::move(yyvalue)"),
                                known_.if_located("std::move(yyplace)")})},
          {"storing", if_typed("      value.emplace<" + type + ">(std::move(yyvalue));\n") +
                          known_.if_located("      location = std::move(yyplace);\n")}};
      if (types.insert(type).second)
        constructors += filled(
            "    symbol_type($own_parameters$) {\n      yycode = yytoken < 0 ? 0 : yytoken;\n$storing$    }\n",
            parts);
      if (!bare_name(token).empty())
        makers += filled(
            "  static symbol_type make_$name$($parameters$) {\n    return symbol_type($arguments$);\n  }\n",
            parts);
      copying += if_typed(
          filled("      if (this->yycode == $code$) value.template copy<$type$>(yyother.value);\n", parts));
    }
  }

  std::string context() const {
    const char* const location =
        "    const location_type& location() const noexcept { return yyla_.location; }\n";
    return chosen_.errors == "custom" ? filled(context_class, {{"location", known_.if_located(location)}}) : "";
  }

  std::string parser() const {
    const std::string location_type = chosen_.location_type.empty() ? "location" : chosen_.location_type;
    std::map<std::string_view, std::string> texts = {
        {"class", chosen_.class_name},
        {"value_type", value_type()},
        {"tokens", shared_.enumerators()},
        {"name_type", chosen_.errors == "verbose" ? "std::string" : "const char*"},
        {"clearing", chosen_.has_variants() ? "\n      value = value_type();" : ""},
        {"parameters", declarations_of(constructor_parameters())},
        {"members", ""},
        {"context", context()},
        {"location_type", known_.if_located("  typedef " + location_type + " location_type;\n")},
        {"location_member", known_.if_located("    location_type location;\n")},
        {"location_parameter", known_.if_located("const location_type& yyplace, ")},
        {"location_initializer", known_.if_located(", location(yyplace)")},
        {"no_location", known_.if_located(", location()")},
        {"copied_location", known_.if_located(", location(yyother.location)")},
        {"moving_location", known_.if_located("\n      location = std::move(yyother.location);")},
        {"error_location", known_.if_located("yyerror_.location, ")}};
    for (const parameter& each : chosen_.parse_parameters) texts["members"] += "  " + each.declaration + ";\n";
    add_token_lists(texts);
    add_symbol_functions(texts);
    return filled(parser_class, texts);
  }
};

} // namespace lrk::tool::yacc
