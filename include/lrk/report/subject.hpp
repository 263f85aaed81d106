// What a report is about: a grammar and its tables on the heap, wherever they were built.
#pragma once

#include <lrk/calls/tables.hpp>
#include <lrk/report/text_writer.hpp>
#include <lrk/runtime/sources.hpp>
#include <lrk/table/explain.hpp>

namespace lrk {

/// `lrk::tables<G, M>`, or a `runtime_tables`.
template <class T>
concept reportable = requires(const T& tables) { detail::source_of(tables).table(); };

namespace detail {

/// The part of a `declared_model` that the lexer is built from, less the functions that finish tokens.
template <template <class> class Column>
struct pattern_columns {
  Column<int> external;
  Column<pattern_kind> pattern_kinds;
  Column<symbol_id> pattern_symbol;
  Column<int> pattern_end;
  Column<char> pattern_text;
  fragment_table<Column> fragments;
  lexing_rules<Column> lexing;

  template <class From, class Visit>
  constexpr void pair_columns(const From& from, Visit& visit) {
    visit(external, from.external);
    visit(pattern_kinds, from.pattern_kinds);
    visit(pattern_symbol, from.pattern_symbol);
    visit(pattern_end, from.pattern_end);
    visit(pattern_text, from.pattern_text);
    fragments.pair_columns(from.fragments, visit);
    lexing.pair_columns(from.lexing, visit);
  }
};

template <class Key>
struct patterns_origin {
  using view = pattern_columns<column_view>;
  static consteval const declared_model<fixed_column>& get() { return model_of<Key>::value; }
};

/// Reports are not templates: a grammar type's tables are copied, so that the code is compiled once.
struct report_subject {
  model<heap_column> plain;
  pattern_columns<heap_column> patterns;
  shared<written_tables> built;
  spelling style;
  const model<heap_column>& grammar = built->grammar(plain); ///< The rules that the tables are for.

  report_subject(model<heap_column> rules, pattern_columns<heap_column> lexed,
                 const shared<written_tables>& tables, spelling declared)
      : plain(std::move(rules)), patterns(std::move(lexed)), built(tables), style(declared) {}
  report_subject(const report_subject&) = delete;

  const automaton<heap_column>& states() const { return built->states; }
  const action_table<heap_column>& table() const { return built->table; }
  bool is_strong() const { return table().method.family == method_family::strong; }
};

/// A state's number; for strong LR, the symbol on top of the stack.
inline std::string row_name(const report_subject& subject, state_id state) {
  return !subject.is_strong() ? std::to_string(state) : state == 0 ? "#" : symbol_text(subject.grammar, state);
}
inline std::string state_title(const report_subject& subject, state_id state) {
  return (subject.is_strong() ? "Top " : "State ") + row_name(subject, state);
}

inline report_subject subject_of(const built_source& source) {
  return {source.plain(), copy_to_heap<pattern_columns>(source.plain()), source.built, spelling::file};
}

template <class Key, method_id M>
report_subject subject_of(const stages_source<Key, M>& source) {
  written_tables built{{copy_to_heap<automaton>(source.states()), copy_to_heap<lookahead_rows>(source.rows()),
                        copy_to_heap<lookahead_strings>(source.strings()),
                        copy_to_heap<action_table>(source.table())},
                       M,
                       std::nullopt,
                       {}};
  if constexpr (!std::is_same_v<rules_key<Key, M>, Key>)
    built.written = copy_to_heap<written_model>(source.grammar());
  return {copy_to_heap<model>(productions_source<Key>::grammar()),
          copy_to_heap<pattern_columns>(frozen<patterns_origin<Key>>), shared(std::move(built)),
          spelling::types};
}

template <reportable Tables>
report_subject subject_of(const Tables& tables) {
  return detail::subject_of(detail::source_of(tables));
}

} // namespace detail
} // namespace lrk
