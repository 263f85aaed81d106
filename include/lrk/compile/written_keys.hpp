// The compiler's search for the uses to write out. See table/search_progress.hpp.
#pragma once

#include <lrk/compile/method_stages.hpp>
#include <lrk/table/causes.hpp>
#include <lrk/table/search_progress.hpp>

namespace lrk::detail {

template <class Key, method_id M>
struct table_stage {
  static constexpr mistake problem = method_stages<Key, M>::table.problem;
  static constexpr table_counts counts = method_stages<Key, M>::table;
  static constexpr bool conflict_free = !problem && !counts.has_conflicts();
};

/// Where a search ends: the `key` of the rules, and the stage whose `problem` made it give up, or `void`.
template <class Rules, class Limit = void>
struct search_end {
  using key = Rules;
  using limit = Limit;
};

template <class Key, few_symbols Inlined, bool All>
struct listing_recipe {
  using job = typename deferred<use_lister, Key>::type;
  static constexpr job start() { return job(model_of<Key>::value, Inlined, All); }
};

/// A search under method M, with the symbols `Inlined::value` inlined too.
template <class Key, method_id M, class Inlined>
struct search;
struct nothing_inlined {
  static constexpr few_symbols value{};
};

template <class Search, int Round>
struct blamed_uses;
template <class Search, int Round>
struct blame_recipe {
  using job = typename deferred<use_blamer, Search>::type;
  static constexpr job start() {
    using last = typename Search::template rules<Round - 1>;
    using stages = method_stages<last, Search::method>;
    using written = std::conditional_t<std::is_same_v<last, typename Search::key>,
                                       written_key<typename Search::key, no_uses<>>, last>;
    return job(model_of<typename Search::key>::value, model_of<written>::value, stages::states, stages::table);
  }
};
template <class Search, int Round>
struct blamed_uses : finished<blame_recipe<Search, Round>> {};
template <class Search, bool All>
struct listed_uses : finished<listing_recipe<typename Search::key, Search::inlined, All>> {};

template <class Key, method_id M, class Inlined>
struct search {
  using key = Key;
  static constexpr method_id method = M;
  static constexpr few_symbols inlined = Inlined::value;

  using first =
      std::conditional_t<inlined.size == 0, inlined_key<Key>, written_key<Key, listed_uses<search, false>>>;
  template <int Round>
  using rules =
      std::conditional_t<Round == 0, first,
                         std::conditional_t<Round == max_rounds, written_key<Key, listed_uses<search, true>>,
                                            written_key<Key, blamed_uses<search, Round>>>>;

  template <search_progress Now = search_progress{M}>
  static constexpr auto run() {
    using current = rules<Now.round>;
    constexpr const settings& options = model_of<Key>::value.options;
    constexpr method_id by = Now.next == search_task::build_by_own_method ? options.method : M;
    if constexpr (Now.reached_limit)
      return search_end<first, std::conditional_t<bool(model_of<current>::problem), model_of<current>,
                                                  table_stage<current, M>>>{};
    else if constexpr (Now.next == search_task::none)
      return search_end<rules<Now.kept>>{};
    else if constexpr (Now.next == search_task::blame)
      return run<Now.after_blaming(options, blames_more<Now.round>())>();
    else if constexpr (reaches_limit<current, by>())
      return run<Now.after_limit(options)>();
    else
      return run<Now.after_building(options, table_stage<current, by>::counts)>();
  }

private:
  template <class Rules, method_id By>
  static constexpr bool reaches_limit() {
    if constexpr (model_of<Rules>::problem.kind != mistake_kind::none)
      return true;
    else
      return bool(table_stage<Rules, By>::problem);
  }

  template <int Round>
  static constexpr bool blames_more() {
    if constexpr (std::is_same_v<rules<Round>, Key>)
      return blamed_uses<search, 1>::value.uses.size != 0;
    else
      return blamed_uses<search, Round + 1>::value.uses.size != model_of<rules<Round>>::value.uses.size;
  }
};

/// The `search_end` of a grammar that has no mistake.
template <class Key, method_id M, class Inlined = nothing_inlined,
          bool MaySearch = Inlined::value.size != 0 ||
                           model_of<Key>::value.rule_count != model_of<Key>::value.written_rule_count + 1>
struct searched : search_end<inlined_key<Key>> {};
template <class Key, method_id M, class Inlined>
struct searched<Key, M, Inlined, true> : decltype(search<Key, normalized(M), Inlined>::template run<>()) {};

/// The key of the rules whose tables are the grammar's under M.
template <class Key, method_id M>
using rules_key = typename searched<Key, M>::key;

/// The `table_stage` of those rules, which is not looked for until it is needed.
template <class Key, method_id M>
struct own_table_stage : table_stage<rules_key<Key, M>, M> {};

} // namespace lrk::detail
