// How each job of the table constructions starts in the compiler. A job's inputs are other recipes.
#pragma once

#include <lrk/declare/source.hpp>
#include <lrk/table/build_tables.hpp>

namespace lrk::detail {

template <class Key>
struct lr0_recipe {
  using job = lr0_builder<fixed_column>;
  static constexpr job start() { return job(model_of<Key>::value); }
};

template <class Key, class States>
struct flow_recipe {
  using job = item_flow<fixed_column>;
  static constexpr job start() { return job(model_of<Key>::value, finished<States>::value); }
};
template <class Key>
using core_flow = finished<flow_recipe<Key, lr0_recipe<Key>>>;

// One token of lookahead.

template <class Key, class States, method_family Family>
struct rows_recipe {
  using job = lookahead_builder<fixed_column>;
  static constexpr job start() { return job(model_of<Key>::value, finished<States>::value, Family); }
};

template <class Key, class States, method_id M>
struct table_recipe {
  using job = table_builder<fixed_column>;
  static constexpr job start() {
    return job(model_of<Key>::value, finished<States>::value,
               finished<rows_recipe<Key, States, rows_family(M.family)>>::value, M);
  }
};

// IELR(1).

template <class Key>
struct follows_recipe {
  using job = ielr_follows<fixed_column>;
  static constexpr job start() {
    return job(model_of<Key>::value, finished<lr0_recipe<Key>>::value, core_flow<Key>::value);
  }
};

template <class Key, bool WithPrecedence>
struct annotations_recipe {
  using job = ielr_annotator<fixed_column>;
  static constexpr job start() {
    return job(model_of<Key>::value, finished<lr0_recipe<Key>>::value,
               finished<rows_recipe<Key, lr0_recipe<Key>, method_family::lalr>>::value, core_flow<Key>::value,
               finished<follows_recipe<Key>>::value, WithPrecedence);
  }
};

template <class Key, bool WithPrecedence>
struct splitter_recipe {
  using job = ielr_splitter<fixed_column>;
  static constexpr job start() {
    return job(model_of<Key>::value, finished<lr0_recipe<Key>>::value, core_flow<Key>::value,
               finished<follows_recipe<Key>>::value, finished<annotations_recipe<Key, WithPrecedence>>::value);
  }
};

// Strings of lookahead.

template <class Key, int K, wanted_sets Wanted>
struct sets_recipe {
  using job = lookahead_sets<fixed_column>;
  static constexpr job start() { return job(model_of<Key>::value, K, Wanted); }
};
template <class Key, method_id M>
using sets_for = finished<sets_recipe<Key, M.k, sets_needed_by(M.family)>>;

template <class Key, method_id M>
struct canonical_recipe {
  using job = canonical_builder<fixed_column>;
  static constexpr job start() {
    return job(model_of<Key>::value, finished<lr0_recipe<Key>>::value, core_flow<Key>::value,
               sets_for<Key, M>::value);
  }
};

template <class Key, method_id M>
struct string_lookaheads_recipe {
  using job = string_lookaheads<fixed_column>;
  static constexpr job start() {
    return job(model_of<Key>::value, finished<lr0_recipe<Key>>::value, core_flow<Key>::value,
               sets_for<Key, M>::value, M.family);
  }
};

template <class Key, class States, method_id M>
struct item_claims_recipe {
  using job = item_claims<fixed_column>;
  static constexpr const node_lookaheads<fixed_column>& lookaheads() {
    if constexpr (M.family == method_family::lr)
      return finished<States>::value.lookaheads;
    else
      return finished<string_lookaheads_recipe<Key, M>>::value;
  }
  static constexpr job start() {
    return job(finished<States>::value, finished<flow_recipe<Key, States>>::value, sets_for<Key, M>::value,
               lookaheads());
  }
};

template <class Key>
struct before_recipe {
  using job = before_sets<fixed_column>;
  static constexpr job start() { return job(model_of<Key>::value); }
};

template <class Key, method_id M>
struct strong_claims_recipe {
  using job = strong_claims<fixed_column>;
  static constexpr job start() {
    return job(model_of<Key>::value, sets_for<Key, M>::value, finished<before_recipe<Key>>::value);
  }
};

template <class Key, class Claims, method_id M>
struct string_table_recipe {
  using job = string_table_builder<fixed_column>;
  static constexpr job start() { return job(model_of<Key>::value, finished<Claims>::value, M); }
};

} // namespace lrk::detail
