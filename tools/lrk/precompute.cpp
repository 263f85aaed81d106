// lrk precompute: a header of finished tables. docs/tool.md describes the format, and
// <lrk/compile/precomputed.hpp> reads it.
#include <lrk/compile/narrow.hpp>
#include <lrk/table/fingerprint.hpp>
#include <lrk/table/packer.hpp>

#include "cpp_text.hpp"
#include "grammar_file.hpp"

namespace lrk::tool {
namespace {

using detail::heap_column;

/// Writes the members of a structure.
struct member_writer {
  std::string& text;
  std::string indent;

  void constant(const char* type, const char* name, const std::string& value) {
    text += indent + "static constexpr " + type + " " + name + " = " + value + ";\n";
  }
  void number(const char* name, int value) { constant("int", name, std::to_string(value)); }
  void hash(const char* name, detail::word value) {
    constant("std::uint64_t", name, std::to_string(value) + "U");
  }

  /// In the narrowest type. C++ has no empty arrays, so an empty column is one zero.
  void array(const char* name, const heap_column<int>& column) {
    constexpr std::size_t line_width = 100;
    const int bits = detail::bits_of(column);
    text += indent + "static constexpr std::" + (bits < 0 ? "int" : "uint") + std::to_string(std::abs(bits)) +
            "_t " + name + "[] = {";
    std::size_t line_end = 0;
    for (int i = 0; i < column.size; ++i) {
      if (text.size() > line_end) text.append("\n    ").append(indent), line_end = text.size() + line_width;
      text.append(std::to_string(column.at[i])).append(",");
    }
    text += column.size == 0 ? "0};\n" : "};\n";
  }
};

/// As `--method` takes it.
std::string method_word(method_id method) {
  const char* const families[] = {"", "lr", "slr", "lalr", "ielr", "lr", "strong"};
  return families[static_cast<int>(method.family)] + std::to_string(method.k);
}

void write_syntax(member_writer& out, const grammar_file& file, const detail::built_source& built) {
  const auto packed =
      detail::complete(detail::packer<heap_column>(file.model(), built.states(), built.table()));
  out.constant("const char*", "method", cpp_string(method_word(built.counts().method)));
  out.number("shift_reduce", built.counts().shift_reduce);
  out.number("reduce_reduce", built.counts().reduce_reduce);
  out.number("state_count", built.counts().state_count);
  out.number("bias", packed.bias);
  out.number("comb_size", packed.check.size);
  out.array("base", packed.base), out.array("fallback", packed.fallback);
  out.array("goto_base", packed.goto_base), out.array("goto_fallback", packed.goto_fallback);
  out.array("check", packed.check), out.array("entry", packed.entry);
  out.array("rule_goto", packed.rule_goto), out.array("rule_length", packed.rule_length);
  out.array("symbol", packed.symbol);
}

void write_lexer(std::string& text, const grammar_file& file, detail::word fingerprint) {
  const detail::lexer_dfa<heap_column>& dfa = file.lexer();
  text += "\n  struct lexer {\n";
  member_writer out{text, "    "};
  out.hash("patterns_fingerprint", fingerprint);
  out.number("state_count", dfa.state_count);
  out.number("class_count", dfa.class_count);
  out.constant("bool", "backs_up_far", dfa.backs_up_far ? "true" : "false");
  out.array("class_of", dfa.class_of), out.array("next", dfa.next), out.array("accept", dfa.accept);
  out.array("candidate_start", dfa.candidate_start), out.array("candidates", dfa.candidates);
  text += "  };\n";
}

/// A file without patterns, as every yacc file is, leaves the lexer to the grammar in C++.
bool has_patterns(const grammar_file& file) {
  const auto& kinds = file.model().pattern_kinds;
  return std::any_of(kinds.at, kinds.at + kinds.size,
                     [](detail::pattern_kind kind) { return kind != detail::pattern_kind::literal; });
}

std::string header(const grammar_file& file, const runtime_tables& tables, const std::string& name) {
  const progress shown("packing the tables");
  const detail::fingerprint sums = detail::complete(detail::fingerprinter<heap_column>(file.model()));
  std::string text =
      "// Written by `lrk precompute`; do not edit. A grammar uses it by declaring lrk::precomputed<" + name +
      ">.\n// clang-format off\n#pragma once\n\n#include <cstdint>\n\nstruct " + name + " {\n";
  member_writer out{text, "  "};
  out.number("format_version", 1);
  out.hash("symbols_fingerprint", sums.symbols);
  out.hash("rules_fingerprint", sums.rules);
  out.hash("precedence_fingerprint", sums.precedence);
  write_syntax(out, file, detail::source_of(tables));
  if (has_patterns(file)) write_lexer(text, file, sums.patterns);
  return text + "};\n";
}

} // namespace

exit_status precompute(const request& asked) {
  const grammar_file file(asked);
  if (file.method().family == method_family::strong)
    throw failure(file.source().name,
                  "strong LR tables cannot be precomputed; use lalr with the same lookahead, "
                  "which takes every such grammar");
  const runtime_tables tables = file.tables();
  if (const std::optional<grammar_error> conflict = tables.conflict_error()) {
    print_error(file.describe(*conflict));
    return negative_answer;
  }
  write_output(asked.output, header(file, tables, cpp_name(asked.name, asked.file, "_tables")));
  return success;
}

} // namespace lrk::tool
