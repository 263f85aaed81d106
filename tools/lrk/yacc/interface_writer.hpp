// The header of a program: its tokens, types and `yyparse`, in C and under Bison's names. A class has some
// of the same parts.
#pragma once

#include "conversion.hpp"

namespace lrk::tool::yacc {

class interface_writer {
public:
  explicit interface_writer(const conversion& known)
      : known_(known), chosen_(known.chosen), upper_(in_capitals(chosen_.type_prefix)) {}

  std::string text() const {
    return debug_default() + "#if " + upper_ + "DEBUG\nextern int " + chosen_.prefix + "debug;\n#endif\n\n" +
           known_.block_at("requires") + tokens() + value_type() + known_.if_located(location_type()) +
           variables() + "int " + chosen_.prefix + "parse(" + parameters() + ");\n\n" +
           known_.block_at("provides");
  }

  /// What stands for the interface `whole` in the source.
  std::string in_source(const std::string& whole) const {
    if (known_.asked.header.empty()) return whole;
    const std::string& given = chosen_.header_include;
    return "#include " + (given.empty() ? '"' + file_name(known_.asked.header) + '"' : given) + "\n\n";
  }

  std::string debug_default() const {
    const std::string name = upper_ + "DEBUG", usual = "#define " + name + (chosen_.traces ? " 1\n" : " 0\n");
    return "#ifndef " + name + "\n" +
           (upper_ == "YY" ? usual
                           : "#ifdef YYDEBUG\n#define " + name + " YYDEBUG\n#else\n" + usual + "#endif\n") +
           "#endif\n";
  }

  /// Some programs read this list, and expect its lines to look so.
  std::string enumerators() const {
    std::string list = "    " + built_in("EMPTY") + " = -2";
    for (const int token : known_.symbols.tokens)
      if (const std::string name = enumerator(token); !name.empty())
        list.append(",\n    ").append(name).append(" = ").append(std::to_string(known_.symbols[token].code));
    return list;
  }

  std::string union_members() const {
    std::string members = known_.block(chosen_.union_members);
    for (int s = 0; s < known_.symbols.size() && chosen_.values == value_style::by_types; ++s)
      if (!known_.symbols[s].tag.empty() && symbol_table::unaliased(known_.source(), s) == s)
        members += "  " + known_.symbols[s].tag + " " + known_.symbols[s].member + ";\n";
    return members;
  }

  std::string parameters() const {
    return chosen_.parse_parameters.empty() ? "void" : declarations_of(chosen_.parse_parameters);
  }

  /// Of `YYEMPTY`, `YYEOF`, `YYerror` and `YYUNDEF`, given what follows `YY`.
  std::string built_in(const std::string& name) const { return chosen_.token_prefix + upper_ + name; }
  /// Empty if it has none.
  std::string enumerator(int token) const {
    const std::string& name = known_.source().symbols[static_cast<std::size_t>(token)].text;
    if (token == error_symbol) return built_in("error");
    return name == "YYEOF" || name == "YYUNDEF" ? built_in(name.substr(2)) : known_.symbols[token].enumerator;
  }

private:
  const conversion& known_;
  const options& chosen_;
  std::string upper_;

  std::string tokens() const {
    std::string macros;
    for (const int token : known_.symbols.tokens)
      if (const std::string name = enumerator(token); !name.empty())
        macros += "#define " + name + " " + std::to_string(known_.symbols[token].code) + "\n";
    const std::string type = "enum " + chosen_.type_prefix + "tokentype";
    return "#ifndef " + upper_ + "TOKENTYPE\n#define " + upper_ + "TOKENTYPE\n  " + type + "\n  {\n" +
           enumerators() + "\n  };\n  typedef " + type + " " + chosen_.type_prefix + "token_kind_t;\n#endif\n" +
           (chosen_.defines_macros ? macros : "") + "\n";
  }

  static std::string unless_declared(const std::string& name, const std::string& definition, bool is_trivial) {
    return "#if !defined " + name + " && !defined " + name + "_IS_DECLARED\n" + definition + "#define " + name +
           "_IS_DECLARED 1\n" + (is_trivial ? "#define " + name + "_IS_TRIVIAL 1\n" : "") + "#endif\n\n";
  }

  std::string value_type() const {
    const std::string name = upper_ + "STYPE";
    if (chosen_.values == value_style::plain)
      return unless_declared(name, "typedef " + chosen_.value_type + " " + name + ";\n", true);
    const std::string type = "union " + (chosen_.union_name.empty() ? name : chosen_.union_name);
    return unless_declared(name, type + " {\n" + union_members() + "};\ntypedef " + type + " " + name + ";\n",
                           true);
  }

  std::string location_type() const {
    const std::string name = upper_ + "LTYPE";
    if (!chosen_.location_type.empty()) return "typedef " + chosen_.location_type + " " + name + ";\n\n";
    return unless_declared(name,
                           "typedef struct " + name +
                               " {\n  int first_line, first_column, last_line, last_column;\n} " + name + ";\n",
                           true);
  }

  std::string variables() const {
    if (chosen_.is_pure) return "";
    return "extern " + upper_ + "STYPE " + chosen_.prefix + "lval;\n" +
           (chosen_.has_locations ? "extern " + upper_ + "LTYPE " + chosen_.prefix + "lloc;\n" : "");
  }
};

} // namespace lrk::tool::yacc
