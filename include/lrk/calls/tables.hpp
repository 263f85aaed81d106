// A grammar type's productions and tables, open to inspection.
#pragma once

#include <lrk/compile/method_stages.hpp>
#include <lrk/inspect/class_order.hpp>
#include <lrk/inspect/frozen.hpp>
#include <lrk/inspect/table_inspector.hpp>

namespace lrk {
namespace detail {

// Each copy is made when a function that reads it is first instantiated, so counting states makes none.

template <class Key>
struct productions_source {
  using model_type = model<column_view>;
  struct model_origin {
    using view = model_type;
    static consteval const model<fixed_column>& get() { return model_of<Key>::value; }
  };

  static constexpr const model_type& grammar() { return frozen<model_origin>; }
};

template <class Key, method_id M>
struct stages_source : productions_source<Key> {
  using automaton_type = automaton<column_view>;
  using stages = method_stages<Key, M>;
  struct states_origin {
    using view = automaton_type;
    static consteval const auto& get() { return stages::states; }
  };
  struct rows_origin {
    using view = lookahead_rows<column_view>;
    static consteval const auto& get() { return stages::rows; }
  };
  struct strings_origin {
    using view = lookahead_strings<column_view>;
    static consteval const auto& get() { return stages::strings; }
  };
  struct table_origin {
    using view = action_table<column_view>;
    static consteval const auto& get() { return stages::table; }
  };

  static constexpr table_counts table_totals = stages::table;

  static constexpr const table_counts& counts() { return table_totals; }
  static constexpr const automaton_type& states() { return frozen<states_origin>; }
  static constexpr const lookahead_rows<column_view>& rows() { return frozen<rows_origin>; }
  static constexpr const lookahead_strings<column_view>& strings() { return frozen<strings_origin>; }
  static constexpr const action_table<column_view>& table() { return frozen<table_origin>; }
};

/// The tables of a harmless grammar, whose counts equal any number.
template <class Key>
struct tables_stand_in : table_inspector<stages_source<Key, lr0::id>> {
  constexpr after_compile_error state_count() const { return {}; }
  constexpr after_compile_error shift_reduce_conflicts() const { return {}; }
  constexpr after_compile_error reduce_reduce_conflicts() const { return {}; }
};

/// Once a mistake or a limit has been reported, a stand-in takes over, so that no other error follows.
template <class Key, method_id M>
struct checked_tables {
  struct stage {
    static constexpr const mistake& problem = method_stages<Key, M>::table.problem;
  };
  using type = std::conditional_t<first_report<Key, model_of<Key>, stage>::type::ok,
                                  table_inspector<stages_source<Key, M>>,
                                  tables_stand_in<key_of<grammar<rule<"S ->">>>>>;
};

template <class Key, int K, method_id Tried = first_class>
consteval std::optional<method_id> smallest_class_from() {
  if constexpr (Tried.k <= K) {
    if constexpr (class_stage<Key, Tried>::value)
      return Tried;
    else if constexpr (report<Key, class_stage<Key, Tried>>::ok)
      return smallest_class_from<Key, K, class_after(Tried)>();
  }
  return std::nullopt;
}

} // namespace detail

/// What needs no table: rules, FIRST and FOLLOW, closure and goto, viable prefixes.
template <grammar_type G>
inline constexpr grammar_inspector<detail::productions_source<detail::checked_key<G>>> productions{};

/// All of `productions<G>`, and the states, actions and conflicts of method M. Conflicts are no error here.
template <grammar_type G, lr_method M = detail::declared_method<G>>
inline constexpr typename detail::checked_tables<detail::key_of<G>, M::id>::type tables{};

/// The class with the least lookahead, up to K, that G's productions belong to; and for that lookahead the
/// first of strong LR, SLR, LALR and LR.
template <grammar_type G, int K = 1>
inline constexpr std::optional<method_id> smallest_class =
    detail::smallest_class_from<detail::checked_key<G>, K>();

} // namespace lrk
