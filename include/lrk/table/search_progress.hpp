// The course of the search for the uses to write out. It decides what to try next, and builds nothing itself:
// compile/written_keys.hpp does that in the compiler, and written_tables.hpp at run time.
#pragma once

#include <lrk/grammar/model.hpp>
#include <lrk/table/action_table.hpp>

namespace lrk::detail {

/// Round 0 writes out only what is declared. Round `max_rounds` writes out every use.
inline constexpr int max_rounds = 32;

enum class search_task {
  build,               ///< Build the tables of `round`.
  build_by_own_method, ///< Build those of round 0 by the method that the grammar declares.
  blame,               ///< Find the uses that the conflicts of `round` blame, for the next round.
  build_all,           ///< Build the tables with every use written out, as a last try.
  none,
};

/// Each round blames uses for the conflicts of the last one's tables, writes those out too, and builds tables
/// again, until there is nothing left to blame. The members are public so that it can be a template argument.
struct search_progress {
  method_id method;
  search_task next = search_task::build;
  int round = 0;
  int kept = 0;               ///< The round whose tables are the result so far.
  bool reached_limit = false; ///< The search has given up, since `round` was too large.
  table_counts first{}, last{};

  constexpr search_progress after_building(const settings& options, const table_counts& built) const {
    if (next == search_task::build_all)
      return built.has_conflicts() ? ended_unless_in_vain(options) : ended_with(max_rounds);
    // If the first tables are accepted, by this method or by the grammar's own, nothing more is written out.
    if (round == 0 && is_accepted(options, built)) return ended_with(0);
    if (next == search_task::build_by_own_method) return with_task(search_task::blame);

    const search_progress later{method, search_task::blame,         round, round,
                                false,  round == 0 ? built : first, built};
    if (round == 0 && method != options.method) return later.with_task(search_task::build_by_own_method);
    return built.has_conflicts() && round != max_rounds ? later : later.after_last_round(options);
  }
  /// The tables were too large to build.
  constexpr search_progress after_limit(const settings& options) const {
    if (next == search_task::build_all) return ended_unless_in_vain(options);
    if (next == search_task::build_by_own_method) return with_task(search_task::blame);
    return {method, search_task::none, round, 0, round != 0};
  }
  constexpr search_progress after_blaming(const settings& options, bool has_blamed_more) const {
    return has_blamed_more ? with_task(search_task::build, round + 1) : after_last_round(options);
  }

private:
  /// Whether the conflicts are the expected ones. GLR would make a parser with any, but the search goes on for
  /// it too: writing out lets precedence settle more, which spares the parser forks.
  static constexpr bool is_accepted(const settings& options, const table_counts& table) {
    return options.allows(table.shift_reduce, table.reduce_reduce);
  }

  constexpr search_progress with_task(search_task task, int in_round = 0) const {
    return {method, task, in_round, kept, false, first, last};
  }
  constexpr search_progress ended_with(int chosen_round) const {
    return {method, search_task::none, chosen_round, chosen_round};
  }

  /// Nothing is left to blame. If the method merges lookaheads, writing out every use may still help, since new
  /// states keep them apart. GLR is not counted among those, since it follows the conflicts that merging makes.
  constexpr search_progress after_last_round(const settings& options) const {
    const bool merges_lookaheads = method.family != method_family::automatic &&
                                   method.family != method_family::ielr && method.family != method_family::lr &&
                                   method.family != method_family::glr;
    if (is_accepted(options, last) || !merges_lookaheads) return ended_unless_in_vain(options);
    return with_task(search_task::build_all, max_rounds);
  }

  /// Ends with the round that is kept; but with round 0 if the grammar is refused, has reduce/reduce conflicts,
  /// and has the same counts as at first. The error suggests an `expect` of those counts, which would accept
  /// the tables of round 0, where another reduction may win. So it must explain those tables.
  constexpr search_progress ended_unless_in_vain(const settings& options) const {
    const bool is_in_vain = first.shift_reduce == last.shift_reduce &&
                            first.reduce_reduce == last.reduce_reduce && last.reduce_reduce != 0 &&
                            !options.tolerates(last.method, last.shift_reduce, last.reduce_reduce);
    return ended_with(is_in_vain ? 0 : kept);
  }
};

} // namespace lrk::detail
