// Each method's tables and class query, as constants that the compiler computes on first use.
#pragma once

#include "../table/build_tables.hpp"
#include "source.hpp"

namespace lrk::detail {

template <class Key>
struct lr0_recipe {
  using job = lr0_builder<fixed_column>;
  static constexpr job start() { return job(model_of<Key>::value); }
};
template <class Key, method_family Family>
struct rows_recipe {
  using job = lookahead_builder<fixed_column>;
  static constexpr job start() { return job(model_of<Key>::value, finished<lr0_recipe<Key>>::value, Family); }
};
template <class Key, method_id M>
struct table_recipe {
  using job = table_builder<fixed_column>;
  static constexpr job start() {
    return job(model_of<Key>::value, finished<lr0_recipe<Key>>::value,
               finished<rows_recipe<Key, M.family>>::value, M);
  }
};

template <class Part>
inline constexpr Part unused_part{};

/// The twin of `built_tables`.
template <class Key, method_id M>
struct method_stages {
  static constexpr const automaton<fixed_column>& states = finished<lr0_recipe<Key>>::value;
  static constexpr const lookahead_rows<fixed_column>& rows = finished<rows_recipe<Key, M.family>>::value;
  static constexpr const lookahead_strings<fixed_column>& strings =
      unused_part<lookahead_strings<fixed_column>>;
  static constexpr const action_table<fixed_column>& table = finished<table_recipe<Key, M>>::value;
};
template <class Key>
struct method_stages<Key, method_id{}> : method_stages<Key, method_id{method_family::lalr, 1}> {};

/// The twin of `in_class`.
template <class Key, method_id M>
struct class_stage {
  static constexpr const mistake& problem = method_stages<Key, M>::table.problem;
  static constexpr bool value = method_stages<Key, M>::table.deterministic && !problem;
};

} // namespace lrk::detail
