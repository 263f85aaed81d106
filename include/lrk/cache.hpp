// Keeps a grammar's tables in a precompiled header, so that changing an action does not build them again. See
// docs/compile-time.md.
#pragma once

#include <lrk/support/hide_macros.hpp>

#include <string>

// A grammar may need any of these before its tables are made.
#include <lrk/glr.hpp>
#include <lrk/tree.hpp>
#include <lrk/unicode.hpp>

namespace lrk {
namespace detail {

/// Has the compiler make all that depends on the text of a grammar alone. A mistake is left for the grammar's
/// own use to report.
template <class... Sources>
consteval bool make_tables() {
  using grammar_key = typename keyed_sources<Sources...>::key_type;
  if constexpr (!model_of<grammar_key>::problem && precomputed_index<grammar_key>() < 0) {
    constexpr method_id by = method_of_key<grammar_key>::id;
    using found = typename method_report<grammar_key, by, packing_stage<grammar_key, by>>::type;
    if constexpr (std::is_same_v<found, no_mistake>) {
      static_assert(compiled_syntax<rules_key<grammar_key, by>, by>::state_count != 0);
      static_assert(compiled_dfa<grammar_key>::state_count != 0);
      if constexpr (builds_tuned_code)
        static_assert(compiled_lexer_plan<grammar_key, compiled_dfa<grammar_key>>::value.nodes.size != 0);
    }
  }
  return true;
}

/// Every byte that could mean something to C++ is escaped.
inline void append_literal(std::string& out, const char* text, int size) {
  out += '"';
  for (const char c : std::string_view(text, static_cast<std::size_t>(size)))
    if (is_word_byte(c) || c == ' ')
      out += c;
    else
      out += escaped_byte(byte_of(c), true).view();
  out += '"';
}

inline std::string cache_header(const declaration* const* declarations, int count) {
  std::string out =
      "// Written by lrk::table_cache, for one release of lrk. Precompile it, and do not keep it.\n"
      "#include <lrk/cache.hpp>\n\nnamespace lrk::detail {\nstatic_assert(make_tables<";
  for (int i = 0; i < count; ++i) {
    const declaration& next = *declarations[i];
    out += i == 0 ? "\n" : ",\n";
    out += "  source_text<declaration_kind{" + std::to_string(static_cast<int>(next.kind)) + "}, ";
    append_literal(out, next.text, next.text_size);
    out += ", ";
    append_literal(out, next.extra, next.extra_size);
    out += ", " + std::to_string(next.number) + ", " + std::to_string(next.second_number) + ">";
  }
  return out + ">());\n}\n";
}

} // namespace detail

/// The text of a header that has G's declarations without their actions, and makes the compiler build their
/// tables. A file that includes it first, precompiled, finds the tables made. If G's text has changed since,
/// that file builds its own, as it would without the header.
/// Cost: linear in G's text.
template <grammar_type G>
std::string table_cache() {
  using data = detail::declaration_data<detail::declarations_of<typename detail::as_entry<G>::whole>>;
  for (int i = 0; i < data::size; ++i)
    if (data::at[i]->kind == detail::declaration_kind::invalid) return detail::cache_header(data::at, 0);
  return detail::cache_header(data::at, data::size);
}

} // namespace lrk

#include <lrk/support/restore_macros.hpp>
