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

/// A sink that can take its moves back. It has `move_count()` and `token_count()`; `move_at(index)`, with its
/// `is_shift()`, `is_reduction()` and `subject()`; `token_at(index)`, a span; `symbol_of(rule, index)`;
/// `keep_only(moves, tokens)`; the whole `text`; and a list of the tokens that were `deleted`.
template <class Sink>
concept undoes = requires(Sink& sink) { sink.undo(std::size_t{0}); };

/// The edits that a parse has yet to follow.
class edit_script {
public:
  /// Tokens that were read and put back. They come before the source's own. For the user's tokens, the `buffer`
  /// of each is the number under which the source has set it aside.
  std::vector<waiting_token> held;

  constexpr bool is_active() const { return !steps_.empty() || !held.empty(); }
  /// Whether the rest of the input is as the source gave it. Of a text, the tokens that are held were scanned
  /// before the edits.
  constexpr bool has_ended(bool is_text) const { return steps_.empty() && (!is_text || held.empty()); }
  constexpr void follow(const repair_steps& steps) { steps_.assign(steps.rbegin(), steps.rend()); }
  /// The end of the latest token that the script has deleted.
  constexpr std::size_t deleted_until() const { return deleted_until_; }

  /// Whether the script deletes some input, so that the parse is sure to advance. An empty token of a text,
  /// such as a DEDENT, does not count, since the lexer may make it again.
  constexpr bool deletes_input(bool is_text) const {
    for (const repair_step& step : steps_)
      if (step.how == step_kind::remove && !(is_text && step.where.empty())) return true;
    return false;
  }

  /// Makes the deletions that come next. False if the source needs more text for that.
  template <class Source, class Allowed, class Sink>
  LRK_DETAIL_COLD constexpr bool pass_deleted(Source& source, int buffer, const Allowed& allowed,
                                              [[maybe_unused]] Sink& sink) {
    for (; !steps_.empty() && steps_.back().how == step_kind::remove; steps_.pop_back()) {
      const scanned_token next = take(source, buffer, allowed);
      if (next.kind == needs_more_text) return false;
      if (next.kind == end_of_input) {
        put_back(next, source, buffer);
        continue;
      }
      if constexpr (scans_text<Source>) note_deletion(source.scan, next);
      if constexpr (undoes<Sink>)
        if (!next.where.empty()) sink.deleted.push_back(next);
      deleted_until_ = next.where.end;
    }
    return true;
  }

  /// After that, the next token of the edited input, as a source's `read` would give it.
  template <class Source, class Allowed>
  LRK_DETAIL_COLD constexpr scanned_token read(Source& source, int buffer, const Allowed& allowed) {
    const repair_step step = steps_.empty() ? repair_step{} : steps_.back();
    const scanned_token next =
        step.how == step_kind::insert ? insert(source, buffer, step) : take(source, buffer, allowed);
    if (next.kind != needs_more_text && !steps_.empty()) steps_.pop_back();
    return next;
  }

  /// Makes the token in the source's `buffer` the next again.
  template <class Source>
  constexpr void put_back(const scanned_token& token, [[maybe_unused]] Source& source, int buffer) {
    if constexpr (!scans_text<Source>) buffer = source.set_aside(buffer);
    held.insert(held.begin(), {token, buffer});
  }

private:
  repair_steps steps_; ///< In reverse order, so that the next step is popped from the back.
  std::size_t deleted_until_ = 0;

  template <class Source>
  constexpr scanned_token insert(Source& source, [[maybe_unused]] int buffer, repair_step step) {
    if constexpr (scans_text<Source>)
      note_insertion(source.scan, step.token, step.where.begin);
    else
      step.where = source.buffer_before(held.front().buffer, buffer);
    return {.kind = step.token, .where = step.where, .is_missing = true};
  }

  template <class Source, class Allowed>
  constexpr scanned_token take(Source& source, int buffer, const Allowed& allowed) {
    if (held.empty()) return source.read(buffer, allowed);
    const waiting_token next = held.front();
    held.erase(held.begin());
    if constexpr (scans_text<Source>)
      note_held(source.scan, next);
    else
      source.bring_back(next.buffer, buffer);
    return next;
  }
};

/// A source as a script has edited it.
template <class Source>
struct edited_source {
  static constexpr bool may_pause = Source::may_pause;
  edit_script& script;
  Source& source;

  constexpr scanned_token read(int buffer, const auto& allowed) const {
    return script.read(source, buffer, allowed);
  }
};

} // namespace lrk::detail
