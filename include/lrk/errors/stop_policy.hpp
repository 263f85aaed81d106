// The policy of a parse that only tells whether its input is a sentence. Every other policy derives from it.
#pragma once

#include <lrk/core/core.hpp>
#include <lrk/text/opinion.hpp>

namespace lrk::detail {

/// A derived policy hides the members that it changes, and calls its base's for the rest of the work. Nothing
/// is virtual, so a parse has the code of only the policies that it uses.
template <class Parser>
struct stop_policy {
  using parser_type = Parser;

  /// Trials are frequent only if the lexer asks the parser about tokens. A fixed stack needs no memo even then,
  /// since its depth bounds the cost of a trial.
  static constexpr policy_needs needs{.remembers_trials = Parser::fixed_capacity == 0 &&
                                                          asks_parser<typename Parser::lexer_type>};

  constexpr explicit stop_policy(const Parser&) {}

  /// Gives `none` to have the parse go on, `accepted` or `failed` to end it, or another halt to be called with.
  /// After `needs_input` it is called with the same halt again.
  static constexpr halt handle(halt, const auto&, const auto&) { return halt::failed; }

  // The core reads and shifts through these, so that a policy can edit the input.

  /// Reads a token and adds it to those that wait; false if there is none yet.
  template <class Core, class Source>
  LRK_DETAIL_INLINE_FOR_SPEED static constexpr bool read(Core& parse, Source& source) {
    const int buffer = buffer_count<typename Core::syntax_type> == 1 ? 0 : parse.now.waiting.free_buffer();
    const scanned_token next = source.read(buffer, typename Core::opinion{parse});
    if (Source::may_pause && next.kind == needs_more_text) return false;
    parse.now.hold(next, buffer);
    return true;
  }
  /// Tells the sink that the first token that waits is shifted; false if it refuses.
  template <class Core, class Source>
  LRK_DETAIL_INLINE static constexpr bool shift(Core& parse, Source& source, state_id target) {
    return source.shift(parse.now.waiting.at[0], target, parse.sink);
  }
  /// The offset from which a stream must keep its input, if the source will go on at `next`.
  static constexpr std::size_t first_needed(const auto&, std::size_t next) { return next; }

  // The core asks these before it moves. A `halt` other than `none` stops the move.

  /// The table is about to look at the token with this index, which may be yet to be read.
  static constexpr halt before_looking_at(int) { return halt::none; }
  /// It may also change the action, which is its last argument.
  static constexpr halt before_move(const auto&, const auto&, action_code&) { return halt::none; }
  /// Whether the next reduction must go on the trail. If that is full, the halt is `wants_trial`.
  static constexpr bool may_undo_reduction(const auto&) { return false; }
  /// Whether it makes the next moves itself, when it handles `diverted`.
  static constexpr bool is_in_charge() { return false; }

  // Trials go through these, so that GLR can try a token on all its stacks.

  template <class Core>
  LRK_DETAIL_INLINE static constexpr bool can_take(Core& parse, symbol_id terminal, int before) {
    return parse.trials.can_take(parse.now, terminal, before, [](state_id) { return false; });
  }
  /// `can_take` for the end of input after all that wait, where that is asked before every token.
  template <class Core>
  static constexpr bool can_end(Core& parse) {
    return parse.can_take(end_of_input, parse.now.waiting.size);
  }

  // The core tells these of changes, so that a policy can update what it has noted of the configuration.

  static constexpr void token_has_left(int) {}
  static constexpr void token_has_changed(int) {}
  /// By a policy that is in charge. The token is shifted only later.
  static constexpr void token_is_taken(const waiting_token&, const auto&) {}
  static constexpr void stack_has_room_for(std::size_t) {}
  /// Entries above this height have changed. `core::forget_changed_entries` calls it, some time after the
  /// change, and only a policy that `needs.remembers_trials` can rely on it.
  static constexpr void stack_fell_to(std::size_t) {}
  static constexpr void catch_up_with(const auto&) {}

  // Of the members above, tuned code calls only those for trials. So it runs only while `is_at_rest`: while
  // skipping the others changes nothing.

  static constexpr bool is_at_rest() { return true; }
  /// Whether tuned code must call `note_shift(height, where)`.
  static constexpr bool notes_shifts = false;
  /// Whether tuned code must leave to `walk` a reduction with an action, if the token is refused right after
  /// it.
  static constexpr bool looks_before_acting = false;
  /// Whether tuned code must leave a soft keyword to `walk`, since GLR follows it both as keyword and as name.
  static constexpr bool follows_both_kinds = false;
};

} // namespace lrk::detail
