// The job that sums up all that a grammar's tables depend on, so that stored tables can be checked.
#pragma once

#include <lrk/grammar/model_builder.hpp>

namespace lrk::detail {

/// In parts, so that a mismatch can be named. Stored headers hold these numbers: within one format version,
/// neither the hash nor what it covers may change.
struct fingerprint {
  word symbols = 0;
  word rules = 0;
  word precedence = 0;
  word patterns = 0;
};

template <template <class> class Column>
struct fingerprinter : fingerprint {
  work_meter work;

  constexpr explicit fingerprinter(const declared_model<Column>& grammar) : grammar_(grammar) {
    symbols = static_cast<word>(grammar.terminal_count);
    patterns = (grammar.options.bytes ? 1U : 0U) + (grammar.options.contextual_lexing ? 2U : 0U);
  }

  constexpr void run() {
    add(symbols, grammar_.names), add(symbols, grammar_.name_start);
    add(rules, grammar_.items), add(rules, grammar_.rule_lhs);
    add(precedence, grammar_.terminal_level), add(precedence, grammar_.rule_level);
    add(precedence, grammar_.level_side);
    add(patterns, grammar_.pattern_kinds), add(patterns, grammar_.pattern_symbol);
    add(patterns, grammar_.pattern_end), add(patterns, grammar_.pattern_text);
  }

private:
  static constexpr int elements_per_step = 256;
  const declared_model<Column>& grammar_;

  /// One pass. A `char` counts as a byte, whatever its sign on this platform.
  template <class T>
  constexpr void add(word& sum, const Column<T>& column) {
    constexpr word mask = sizeof(T) == 1 ? 0xFFU : 0xFFFFFFFFU;
    while (work.step(column.size / elements_per_step + 1)) {
      const int first = work.index * elements_per_step;
      const int last = first + elements_per_step < column.size ? first + elements_per_step : column.size;
      word hash = sum + static_cast<word>(last);
      for (int i = first; i < last; ++i)
        hash = (hash + (hash >> 29) + (static_cast<word>(column.at[i]) & mask) + 1) * 0x9E3779B97F4A7C15U;
      sum = hash;
      work.fuel -= 2 * (last - first);
    }
  }
};

} // namespace lrk::detail
