// The tables of a grammar on the heap, with its rules written out where that is needed.
#pragma once

#include <optional>

#include <lrk/table/build_tables.hpp>
#include <lrk/table/causes.hpp>

namespace lrk::detail {

struct written_tables : built_tables {
  method_id asked_method;
  std::optional<written_model<heap_column>> written; ///< Unless they are the plain grammar's.
  /// If `limit` holds a mistake, writing out reached that in `limited_rule`, and was given up.
  mistake limit;
  rule_id limited_rule = 0;

  const model<heap_column>& grammar(const model<heap_column>& plain) const {
    return written ? *written : plain; // NOLINT(bugprone-return-const-ref-from-parameter): none is a temporary.
  }
};

inline written_model<heap_column> write_out(const model<heap_column>& plain,
                                            const use_list<heap_column>& chosen = {}) {
  return complete(form_writer<heap_column>(plain, chosen));
}

/// Searches from the tables in which only the `inlined` nonterminals, and the declared ones, are written out.
class use_search {
public:
  use_search(const model<heap_column>& plain, method_id method, few_symbols inlined = {})
      : plain_(plain), method_(normalized(method)), inlined_(inlined) {}

  written_tables tables() const {
    written_tables first = plain_.has_inlined || inlined_.size != 0 ? with(listed(false)) : plain_tables();
    if (first.table.problem || is_accepted(plain_.options, first.table) ||
        plain_.rule_count == plain_.written_rule_count + 1 || is_taken_by_own_method(first))
      return first;
    written_tables last = first;
    for (int round = 1; last.table.conflict_state.size != 0 && round <= max_rounds; ++round) {
      const written_model<heap_column> written = last.written ? *last.written : write_out(plain_);
      const use_list<heap_column> blamed =
          complete(use_blamer<heap_column>(plain_, written, last.states, last.table));
      if (blamed.uses.size == written.uses.size) break;
      last = with(round == max_rounds ? listed(true) : blamed);
      if (last.table.problem) {
        if (!plain_.options.tolerates(method_, first.table.shift_reduce, first.table.reduce_reduce)) {
          first.limit = last.table.problem;
          first.limited_rule = last.written->blamed_rule;
        }
        return first;
      }
    }
    if (!is_accepted(plain_.options, last.table) && merges_lookaheads(method_))
      if (written_tables all = with(listed(true)); !all.table.problem && all.table.conflict_state.size == 0)
        return all;
    return is_written_in_vain(plain_.options, first.table, last.table) ? first : last;
  }

private:
  const model<heap_column>& plain_;
  method_id method_;
  few_symbols inlined_;

  use_list<heap_column> listed(bool all) const {
    return complete(use_lister<heap_column>(plain_, inlined_, all));
  }

  written_tables plain_tables() const { return {build_tables(plain_, method_), method_, std::nullopt, {}}; }

  /// A problem of the forms is given as the table's.
  written_tables with(const use_list<heap_column>& chosen) const {
    written_tables made{{}, method_, write_out(plain_, chosen), {}};
    if (made.written->problem)
      made.table.problem = made.written->problem;
    else
      static_cast<built_tables&>(made) = build_tables(*made.written, method_);
    return made;
  }

  bool is_taken_by_own_method(const written_tables& first) const {
    if (method_ == plain_.options.method) return false;
    const action_table<heap_column> own = build_tables(first.grammar(plain_), plain_.options.method).table;
    return !own.problem && is_accepted(plain_.options, own);
  }
};

/// The nonterminals whose inlining removes the cause of a conflict, if a trial finds any.
inline few_symbols inlining_remedy(const model<heap_column>& plain, const written_tables& built, int conflict) {
  constexpr int most_states = 10'000;
  const model<heap_column>& grammar = built.grammar(plain);
  const few_symbols names = inlining_candidates(grammar, built.table, conflict);
  if (names.size == 0 || !is_worth_inlining(built.table, most_states)) return {};
  const written_tables tried = use_search(plain, built.asked_method, names).tables();
  return removes_cause(grammar, built.table, conflict, tried.table) ? names : few_symbols{};
}

} // namespace lrk::detail
