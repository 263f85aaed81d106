// What the search and its fallback share: stacks, the input, and the tokens that may be inserted.
#pragma once

#include <lrk/grammar/declared_model.hpp>
#include <lrk/repair/input_ahead.hpp>

namespace lrk::detail {

/// The configuration of an imagined parser: one of the `trial_stacks`, and a point in the input ahead.
struct trial_place {
  int stack = 0, point = 0;
};

template <class State>
struct repair_trial {
  using stacks_type = trial_stacks<State>;
  static constexpr int refused = stacks_type::refused, accepted = stacks_type::accepted;

  stacks_type& stacks;
  input_ahead& input;
  const insertion* insertions;
  const heap_column<symbol_id>& insertable;

  constexpr trial_place start() const { return {stacks.real(), 0}; }
  /// The parse *goes on* once it has taken this many tokens in a row. Those that wait for further lookahead
  /// prove nothing yet.
  constexpr int tokens_to_go_on() const { return 2 + stacks.lookahead; }

  constexpr detail::look look(trial_place at) { return input.look(at.point, opinion(stacks, at.stack)); }
  constexpr int fed(int stack, const detail::look& seen) {
    return is_bad(seen) ? refused : stacks.feed(stack, seen.token.kind).stack;
  }
  constexpr bool is_bad(const detail::look& seen) const { return seen.token.kind == stacks.terminal_count; }
  static constexpr bool is_out_of_view(const detail::look& seen) { return seen.token.kind == needs_more_text; }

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
