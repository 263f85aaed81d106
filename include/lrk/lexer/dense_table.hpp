// From the edges of a DFA to its byte classes and its table.
#pragma once

#include <lrk/lexer/dfa.hpp>
#include <lrk/lexer/partition_of_bytes.hpp>
#include <lrk/support/config.hpp>
#include <lrk/support/sequence_pool.hpp>
#include <lrk/support/work_meter.hpp>

namespace lrk::detail {

/// Many edges have the same set of bytes, so each distinct set is cut into classes once.
template <template <class> class Column>
struct dense_table_builder {
  /// Passes of a job that set `class_count` and `class_of`.
  constexpr void find_classes(lexer_dfa<Column>& dfa, work_meter& work) {
    while (work.step(dfa.state_count)) add_sets(dfa, work);
    if (work.once()) number_classes(dfa, work);
  }

  /// Passes of a job that set `next`.
  constexpr void fill_table(lexer_dfa<Column>& dfa, work_meter& work) {
    while (work.step(sets_.count)) list_classes(dfa, work);
    while (work.step(dfa.state_count)) fill_row(dfa, work);
  }

  /// How many classes the distinct sets can have between them.
  constexpr long long most_listed() const { return static_cast<long long>(sets_.count) * classes_.count; }

private:
  sequence_pool<Column, word> sets_;
  Column<int> set_of_; ///< By edge.
  partition_of_bytes classes_;
  Column<int> list_end_, listed_; ///< The classes of set s are `listed_[list_end_[s - 1], list_end_[s])`.

  constexpr void add_sets(const lexer_dfa<Column>& dfa, work_meter& work) {
    for (int at = 4 * dfa.edge_start.at[work.index], end = 4 * dfa.edge_start.at[work.index + 1]; at < end;
         at += 4) {
      const word a = dfa.edge_bytes.at[at], b = dfa.edge_bytes.at[at + 1];
      const word c = dfa.edge_bytes.at[at + 2], d = dfa.edge_bytes.at[at + 3];
      sets_.items.push(a);
      sets_.items.push(b);
      if ((c | d) != 0) {
        sets_.items.push(c);
        sets_.items.push(d);
      }
      const int known = sets_.count;
      set_of_.push(sets_.intern());
      work.fuel -= 8;
      if (sets_.count == known) continue;
      const int inside = classes_.refine(a, b, c, d);
      work.fuel -= classes_.count / 2 + 2 * inside;
    }
  }

  constexpr void number_classes(lexer_dfa<Column>& dfa, work_meter& work) {
    classes_.refine(~word{0}, ~word{0}, ~word{0}, ~word{0});
    dfa.class_count = classes_.count;
    dfa.class_of.extend(256);
    for (int at = 0; at < 4 * classes_.count; ++at)
      for (word rest = classes_.bytes[at]; rest != 0; rest &= rest - 1)
        dfa.class_of.at[64 * (at & 3) + LRK_DETAIL_LOWEST_BIT(rest)] = at / 4;
    work.fuel -= 256 + 6 * classes_.count;
  }

  constexpr void list_classes(const lexer_dfa<Column>& dfa, work_meter& work) {
    const int first = sets_.start.at[work.index], words = sets_.length(work.index);
    word rest[4]{};
    for (int i = 0; i < words; ++i) rest[i] = sets_.items.at[first + i];
    for (int i = 0; i < words; ++i)
      for (; rest[i] != 0; work.fuel -= 3) {
        const int found = dfa.class_of.at[64 * i + LRK_DETAIL_LOWEST_BIT(rest[i])];
        listed_.push(found);
        for (int j = i; j < words; ++j) rest[j] &= ~classes_.bytes[4 * found + j];
      }
    list_end_.push(listed_.size);
  }

  constexpr void fill_row(lexer_dfa<Column>& dfa, work_meter& work) {
    const int row = dfa.next.size;
    dfa.next.extend(dfa.class_count);
    for (int edge = dfa.edge_start.at[work.index], end = dfa.edge_start.at[work.index + 1]; edge < end;
         ++edge) {
      const int set = set_of_.at[edge], target = dfa.edge_target.at[edge];
      const int first = set == 0 ? 0 : list_end_.at[set - 1], last = list_end_.at[set];
      for (int i = first; i < last; ++i) dfa.next.at[row + listed_.at[i]] = target;
      work.fuel -= 2 + (last - first) / 2;
    }
  }
};

} // namespace lrk::detail
