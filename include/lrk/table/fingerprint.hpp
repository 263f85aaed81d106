// The job that sums up all that a grammar's tables depend on, so that stored tables can be checked.
#pragma once

#include <lrk/grammar/model_builder.hpp>

namespace lrk::detail {

/// The versions of the stored format: for the plain rules, for rules that are written out, and for GLR with
/// either.
inline constexpr int plain_format = 1, written_format = 2, glr_format = 3;

/// In parts, so that a mismatch can be named. Stored headers hold these numbers: within one format version,
/// neither the hash nor what it covers may change.
struct fingerprint {
  word symbols = 0;
  word rules = 0;
  word precedence = 0;
  word patterns = 0;
};

struct column_hasher {
  work_meter work;

protected:
  static constexpr int elements_per_step = 256;

  /// One pass. A `char` counts as a byte, whatever its sign on this platform.
  template <class Column>
  constexpr void add(word& sum, const Column& column) {
    constexpr word mask = sizeof column.at[0] == 1 ? 0xFFU : 0xFFFFFFFFU;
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

template <template <class> class Column>
struct fingerprinter : fingerprint, column_hasher {
  constexpr explicit fingerprinter(const declared_model<Column>& grammar) : grammar_(grammar) {
    symbols = static_cast<word>(grammar.terminal_count);
    precedence = grammar.options.repairs ? 1U : 0U;
    patterns = (grammar.options.bytes ? 1U : 0U) + (grammar.options.contextual_lexing ? 2U : 0U);
    patterns += 4 * static_cast<word>(grammar.lexing.mode_count - 1);
  }

  constexpr void run() {
    add(symbols, grammar_.names);
    add(symbols, grammar_.name_start);
    add(rules, grammar_.items);
    add(rules, grammar_.rule_lhs);
    add(precedence, grammar_.terminal_level);
    add(precedence, grammar_.rule_level);
    add(precedence, grammar_.level_side);
    add(patterns, grammar_.pattern_kinds);
    add(patterns, grammar_.pattern_symbol);
    add(patterns, grammar_.pattern_end);
    add(patterns, grammar_.pattern_text);
    add(patterns, grammar_.fragments.text);
    add(patterns, grammar_.fragments.start); // Empty if there are no fragments.
    if (grammar_.lexing.mode_count > 1) add(patterns, grammar_.lexing.pattern_modes);
    while (work.step((grammar_.lexing.all_roles & soft_keyword) != 0 ? grammar_.terminal_count : 0))
      if (grammar_.lexing.has_role(work.index, soft_keyword))
        patterns = 31 * patterns + static_cast<word>(work.index);
  }

private:
  const declared_model<Column>& grammar_;
};

template <template <class> class Column>
struct forms_fingerprinter : column_hasher {
  word sum = 0;

  constexpr explicit forms_fingerprinter(const model<Column>& written) : written_(written) {}

  constexpr void run() {
    add(sum, written_.items);
    add(sum, written_.rule_lhs);
    add(sum, written_.rule_level);
    add(sum, written_.rule_origin);
  }

private:
  const model<Column>& written_;
};

} // namespace lrk::detail
