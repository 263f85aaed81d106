// `lrk::precompute<G>(name)`: the header of finished tables for a grammar type, computed at run time.
#pragma once

#include <lrk/support/hide_macros.hpp>

#include <lrk/compile/source.hpp>
#include <lrk/lexer/build_lexer.hpp>
#include <lrk/runtime/conflict_mistake.hpp>
#include <lrk/runtime/grammar_error.hpp>
#include <lrk/runtime/read_model.hpp>
#include <lrk/runtime/table_header.hpp>

namespace lrk {
namespace detail {

constexpr bool is_identifier(std::string_view name) {
  for (const char c : name)
    if (!is_word_byte(c)) return false;
  return !name.empty() && !is_digit(name[0]);
}

/// Checks what the compiler would, in its order and its words.
inline grammar_result<std::string> precompute_declared(const declaration* const* declarations, int count,
                                                       std::string_view name, std::optional<method_id> asked) {
  const auto quoting = [declarations](const mistake& problem) {
    return refusal(problem.kind, located(problem, declarations).view());
  };
  if (!is_identifier(name))
    return refusal(mistake_kind::malformed_rule, "the name of the tables must be a C++ identifier");
  const declared_model<heap_column> grammar = read_model(declarations, count);
  if (grammar.problem) return quoting(grammar.problem);
  const lexer_dfa<heap_column> lexer = build_lexer(grammar);
  if (lexer.problem) return quoting(lexer.problem);

  const method_id method = asked.value_or(grammar.options.method);
  if (method.k < 0) return negative_lookahead();
  if (method.family == method_family::strong) return refusal(mistake_kind::too_large, strong_is_not_stored);
  if (const mistake problem = glr_problem(grammar); problem && method.family == method_family::glr)
    return quoting(problem);
  const written_tables built = use_search(grammar, method).tables();
  if (built.written && built.written->problem) return quoting(placed_problem(*built.written, grammar));
  if (built.table.problem) return quoting(built.table.problem);
  if (!grammar.options.tolerates(method, built.table.shift_reduce, built.table.reduce_reduce))
    return quoting(conflict_mistake(grammar, built, spelling::types));
  return table_header(grammar, built, lexer, std::string(name));
}

} // namespace detail

/// The text of a header that defines the type `name`, for `lrk::precomputed`. A mistake in G, or a conflict
/// that it does not expect, is the result's error. The method is by default G's own.
/// Cost: it builds the tables at run time.
template <grammar_type G>
grammar_result<std::string> precompute(std::string_view name, std::optional<method_id> method = {}) {
  using data = detail::declaration_data<detail::declarations_of<G>>;
  return detail::precompute_declared(data::at, data::size, name, method);
}

} // namespace lrk

#include <lrk/support/restore_macros.hpp>
