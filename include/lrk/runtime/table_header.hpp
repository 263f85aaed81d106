// Writes a header of finished tables. docs/tool.md describes the format, and compile/precomputed.hpp reads it.
#pragma once

#include <string>

#include <lrk/compile/narrow.hpp>
#include <lrk/lexer/dfa.hpp>
#include <lrk/runtime/packed_forks.hpp>
#include <lrk/table/fingerprint.hpp>
#include <lrk/table/written_tables.hpp>

namespace lrk::detail {

inline constexpr const char* strong_is_not_stored =
    "strong LR tables cannot be precomputed; use lalr with the same lookahead, which takes every such grammar";

/// Writes the members of a structure.
struct member_writer {
  std::string& text;
  std::string indent;

  void constant(const char* type, const char* name, const std::string& value) {
    text += indent + "static constexpr " + type + " " + name + " = " + value + ";\n";
  }
  void number(const char* name, int value) { constant("int", name, std::to_string(value)); }
  void hash(const char* name, word value) { constant("std::uint64_t", name, std::to_string(value) + "U"); }

  /// In the narrowest type. C++ has no empty arrays, so an empty column is one zero.
  void array(const char* name, const heap_column<int>& column) {
    constexpr std::size_t line_width = 100;
    const int bits = bits_of(column);
    text += indent + "static constexpr std::" + (bits < 0 ? "int" : "uint") +
            std::to_string(bits < 0 ? -bits : bits) + "_t " + name + "[] = {";
    std::size_t line_end = 0;
    for (int i = 0; i < column.size; ++i) {
      if (text.size() > line_end) {
        text.append("\n    ").append(indent);
        line_end = text.size() + line_width;
      }
      text.append(std::to_string(column.at[i])).append(",");
    }
    text += column.size == 0 ? "0};\n" : "};\n";
  }
};

/// As `read_method` takes it, in quotes.
inline std::string method_literal(method_id method) {
  const char* const families[] = {"", "lr", "slr", "lalr", "ielr", "lr", "strong", "glr"};
  return std::string("\"") + families[static_cast<int>(method.family)] + std::to_string(method.k) + '"';
}

inline void write_stored_syntax(member_writer& out, const model<heap_column>& grammar,
                                const built_tables& built) {
  const packed_forks packed(grammar, built);
  out.constant("const char*", "method", method_literal(built.table.method));
  out.number("shift_reduce", built.table.shift_reduce);
  out.number("reduce_reduce", built.table.reduce_reduce);
  out.number("state_count", built.table.state_count);
  out.number("bias", packed.bias);
  out.number("comb_size", packed.check.size);
  out.array("base", packed.base);
  out.array("fallback", packed.fallback);
  out.array("goto_base", packed.goto_base);
  out.array("goto_fallback", packed.goto_fallback);
  out.array("check", packed.check);
  out.array("entry", packed.entry);
  out.array("rule_goto", packed.rule_goto);
  out.array("rule_length", packed.rule_length);
  out.array("symbol", packed.symbol);
  if (!packed.forks) return;
  out.array("fork_start", packed.fork_start);
  out.array("fork_token", packed.fork_token);
  out.array("choice_start", packed.choice_start);
  out.array("choices", packed.choices);
}

inline void write_stored_lexer(std::string& text, const lexer_dfa<heap_column>& dfa,
                               word patterns_fingerprint) {
  text += "\n  struct lexer {\n";
  member_writer out{text, "    "};
  out.hash("patterns_fingerprint", patterns_fingerprint);
  out.number("state_count", dfa.state_count);
  out.number("class_count", dfa.class_count);
  out.constant("bool", "backs_up_far", dfa.backs_up_far ? "true" : "false");
  out.array("class_of", dfa.class_of);
  out.array("next", dfa.next);
  out.array("accept", dfa.accept);
  out.array("candidate_start", dfa.candidate_start);
  out.array("candidates", dfa.candidates);
  if (dfa.questions.size != 0) {
    out.array("question_start", dfa.question_start);
    out.array("questions", dfa.questions);
  }
  if (dfa.soft_name.size != 0) out.array("soft_name", dfa.soft_name);
  text += "  };\n";
}

/// The compiler builds the lexer of a grammar without patterns, as every yacc file is, and one in which a
/// function finishes a token: the fingerprint does not cover those functions.
inline bool has_storable_lexer(const declared_model<heap_column>& grammar) {
  bool has_patterns = false;
  for (int pattern = 0; pattern < grammar.pattern_kinds.size; ++pattern) {
    if (grammar.pattern_finisher.at[pattern] >= 0) return false;
    has_patterns = has_patterns || grammar.pattern_kinds.at[pattern] != pattern_kind::literal;
  }
  return has_patterns;
}

/// A header that defines the type `name`. The tables are not strong.
inline std::string table_header(const declared_model<heap_column>& grammar, const written_tables& built,
                                const lexer_dfa<heap_column>& dfa, const std::string& name) {
  const fingerprint sums = complete(fingerprinter<heap_column>(grammar));
  std::string text =
      "// Written by `lrk precompute`; do not edit. A grammar uses it by declaring lrk::precomputed<" + name +
      ">.\n// clang-format off\n#pragma once\n\n#include <cstdint>\n\nstruct " + name + " {\n";
  member_writer out{text, "  "};
  out.number("format_version", built.table.method == glr::id ? glr_format
                               : built.written               ? written_format
                                                             : plain_format);
  out.hash("symbols_fingerprint", sums.symbols);
  out.hash("rules_fingerprint", sums.rules);
  out.hash("precedence_fingerprint", sums.precedence);
  if (grammar.options.is_entered_elsewhere) out.number("entry_symbol", grammar.start);
  if (built.written) {
    out.hash("forms_fingerprint", complete(forms_fingerprinter<heap_column>(*built.written)).sum);
    out.array("written_out", built.written->uses);
  }
  write_stored_syntax(out, built.grammar(grammar), built);
  if (has_storable_lexer(grammar)) write_stored_lexer(text, dfa, sums.patterns);
  return text + "};\n";
}

} // namespace lrk::detail
