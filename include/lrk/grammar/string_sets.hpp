// Sets of strings of up to k terminals, with union and k-concatenation.
#pragma once

#include <lrk/grammar/lookahead_code.hpp>
#include <lrk/support/config.hpp>
#include <lrk/support/work_meter.hpp>

namespace lrk::detail {

using set_id = int;
inline constexpr set_id empty_set = 0;
inline constexpr set_id epsilon_set = 1; ///< Holds only the empty string, which as a lookahead ends the input.

/// A construction may store this many lookahead strings for each state that `max_states` allows. The
/// compiler gets fewer, since it keeps a copy of them all for each link of a job.
template <template <class> class Column>
inline constexpr int strings_per_state = 100;
template <>
inline constexpr int strings_per_state<fixed_column> = 25;

/// Strings are costly at compile time, so there this is the limit unless the grammar declares `max_states`.
inline constexpr int compile_time_strings = 75'000;

/// How many strings a construction may store. The compiler's columns end at a fixed capacity.
template <template <class> class Column>
constexpr int string_limit(const settings& options) {
  int most = 1 << 28;
  if constexpr (requires { Column<int>::capacity; })
    most = options.limits_states ? Column<int>::capacity / 4 * 3 : compile_time_strings;
  constexpr int each = strings_per_state<Column>;
  return options.max_states < most / each ? options.max_states * each : most;
}

constexpr void report_too_many_strings(mistake& problem, int limit) {
  problem.report(mistake_kind::too_large)
      << "the lookaheads outgrow the room for " << limit << " strings; raise max_states, or choose a smaller k";
}

/// Set s is the sorted codes `pool.items[pool.start[s], pool.start[s + 1])`. Equal sets have one number
/// (hash consing), so comparing is free and each operation is done once. When a limit is reached `problem`
/// says so, and results mean nothing from then on.
template <template <class> class Column>
struct string_sets {
  sequence_pool<Column, lookahead_code> pool;
  int k;
  int bits;
  mistake problem;

  constexpr string_sets(const model_counts& grammar, int length)
      : k(length), bits(digit_bits(grammar.terminal_count)), limit_(string_limit<Column>(grammar.options)) {
    pool.intern();
    singleton(0);
    if (k < 0 || k > 64 / bits)
      problem.report(mistake_kind::too_large)
          << "with this many tokens, the lookahead k must be from 0 to " << 64 / bits;
  }

  constexpr set_id singleton(lookahead_code code) {
    pool.items.push(code);
    return pool.intern();
  }
  constexpr set_id of_terminal(symbol_id terminal) {
    if (k == 0 || problem) return epsilon_set;
    return singleton(static_cast<lookahead_code>(terminal) << ((k - 1) * bits));
  }

  constexpr set_id unite(set_id a, set_id b, work_meter& work) {
    if (a == b || b == empty_set) return a;
    if (a == empty_set) return b;
    return a < b ? recall(false, a, b, work) : recall(false, b, a, work);
  }
  /// The first k terminals of each string of `a` followed by each of `b`.
  constexpr set_id concatenate(set_id a, set_id b, work_meter& work) {
    if (a == empty_set || b == epsilon_set) return a;
    if (b == empty_set || a == epsilon_set) return b;
    return recall(true, a, b, work);
  }

  /// Counts `count` references to sets, kept elsewhere, against the limit.
  constexpr void charge(int count) {
    charged_ += count;
    if (pool.items.size + charged_ > limit_) overflow();
  }

private:
  int limit_;
  int charged_ = 0;
  /// Total work. It is limited too, since an operation that finds no new set uses no room.
  long long effort_ = 0;
  sequence_pool<Column, word> operations_;
  Column<set_id> results_;

  constexpr void overflow() {
    if (!problem) report_too_many_strings(problem, limit_);
  }

  constexpr set_id recall(bool concatenation, set_id a, set_id b, work_meter& work) {
    if (problem.kind != mistake_kind::none) return empty_set;
    work.fuel -= 12;
    operations_.items.push(word{concatenation} << 62 | static_cast<word>(a) << 31 | static_cast<word>(b));
    const int operation = operations_.intern();
    if (operation < results_.size) return results_.at[operation];
    const int cost = 24 + (concatenation ? push_concatenation(a, b) : push_union(a, b));
    work.fuel -= cost;
    effort_ += cost;
    if (effort_ / strings_per_state<Column> > limit_) overflow();
    results_.push(pool.intern());
    charge(1);
    return results_.at[operation];
  }

  /// One operation is one step of a job, so one set must stay small beside the whole.
  constexpr int largest_set() const {
    return limit_ / strings_per_state<Column> + (bits < 10 ? 1024 : 1 << bits);
  }

  /// `push_union` and `push_concatenation` push their result onto `pool.items`, and return their cost in fuel.
  constexpr int push_union(set_id a, set_id b) {
    auto& codes = pool.items;
    const int first = codes.size;
    const int a_end = pool.start.at[a + 1];
    const int b_end = pool.start.at[b + 1];
    for (int i = pool.start.at[a], j = pool.start.at[b]; i < a_end || j < b_end;) {
      const lookahead_code least =
          j == b_end || (i < a_end && codes.at[i] < codes.at[j]) ? codes.at[i] : codes.at[j];
      i += i < a_end && codes.at[i] == least ? 1 : 0;
      j += j < b_end && codes.at[j] == least ? 1 : 0;
      codes.push(least);
    }
    if (codes.size - first > largest_set()) overflow();
    return 3 * (codes.size - first);
  }

  constexpr int push_concatenation(set_id a, set_id b) {
    auto& codes = pool.items;
    const int first = codes.size;
    const int most = first + largest_set();
    int cost = 0;
    for (int i = pool.start.at[a]; i < pool.start.at[a + 1] && codes.size <= most; ++i) {
      const lookahead_code head = codes.at[i];
      const int room = head == 0 ? k : LRK_DETAIL_LOWEST_BIT(head) / bits;
      if (room == 0) codes.push(head);
      // `b` is sorted, so tails that are equal once cut to fit are adjacent. Skip them in doubling strides.
      const int cut = (k - room) * bits;
      for (int j = pool.start.at[b], end = pool.start.at[b + 1]; room != 0 && j < end; ++j) {
        const lookahead_code tail = codes.at[j] >> cut;
        codes.push(head | tail);
        for (int stride = 1; stride > 0; ++cost)
          if (j + stride < end && codes.at[j + stride] >> cut == tail) {
            j += stride;
            stride *= 2;
          } else {
            stride /= 2;
          }
      }
    }
    cost += 10 * (codes.size - first);
    if (codes.size > most) {
      overflow();
      codes.size = first;
    }
    sort_unique_tail(codes, first);
    return cost;
  }
};

} // namespace lrk::detail
