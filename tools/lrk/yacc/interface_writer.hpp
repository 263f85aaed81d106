// The header of a program: its tokens, types and `yyparse`, in C and under Bison's names.
#pragma once

#include "conversion.hpp"

namespace lrk::tool::yacc {

inline std::string in_capitals(std::string text) {
  for (char& c : text)
    c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : detail::is_word_byte(c) ? c : '_';
  return text;
}

class interface_writer {
public:
  explicit interface_writer(const conversion& known)
      : known_(known), chosen_(known.chosen), upper_(in_capitals(chosen_.type_prefix)) {}

  std::string text() const {
    return "#ifndef " + upper_ + "DEBUG\n" + debug_default() + "#endif\n#if " + upper_ + "DEBUG\nextern int " +
           chosen_.prefix + "debug;\n#endif\n\n" + known_.lines.block(chosen_, "requires") + tokens() +
           value_type() + (chosen_.has_locations ? location_type() : "") + variables() + "int " +
           chosen_.prefix + "parse(" + parameters() + ");\n\n" + known_.lines.block(chosen_, "provides");
  }

  std::string header(const std::string& name) const {
    const std::string guard = "YY_" + in_capitals(chosen_.prefix + "_" + name) + "_INCLUDED";
    return "#ifndef " + guard + "\n#define " + guard + "\n\n" + text() + "#endif\n";
  }

  std::string parameters() const {
    std::vector<std::string> all;
    all.reserve(chosen_.parse_parameters.size());
    for (const parameter& each : chosen_.parse_parameters)
      all.push_back(each.declaration + (each.declaration.find("//") == std::string::npos ? "" : "\n"));
    return all.empty() ? "void" : joined(all);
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

  std::string debug_default() const {
    const std::string usual = "#define " + upper_ + "DEBUG " + (chosen_.traces ? "1\n" : "0\n");
    return upper_ == "YY" ? usual
                          : "#ifdef YYDEBUG\n#define " + upper_ + "DEBUG YYDEBUG\n#else\n" + usual + "#endif\n";
  }

  /// Some programs read this list, and expect its lines to look so.
  std::string tokens() const {
    std::string list = "    " + built_in("EMPTY") + " = -2", macros;
    for (const int token : known_.symbols.tokens)
      if (const std::string name = enumerator(token); !name.empty()) {
        const std::string code = std::to_string(known_.symbols[token].code);
        list.append(",\n    ").append(name).append(" = ").append(code);
        macros.append("#define ").append(name).append(" ").append(code).append("\n");
      }
    const std::string type = "enum " + chosen_.type_prefix + "tokentype";
    return "#ifndef " + upper_ + "TOKENTYPE\n#define " + upper_ + "TOKENTYPE\n  " + type + "\n  {\n" + list +
           "\n  };\n  typedef " + type + " " + chosen_.type_prefix + "token_kind_t;\n#endif\n" +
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
    std::string members = known_.lines.block(chosen_.union_members);
    for (int s = 0; s < known_.symbols.size() && chosen_.values == value_style::by_types; ++s)
      if (!known_.symbols[s].tag.empty() && symbol_table::unaliased(known_.source(), s) == s)
        members += "  " + known_.symbols[s].tag + " " + known_.symbols[s].member + ";\n";
    const std::string type = "union " + (chosen_.union_name.empty() ? name : chosen_.union_name);
    return unless_declared(name, type + " {\n" + members + "};\ntypedef " + type + " " + name + ";\n", true);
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
