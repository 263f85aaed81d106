// The stages by which each method's tables are made, as types. compile/method_stages.hpp has the compiler
// follow them, and build_tables.hpp does so at run time.
#pragma once

#include <lrk/automaton/canonical_builder.hpp>
#include <lrk/automaton/ielr_splitter.hpp>
#include <lrk/automaton/lookahead_builder.hpp>
#include <lrk/automaton/lr0_builder.hpp>
#include <lrk/table/method_choice.hpp>
#include <lrk/table/string_table_builder.hpp>
#include <lrk/table/strong_claims.hpp>
#include <lrk/table/table_builder.hpp>

namespace lrk::detail::stages {

// A stage is one of these. Equal stages are computed once, and only if they are needed.
struct the_grammar;
struct asked_method; ///< At run time; the compiler has a `fixed` one.
template <auto Value>
struct fixed;
/// The job, made from its inputs and run to its end.
template <template <template <class> class> class Job, class... Inputs>
struct job;
/// An empty one, for a method that has none.
template <template <template <class> class> class Part>
struct absent;
template <auto Function, class... Inputs>
struct call;
template <class Test, class Then, class Otherwise>
struct choice;
/// The end of every method.
template <class States, class Rows, class Strings, class Table>
struct parts {
  using table = Table;
};

/// A function of the method. Methods that agree on it share the stages that take it.
template <auto Function, class Method>
struct trait {
  using type = call<Function, Method>;
};
template <auto Function, auto Value>
struct trait<Function, fixed<Value>> {
  using type = fixed<Function(Value)>;
};
template <auto Function, class Method>
using from = typename trait<Function, Method>::type;

constexpr int k_of(method_id method) { return method.k; }
constexpr method_family family_of(method_id method) { return method.family; }
template <method_family Family>
constexpr bool has_family(method_id method) {
  return method.family == Family;
}
template <method_family Family, class Method>
using is = from<has_family<Family>, Method>;

using cores = job<lr0_builder, the_grammar>;
/// For the methods that follow each item of each state.
using listed_cores = job<followable_states, cores>;
template <class States>
using flow = job<item_flow, the_grammar, States>;
template <template <class> class Column>
using sets_job = lookahead_sets<Column>;
template <template <class> class Column>
using before_job = before_sets<Column>;
template <class Method>
using sets = job<sets_job, the_grammar, from<k_of, Method>, from<sets_needed_by, Method>>;
template <class Method>
using canonical = job<canonical_builder, the_grammar, listed_cores, flow<listed_cores>, sets<Method>>;

// One token of lookahead.

template <class States, class Method>
using rows = job<lookahead_builder, the_grammar, States, from<rows_family, Method>>;
template <class States, class Method>
using row_parts = parts<States, rows<States, Method>, absent<lookahead_strings>,
                        job<table_builder, the_grammar, States, rows<States, Method>, Method>>;

using lalr1 = fixed<method_id{method_family::lalr, 1}>;
using ielr1 = fixed<method_id{method_family::ielr, 1}>;
using merged = row_parts<cores, lalr1>;

// IELR(1).

using follows = job<ielr_follows, the_grammar, listed_cores, flow<listed_cores>>;
template <bool WithPrecedence>
using splitter = job<ielr_splitter, the_grammar, listed_cores, flow<listed_cores>, follows,
                     job<ielr_annotator, the_grammar, listed_cores, rows<cores, lalr1>, flow<listed_cores>,
                         follows, fixed<WithPrecedence>>>;
template <bool WithPrecedence>
using split = row_parts<splitter<WithPrecedence>, ielr1>;

inline constexpr auto is_deterministic = [](const table_counts& table) { return table.deterministic; };
inline constexpr auto has_split = [](const auto& states) { return states.split || states.problem; };
inline constexpr auto is_worth_splitting = [](const auto& grammar, const table_counts& lalr) {
  return worth_splitting(grammar.options, lalr);
};
inline constexpr auto has_fewer_conflicts = [](const auto& parted, const table_counts& lalr) {
  return !parted.problem && parted.shift_reduce + parted.reduce_reduce < lalr.shift_reduce + lalr.reduce_reduce;
};

/// `Split` if IELR(1) has anything to say beyond LALR(1).
template <bool WithPrecedence, class Split, class Whole>
using if_splits = choice<call<is_deterministic, merged::table>, Whole,
                         choice<call<has_split, splitter<WithPrecedence>>, Split, Whole>>;

using minimal = if_splits<true, split<true>, row_parts<cores, ielr1>>;
/// It has a conflict exactly if canonical LR(1) has.
using minimal_without_precedence = if_splits<false, split<false>, merged>;
using automatic = choice<
    call<is_worth_splitting, the_grammar, merged::table>,
    if_splits<true, choice<call<has_fewer_conflicts, split<true>::table, merged::table>, split<true>, merged>,
              merged>,
    merged>;

// Strings of lookahead.

inline constexpr auto strings_of = [](const auto& table) -> const auto& { return table.strings; };
inline constexpr auto lookaheads_of = [](const auto& states) -> const auto& { return states.lookaheads; };

template <class States, class Claims, class Method,
          class Table = job<string_table_builder, the_grammar, Claims, Method>>
using string_parts = parts<States, absent<lookahead_rows>, call<strings_of, Table>, Table>;
template <class States, class Lookaheads, class Method>
using item_parts =
    string_parts<States, job<item_claims, States, flow<States>, sets<Method>, Lookaheads>, Method>;

template <class Method>
using strong_parts =
    string_parts<absent<automaton>, job<strong_claims, the_grammar, sets<Method>, job<before_job, the_grammar>>,
                 Method>;
template <class Method>
using canonical_parts = choice<from<uses_strings, Method>,
                               item_parts<canonical<Method>, call<lookaheads_of, canonical<Method>>, Method>,
                               row_parts<canonical<Method>, Method>>;
template <class Method>
using core_parts = choice<from<uses_strings, Method>,
                          item_parts<listed_cores,
                                     job<string_lookaheads, the_grammar, listed_cores, flow<listed_cores>,
                                         sets<Method>, from<family_of, Method>>,
                                     Method>,
                          row_parts<cores, Method>>;

/// The tables of a normalized method.
template <class Method>
using tables =
    choice<is<method_family::automatic, Method>, automatic,
           choice<is<method_family::ielr, Method>, minimal,
                  choice<is<method_family::strong, Method>, strong_parts<Method>,
                         choice<is<method_family::lr, Method>, canonical_parts<Method>, core_parts<Method>>>>>;

/// The tables that show whether the productions alone are in the class of a deciding method.
template <class Method>
using deciding_tables = choice<is<method_family::ielr, Method>, minimal_without_precedence, tables<Method>>;

} // namespace lrk::detail::stages
