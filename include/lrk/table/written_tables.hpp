// The tables of a grammar on the heap, with its rules written out where that is needed.
#pragma once

#include <optional>

#include <lrk/table/build_tables.hpp>
#include <lrk/table/causes.hpp>
#include <lrk/table/search_progress.hpp>

namespace lrk::detail {

struct written_tables : built_tables {
  method_id asked_method;
  std::optional<written_model<heap_column>> written; ///< Unless they are the plain grammar's.
  /// If `limit` holds a mistake, writing out was given up because it reached that limit in `limited_rule`.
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
    if (plain_.rule_count == plain_.written_rule_count + 1) return first; // It has no helpers.
    search_progress search = after({method_}, first.table);
    written_tables last{}; // Of the round that is kept, unless that is the first.
    for (use_list<heap_column> blamed; search.next != search_task::none;) {
      if (search.next == search_task::blame) {
        const written_tables& kept = search.kept == 0 ? first : last;
        const written_model<heap_column> written = kept.written ? *kept.written : write_out(plain_);
        blamed = complete(use_blamer<heap_column>(plain_, written, kept.states, kept.table));
        search = search.after_blaming(plain_.options, blamed.uses.size != written.uses.size);
      } else if (search.next == search_task::build_by_own_method) {
        search = after(search, build_tables(first.grammar(plain_), plain_.options.method).table);
      } else {
        written_tables made = with(search.round == max_rounds ? listed(true) : blamed);
        const int round = search.round;
        search = after(search, made.table);
        if (search.reached_limit) note_limit(first, made);
        if (search.kept == round) last = std::move(made);
      }
    }
    return std::move(search.kept == 0 ? first : last);
  }

private:
  const model<heap_column>& plain_;
  method_id method_;
  few_symbols inlined_;

  use_list<heap_column> listed(bool all) const {
    return complete(use_lister<heap_column>(plain_, inlined_, all));
  }

  written_tables plain_tables() const { return {build_tables(plain_, method_), method_, std::nullopt, {}}; }

  /// The tables with the `chosen` uses written out. If writing out fails, its mistake becomes the table's.
  written_tables with(const use_list<heap_column>& chosen) const {
    written_tables made{{}, method_, write_out(plain_, chosen), {}};
    if (made.written->problem)
      made.table.problem = made.written->problem;
    else
      static_cast<built_tables&>(made) = build_tables(*made.written, method_);
    return made;
  }

  search_progress after(const search_progress& search, const action_table<heap_column>& built) const {
    return built.problem ? search.after_limit(plain_.options) : search.after_building(plain_.options, built);
  }

  /// The limit is no mistake if the first tables make a parser anyway.
  void note_limit(written_tables& first, const written_tables& too_large) const {
    if (plain_.options.tolerates(method_, first.table.shift_reduce, first.table.reduce_reduce)) return;
    first.limit = too_large.table.problem;
    first.limited_rule = too_large.written->blamed_rule;
  }
};

/// The nonterminals whose inlining removes the cause of a conflict, if a trial finds any.
inline few_symbols inlining_remedy(const model<heap_column>& plain, const written_tables& built, int conflict) {
  const model<heap_column>& grammar = built.grammar(plain);
  const few_symbols names = inlining_candidates(grammar, built.table, conflict);
  if (names.size == 0 || !is_worth_inlining(built.table, most_states_to_inline)) return {};
  const written_tables tried = use_search(plain, built.asked_method, names).tables();
  return removes_cause(grammar, built.table, conflict, tried.table) ? names : few_symbols{};
}

} // namespace lrk::detail
