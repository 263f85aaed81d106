// The compiler, which stops and resumes each job, builds the tables that the run time builds in one go.
#include <doctest/doctest.h>

#include <lrk/compile/method_stages.hpp>
#include <lrk/table/build_tables.hpp>

#include "support/read_model.hpp"

namespace {

using namespace lrk::detail;
using enum lrk::method_family;

struct fingerprint {
  word value = 0;

  template <class Unused, class Column>
  constexpr void operator()(Unused&, const Column& column) {
    for (int i = 0; i < column.size; ++i) value = mix(value, static_cast<word>(column.at[i]));
  }
};

template <class States, class Strings, class Table>
constexpr word fingerprint_of(const States& states, const Strings& strings, const Table& table) {
  fingerprint hash;
  automaton<heap_column>().pair_columns(states, hash);
  lookahead_strings<heap_column>().pair_columns(strings, hash);
  action_table<heap_column>().pair_columns(table, hash);
  return mix(mix(hash.value, static_cast<word>(table.method.family)), static_cast<word>(table.problem.kind));
}

template <lrk::fixed_string Text, lrk::method_id M>
void check_method() {
  using key = key_of<lrk::grammar<lrk::bnf<Text>>>;
  using stages = method_stages<key, M>;
  constexpr word compiled = fingerprint_of(stages::states, stages::strings, stages::table);
  constexpr bool in = class_stage<key, M>::value;
  constexpr lrk::mistake_kind limit = class_stage<key, M>::problem.kind;

  INFO(Text.text, ", family ", static_cast<int>(M.family), ", k = ", M.k);
  const auto grammar = lrk::testing::read_model(Text.view(), compile_time_max_states);
  const built_tables built = build_tables(grammar, M);
  CHECK(compiled == fingerprint_of(built.states, built.strings, built.table));
  CHECK(in == in_class(grammar, M).value);
  CHECK(limit == in_class(grammar, M).problem.kind);
}

template <lrk::fixed_string Text, class... Methods>
void check() {
  (check_method<Text, Methods::id>(), ...);
}

struct default_method {
  static constexpr lrk::method_id id{};
};

/// Runs a job a step at a time.
template <class Job>
Job stutter(Job job) {
  do {
    job.work.fuel = 1;
    job.work.visited = 0;
    job.run();
  } while (!job.work.done());
  return job;
}

} // namespace

TEST_CASE("the compiler and the run time agree") {
  check<"S -> 'a' A 'd' | 'b' B 'd' | 'a' B 'e' | 'b' A 'e'; A -> 'c'; B -> 'c'", default_method, lrk::lr0,
        lrk::slr<1>, lrk::ielr, lrk::lr<1>, lrk::lalr<2>, lrk::strong<0>>();
  check<"F -> F S | S; S -> 'n' ':' I; I -> I 'n' '=' '0' |", default_method, lrk::ielr, lrk::slr<2>,
        lrk::lr<2>, lrk::strong<2>>();
  check<"%max_states 3\nS -> 'a' 'b' 'c' 'd'", default_method, lrk::lr<2>>();
}

TEST_CASE("a job may stop after any step") {
  const auto grammar =
      lrk::testing::read_model("%left '+'\nS -> 'a' A 'd' | 'b' B 'd' | 'a' B 'e' | 'b' A 'e' | S '+' S\n"
                               "A -> 'c' C; B -> 'c' C; C -> '(' S ')' |");
  const auto check_same = [&](lrk::method_id method, const auto& states, const auto& strings,
                              const auto& table) {
    const built_tables built = build_tables(grammar, method);
    CHECK(fingerprint_of(states, strings, table) == fingerprint_of(built.states, built.strings, built.table));
  };
  const auto cores = stutter(lr0_builder<heap_column>(grammar));
  const auto flow = stutter(item_flow<heap_column>(grammar, cores));

  const auto rows = stutter(lookahead_builder<heap_column>(grammar, cores, lalr));
  const auto follows = stutter(ielr_follows<heap_column>(grammar, cores, flow));
  const auto annotations = stutter(ielr_annotator<heap_column>(grammar, cores, rows, flow, follows, true));
  const auto split = stutter(ielr_splitter<heap_column>(grammar, cores, flow, follows, annotations));
  const auto split_rows = stutter(lookahead_builder<heap_column>(grammar, split, lalr));
  check_same({ielr, 1}, split, lookahead_strings<heap_column>(),
             stutter(table_builder<heap_column>(grammar, split, split_rows, {ielr, 1})));

  const auto known = stutter(lookahead_sets<heap_column>(grammar, 2));
  const auto check_claims = [&](lrk::method_id method, const auto& states,
                                const action_claims<heap_column>& claims) {
    const auto table = stutter(string_table_builder<heap_column>(grammar, claims, method));
    check_same(method, states, table.strings, table);
  };
  const auto merged = stutter(string_lookaheads<heap_column>(grammar, cores, flow, known, lalr));
  check_claims({lalr, 2}, cores, stutter(item_claims<heap_column>(cores, flow, known, merged)));
  const auto canonical = stutter(canonical_builder<heap_column>(grammar, cores, flow, known));
  const auto canonical_flow = stutter(item_flow<heap_column>(grammar, canonical));
  check_claims({lr, 2}, canonical,
               stutter(item_claims<heap_column>(canonical, canonical_flow, known, canonical.lookaheads)));
  const auto before = stutter(before_sets<heap_column>(grammar));
  check_claims({strong, 2}, automaton<heap_column>(),
               stutter(strong_claims<heap_column>(grammar, known, before)));
}
