// A grammar read at run time, by the engine that the compiler runs.
#pragma once

#include <lrk/inspect/class_order.hpp>
#include <lrk/runtime/read_model.hpp>
#include <lrk/runtime/tables.hpp>

namespace lrk {

/// The longest text, in bytes, that `read_grammar` takes.
inline constexpr int max_grammar_size = 1 << 22;

/// The last argument of `read_grammar`.
struct grammar_options {
  /// The most states that a construction may make. If it is not given: the text's `%max_states`, or 100,000.
  std::optional<int> max_states{};
};

/// Made by `read_grammar`. It has the interface of `lrk::productions<G>`. Copies are cheap and share one
/// immutable grammar, as do its tables and parsers, which may outlive it.
class runtime_grammar : public grammar_inspector<detail::loaded_source> {
public:
  using grammar_inspector::grammar_inspector;

  /// The copy of its source.
  std::string_view text() const { return source().loaded->text; }
  /// What `%method` says, or else `automatic`.
  method_id declared_method() const { return model().options.method; }

  /// Conflicts are no error here; reaching a limit is.
  grammar_result<runtime_tables> tables(method_id method) const {
    if (method.k < 0) return detail::negative_lookahead();
    if (method.family == method_family::glr)
      if (const detail::mistake problem = detail::glr_problem(model())) return grammar_error(problem, text());
    detail::written_tables built = detail::use_search(model(), method).tables();
    if (built.table.problem) return grammar_error(built.table.problem, text());
    return runtime_tables(detail::built_source{source(), detail::shared(std::move(built))});
  }
  /// Those of its declared method.
  grammar_result<runtime_tables> tables() const { return tables(declared_method()); }

  /// That of its `tables` by this method.
  grammar_result<runtime_parser> parser(method_id method) const {
    const grammar_result<runtime_tables> built = tables(method);
    return built ? built->parser() : built.error();
  }
  /// That of its declared method.
  grammar_result<runtime_parser> parser() const { return parser(declared_method()); }

  /// Whether the productions alone, without precedence, are in the class of `method`.
  grammar_result<bool> is_in_class(method_id method) const {
    if (method.k < 0) return detail::negative_lookahead();
    if (method.family == method_family::glr) return true;
    const detail::class_answer answer = detail::in_class(inlined_model(), method);
    if (answer.problem) return grammar_error(answer.problem, text());
    return answer.value;
  }
  /// As `lrk::is_knuth_lr0`.
  grammar_result<bool> is_knuth_lr0() const {
    const auto states = detail::complete(detail::lr0_builder<detail::heap_column>(inlined_model()));
    if (states.problem) return grammar_error(states.problem, text());
    return detail::knuth_lr0(states);
  }
  /// As `lrk::smallest_class<G, k>`.
  grammar_result<std::optional<method_id>> smallest_class(int k = 1) const {
    if (k < 0) return detail::negative_lookahead();
    for (method_id tried = detail::first_class; tried.k <= k; tried = detail::class_after(tried)) {
      const grammar_result<bool> answer = is_in_class(tried);
      if (!answer.has_value()) return answer.error();
      if (*answer) return std::optional(tried);
    }
    return std::optional<method_id>();
  }

private:
  const detail::model<detail::heap_column>& inlined_model() const {
    if (const auto& inlined = source().loaded->inlined) return *inlined;
    return model();
  }
};

namespace detail {

/// As `read_grammar`. If an `entry` is given, the grammar is entered there, as by `lrk::from`.
inline grammar_result<runtime_grammar> read_grammar_from(std::string_view text, grammar_options options,
                                                         std::optional<std::string_view> entry) {
  if (text.size() > max_grammar_size || entry.value_or("").size() > max_grammar_size)
    return refusal(mistake_kind::too_large,
                   (message() << "a grammar can be at most " << max_grammar_size << " bytes long").view());
  const declaration whole{declaration_kind::bnf, text.data(), static_cast<int>(text.size())};
  const declaration entered{declaration_kind::entered_at, entry.value_or("").data(),
                            static_cast<int>(entry.value_or("").size())};
  const declaration* const declarations[] = {&whole, &entered};
  declared_model<heap_column> grammar = read_model(declarations, entry ? 2 : 1);
  if (grammar.problem.where.declaration == 1) grammar.problem.where = {}; // It is not in the text.
  if (grammar.problem) return grammar_error(grammar.problem, text);
  grammar.options.max_states = options.max_states.value_or(grammar.options.max_states);
  std::optional<written_model<heap_column>> inlined;
  if (grammar.has_inlined && inlined.emplace(write_out(grammar)).problem)
    return grammar_error(placed_problem(*inlined, grammar), text);
  return runtime_grammar(
      loaded_source{shared(loaded_grammar{std::string(text), std::move(grammar), std::move(inlined)})});
}

} // namespace detail

/// Reads the notation of a grammar file. The text is copied. Patterns are checked when a parser is made.
/// Errors: a mistake is the result's error.
/// Cost: it builds no tables.
inline grammar_result<runtime_grammar> read_grammar(const detail::any_text& source,
                                                    grammar_options options = {}) {
  return detail::read_grammar_from(source.view(), options, std::nullopt);
}

inline grammar_result<runtime_parser> runtime_parser::from(std::string_view name) const {
  if (const int entry = source_.plain().find_entry(name); entry != detail::no_entry) {
    runtime_parser entered = *this;
    entered.entry_ = entry;
    return entered;
  }
  const grammar_result<runtime_grammar> own =
      detail::read_grammar_from(source_.loaded->text, {source_.plain().options.max_states}, name);
  return own ? own->parser(source_.counts().method) : own.error();
}

} // namespace lrk
