// A grammar type's productions and tables, open to inspection.
#pragma once

#include <lrk/compile/written_keys.hpp>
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

template <class Key, class Uses>
struct productions_source<written_key<Key, Uses>> {
  using model_type = written_model<column_view>;
  struct model_origin {
    using view = model_type;
    static consteval const written_model<fixed_column>& get() {
      return model_of<written_key<Key, Uses>>::value;
    }
  };

  static constexpr const model_type& grammar() { return frozen<model_origin>; }
};

template <class Key, method_id M>
struct stages_source : productions_source<rules_key<Key, M>> {
  using automaton_type = automaton<column_view>;
  using stages = method_stages<rules_key<Key, M>, M>;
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

/// The source of a harmless grammar. It raises `Report`'s error once anything is asked of it.
template <class Report, class Harmless = stages_source<key_of<harmless_for<Report>>, lr0::id>>
struct refusing_source : Harmless {
  // With `auto`, these are instantiated before any evaluation, whose trace would spell out the grammar.
  static constexpr auto raise() { static_cast<void>(Report::ok); }
  static constexpr const auto& grammar() {
    raise();
    return Harmless::grammar();
  }
  static constexpr const auto& counts() {
    raise();
    return Harmless::counts();
  }
  static constexpr const auto& states() {
    raise();
    return Harmless::states();
  }
  static constexpr const auto& table() {
    raise();
    return Harmless::table();
  }
};

/// The `tables` of a grammar with a mistake. Its counts compare equal to any number, so that a `static_assert`
/// on them adds no second error.
template <class Report>
struct tables_stand_in : table_inspector<refusing_source<Report>> {
  constexpr after_compile_error state_count() const {
    refusing_source<Report>::raise();
    return after_compile_error{};
  }
  constexpr after_compile_error shift_reduce_conflicts() const {
    refusing_source<Report>::raise();
    return state_count();
  }
  constexpr after_compile_error reduce_reduce_conflicts() const {
    refusing_source<Report>::raise();
    return state_count();
  }
};

template <class Key, method_id M>
struct checked_tables {
  using found = typename first_report<Key, model_of<Key>, own_table_stage<Key, M>>::type;
  using type = std::conditional_t<std::is_same_v<found, no_mistake>, table_inspector<stages_source<Key, M>>,
                                  tables_stand_in<found>>;
};

template <class G>
using checked_productions =
    grammar_inspector<std::conditional_t<std::is_same_v<model_report<G>, no_mistake>,
                                         productions_source<key_of<G>>, refusing_source<model_report<G>>>>;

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
inline constexpr detail::checked_productions<G> productions{};

/// All of `productions<G>`, and the states, actions and conflicts of method M. Conflicts are no error here.
/// Cost: the construction in the compiler. The tables are in the program only if it asks about states.
template <grammar_type G, lr_method M = detail::declared_method<G>>
inline constexpr typename detail::checked_tables<detail::key_of<G>, M::id>::type tables{};

/// The class with the least lookahead, up to K, that G's productions belong to; and for that lookahead the
/// first of strong LR, SLR, LALR and LR.
/// Cost: it builds each class in turn, in the compiler.
template <grammar_type G, int K = 1>
inline constexpr std::optional<method_id> smallest_class =
    detail::model_report<G>::ok ? detail::smallest_class_from<detail::usable_key<G>, K>() : std::nullopt;

} // namespace lrk
