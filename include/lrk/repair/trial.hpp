// What the search and its fallback share: stacks, the input, and the tokens that may be inserted.
#pragma once

#include <lrk/grammar/declared_model.hpp>
#include <lrk/repair/input_ahead.hpp>
#include <lrk/support/indentation.hpp>

namespace lrk::detail {

/// The configuration of an imagined parser: one of the `trial_stacks`, and a point in the input ahead.
struct trial_place {
  int stack = 0, point = 0;
};

/// What a repair may do with a grammar's terminals.
struct repair_terminals {
  const insertion* insertions = nullptr;
  const char* labels = nullptr;
  /// The fallback's `continuation` takes the first that fits, so those that need no invented value come first.
  heap_column<symbol_id> insertable;
  heap_column<bool> closes_bracket; ///< By terminal, and for text that is no token.

  /// Does nothing after the first call.
  template <class Parser, class Sink>
  constexpr void list(const Parser& parser, const Sink& sink) {
    if (labels != nullptr) return;
    insertions = parser.insertions();
    labels = parser.labels();
    for (const insertion kind : {insertion::free_of_value, insertion::invents_value})
      for (symbol_id terminal = 0; terminal < parser.syntax.terminal_count; ++terminal)
        if (insertions[terminal] == kind && sink.can_invent(terminal)) insertable.push(terminal);
    list_closers(parser.syntax.terminal_count);
  }
  constexpr bool may_insert(symbol_id terminal) const {
    for (int i = 0; i < insertable.size; ++i)
      if (insertable.at[i] == terminal) return true;
    return false;
  }

private:
  LRK_DETAIL_APART constexpr void list_closers(int count) {
    for (const char* next = labels; closes_bracket.size != count;) {
      const std::string_view label = next;
      closes_bracket.push(label.ends_with(")'") || label.ends_with("]'") || label.ends_with("}'"));
      next += label.size() + 1;
    }
    closes_bracket.push(false);
  }
};

template <class State>
struct repair_trial {
  using stacks_type = trial_stacks<State>;
  static constexpr int refused = stacks_type::refused, accepted = stacks_type::accepted;

  stacks_type& stacks;
  input_ahead& input;
  const repair_terminals& terminals;
  std::string_view text; ///< All of it, if the parse is for a tree; otherwise empty.
  trial_place start;

  /// The parse *goes on* once it has taken this many tokens in a row. Those that wait for further lookahead
  /// prove nothing yet.
  constexpr int tokens_to_go_on() const { return 2 + stacks.lookahead; }

  constexpr detail::look look(trial_place at) { return input.look(at.point, opinion(stacks, at.stack)); }
  constexpr int fed(int stack, const detail::look& seen) {
    return is_bad(seen) ? refused : stacks.feed(stack, seen.token.kind).stack;
  }
  constexpr bool is_bad(const detail::look& seen) const { return seen.token.kind == stacks.terminal_count; }
  static constexpr bool is_out_of_view(const detail::look& seen) { return seen.token.kind == needs_more_text; }

  /// For the token that was fed last, which has led to `stack`. A comma ends more than an operator does.
  constexpr int rules_ended_by_latest(int stack) const {
    const int entered = stacks.top(stack);
    return stacks.reductions.size + (entered >= 0 && stacks.only_reduction(entered) ? 1 : 0);
  }

  /// Whether reaching the end of the view at this place counts in favour of the edits. It does not inside a
  /// mode that they left open: an inserted quote lets any text pass, up to the next quote however far.
  constexpr bool is_sound_ending(trial_place at) const { return !input.is_in_invented_mode(at.point); }

  /// Whether the parse takes `wanted` tokens, or all that there are to see and at least `fewest`.
  constexpr bool goes_on(trial_place at, int wanted, int fewest) {
    int run = 0;
    while (run < wanted && at.stack != accepted) {
      const detail::look seen = look(at);
      if (is_out_of_view(seen)) return is_sound_ending(at) && run >= fewest;
      at = {fed(at.stack, seen), seen.next};
      if (at.stack == refused) return false;
      if (!input.is_weak(seen)) ++run;
    }
    return run >= fewest;
  }
  /// Whether to delete a token would join its line to the next, which is indented alike and so begins something
  /// new.
  constexpr bool joins_lines(span deleted, trial_place after) {
    if (text.empty() || deleted.empty()) return false;
    const span next = look(after).token.where;
    return has_line_end_between(deleted, next) &&
           indentation_at(text, deleted.begin) == indentation_at(text, next.begin);
  }
  /// False unless both have text, in this order.
  constexpr bool has_line_end_between(span first, span second) const {
    return !first.empty() && !second.empty() && first.end < second.begin && second.begin < text.size() &&
           holds_line_end(text.substr(first.end, second.begin - first.end));
  }
  /// Deletes the next token, unless the input or the view ends.
  constexpr bool drop(repair_steps& steps, trial_place& at) {
    const detail::look seen = look(at);
    if (seen.token.kind <= end_of_input) return false;
    steps.push_back(deletion_of(seen));
    at.point = input.after_deleting(seen);
    return true;
  }

  constexpr repair_step insertion_at(int point, symbol_id terminal) const {
    const std::size_t offset = input.insertion_offset(point);
    return {step_kind::insert, terminal, {offset, offset}};
  }
  static constexpr repair_step deletion_of(const detail::look& seen) {
    return {step_kind::remove, seen.token.kind, seen.token.where};
  }

private:
  class opinion final : public imagined_opinion {
  public:
    constexpr opinion(stacks_type& all, int stack) : all_(all), stack_(stack) {}
    constexpr bool operator()(symbol_id terminal) const override {
      return all_.feed(stack_, terminal).stack != refused;
    }

  private:
    stacks_type& all_;
    int stack_;
  };
};

} // namespace lrk::detail
