// Gives a parser its input as a repair has edited it.
#pragma once

#include <vector>

#include <lrk/repair/lexer_edits.hpp>

namespace lrk::detail {

enum class step_kind { keep, insert, remove };

/// One step through the input. The kind of text that is no token is `terminal_count`.
struct repair_step {
  step_kind how = step_kind::keep;
  int token = 0;
  span where{};
};
using repair_steps = std::vector<repair_step>;

template <class Parser>
struct edit_script {
  /// Tokens that were read and put back. They come before the source's own. For the user's tokens, the `seat`
  /// of each is its place on the source's shelf.
  std::vector<waiting_token> held;
  /// Every token that was deleted, if a tree wants them.
  std::vector<scanned_token> deleted;
  bool lists_deleted = false;

  constexpr bool is_active() const { return !steps_.empty() || !held.empty(); }
  constexpr void follow(const repair_steps& steps) { steps_.assign(steps.rbegin(), steps.rend()); }

  /// Where the last token ends that was shifted or deleted.
  constexpr std::size_t passed(const auto& states) const {
    return states.offsets.passed < deleted_until_ ? deleted_until_ : states.offsets.passed;
  }

  /// As a source's.
  template <class Source, class Allowed>
  LRK_DETAIL_COLD constexpr scanned_token read(Source& source, int seat, Allowed&& allowed) {
    for (;;) {
      const repair_step step = steps_.empty() ? repair_step{} : steps_.back();
      const scanned_token next =
          step.how == step_kind::insert ? insert(source, seat, step) : take(source, seat, allowed);
      if (next.kind == needs_more_text) return next;
      if (!steps_.empty()) steps_.pop_back();
      if (step.how != step_kind::remove || next.kind == end_of_input) return next;
      if constexpr (scans_text<Source>) note_deletion(source.scan, next);
      if (lists_deleted && !next.where.empty()) deleted.push_back(next);
      deleted_until_ = next.where.end;
    }
  }

private:
  repair_steps steps_; ///< The next is the last.
  std::size_t deleted_until_ = 0;

  template <class Source>
  constexpr scanned_token insert(Source& source, [[maybe_unused]] int seat, repair_step step) {
    if constexpr (scans_text<Source>)
      note_insertion(source.scan, step.token, step.where.begin);
    else
      step.where = source.seat_before(held.front().seat, seat);
    return {step.token, missing_token, step.where};
  }

  template <class Source, class Allowed>
  constexpr scanned_token take(Source& source, int seat, Allowed& allowed) {
    if (held.empty()) return source.read(seat, allowed);
    const waiting_token next = held.front();
    held.erase(held.begin());
    if constexpr (!scans_text<Source>) source.unshelve(next.seat, seat);
    return next;
  }
};

} // namespace lrk::detail
