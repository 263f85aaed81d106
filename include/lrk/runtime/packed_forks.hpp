// Packs tables that were built at run time.
#pragma once

#include <lrk/grammar/reading_rules.hpp>
#include <lrk/table/build_tables.hpp>
#include <lrk/table/fork_table.hpp>
#include <lrk/table/packer.hpp>

namespace lrk::detail {

/// The packed table, and for GLR its `fork_lists`, which are otherwise empty.
struct packed_forks : packed_table<heap_column>, fork_lists<heap_column> {
  bool forks;

  constexpr packed_forks(const model<heap_column>& grammar, const built_tables& built)
      : forks(built.table.method == glr::id) {
    packed_table& packed = *this;
    if (forks) {
      const auto forked = complete(fork_table<heap_column>(grammar, built.table));
      packed = complete(packer<heap_column>(grammar, built.states, forked));
      static_cast<fork_lists&>(*this) = forked;
    } else {
      packed = complete(packer<heap_column>(grammar, built.states, built.table));
    }
  }
};

} // namespace lrk::detail
