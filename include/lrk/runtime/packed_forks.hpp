// Packs tables that were built at run time.
#pragma once

#include <lrk/grammar/reading_rules.hpp>
#include <lrk/table/build_tables.hpp>
#include <lrk/table/fork_table.hpp>
#include <lrk/table/packer.hpp>

namespace lrk::detail {

/// Only GLR's tables have the lists.
struct packed_forks : packed_table<heap_column>, fork_lists<heap_column> {
  bool forks;

  constexpr packed_forks(const model<heap_column>& grammar, const built_tables& built)
      : forks(built.table.method == glr::id) {
    const auto pack = [&](const action_table<heap_column>& table) {
      static_cast<packed_table&>(*this) = complete(packer<heap_column>(grammar, built.states, table));
    };
    if (!forks) {
      pack(built.table);
      return;
    }
    const auto forked = complete(fork_table<heap_column>(grammar, built.table));
    pack(forked);
    static_cast<fork_lists&>(*this) = forked;
  }
};

} // namespace lrk::detail
