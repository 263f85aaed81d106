// One parse: a configuration, the sink that hears of its moves, and the policy that handles its halts.
#pragma once

#include <lrk/core/next_tokens.hpp>
#include <lrk/core/walk.hpp>
#include <lrk/support/nothing.hpp>

namespace lrk::detail {

template <class Parser, class Policy>
using configuration_for =
    configuration<typename Parser::syntax_type, Parser::fixed_capacity, Policy::needs.trail_capacity,
                  Policy::needs.inserted_tokens, Policy::needs.remembers_trials>;

/// A `Parser` is all that is known of a grammar. The core needs its tables, `syntax` of `syntax_type`; its
/// `max_depth`; the number of the `entry` to parse from; and the constant `fixed_capacity`, which is 0 unless
/// the stack is fixed. Sources and policies use more of it, such as its `lexer` of `lexer_type`.
template <class Parser, parse_sink Sink, class Policy>
class core {
public:
  using parser_type = Parser;
  using syntax_type = typename Parser::syntax_type;
  using sink_type = Sink;
  using policy_type = Policy;
  using configuration_type = configuration_for<Parser, Policy>;

  configuration_type now;
  next_tokens<syntax_type, Parser::fixed_capacity != 0, Policy::needs.remembers_trials> trials;
  Sink sink;
  Policy policy;

  /// The sink is made from the arguments after the first.
  template <class... Arguments>
  constexpr explicit core(const Parser& parser, Arguments&&... arguments)
      : now(parser.syntax, parser.max_depth, parser.entry), sink(static_cast<Arguments&&>(arguments)...),
        policy(parser) {
    policy.stack_has_room_for(now.states.capacity());
  }

  constexpr bool is_running() const { return status_ != halt::accepted && status_ != halt::failed; }
  constexpr bool has_accepted() const { return status_ == halt::accepted; }
  constexpr void abandon() { status_ = halt::failed; }

  /// Moves, and passes each halt to the policy, until the parse ends or `source` has no more for now. If given,
  /// `accelerate()` makes the same moves as `walk` for as long as nothing unusual happens.
  template <class Source, class Accelerate = nothing>
  LRK_DETAIL_INLINE_FOR_SPEED constexpr void run(Source& source, const Accelerate& accelerate = {}) {
    static_assert(parse_source<Source, core> && parse_policy<Policy, core, Source>);
    halt why = std::exchange(status_, halt::failed); // It stays failed if an action throws.
    while (why != halt::accepted && why != halt::failed) {
      const halt next = why == halt::none ? move(source, accelerate) : policy.handle(why, *this, source);
      if (next == halt::needs_input) break;
      why = next;
    }
    status_ = why;
  }

  // The rest is for `walk`, the source and the policy. Each member tells the policy of what it changes.

  /// Adds the next token to those that wait; false if there is none yet.
  template <class Source>
  LRK_DETAIL_INLINE constexpr bool read_inline(Source& source) {
    return policy.read(*this, source) || !Source::may_pause;
  }
  /// The same for all but the busiest callers, which then share one copy of the source's code.
  template <class Source>
  LRK_DETAIL_COLD_FOR_SPEED constexpr bool read(Source& source) {
    return read_inline(source);
  }
  LRK_DETAIL_INLINE constexpr void remove_waiting(int index) {
    now.waiting.remove(index);
    now.guard = {};
    policy.token_has_left(index);
  }
  constexpr void change_waiting(int index, symbol_id kind) {
    now.waiting.at[index].kind = kind;
    now.forget_reductions();
    policy.token_has_changed(index);
  }

  /// Whether one more state can be pushed.
  LRK_DETAIL_INLINE constexpr bool make_room() {
    return !LRK_DETAIL_UNLIKELY(now.states.top == now.states.limit) || deepen();
  }

  /// Whether `terminal` can come after the first `before` tokens that wait.
  constexpr bool can_take(symbol_id terminal, int before) {
    if constexpr (Policy::needs.remembers_trials) forget_changed_entries();
    if (now.waiting.capacity == 1) before = 0; // Then a token waits only if it is the one to be tried.
    return terminal < now.syntax.terminal_count && policy.can_take(*this, terminal, before);
  }
  /// Tells the memo of trials and the policy how far the stack has fallen since the last call, so that they
  /// drop what they know of the entries above that height.
  LRK_DETAIL_INLINE constexpr void forget_changed_entries() {
    const std::size_t unchanged = now.states.unchanged_height();
    trials.memo.stack_fell_to(unchanged, now.syntax.terminal_count);
    policy.stack_fell_to(unchanged);
  }

  /// Lets a source ask whether a terminal can come after all the tokens that wait.
  struct opinion {
    core& parse;
    constexpr bool operator()(symbol_id terminal) const {
      return parse.can_take(terminal, parse.now.waiting.size);
    }
  };

  /// Copies the configuration of `other` into this new core, so that input can be tried without changing
  /// `other`.
  template <class Other>
  constexpr void catch_up_with(const Other& other) {
    *now.states.first = *other.now.states.first;
    for (const auto* state = other.now.states.first + 1; state != other.now.states.top && make_room(); ++state)
      now.states.enter(*state);
    for (int i = 0; i < other.now.waiting.size; ++i) now.waiting.insert(i, other.now.waiting.at[i]);
    policy.catch_up_with(other.policy);
  }

private:
  halt status_ = halt::none; ///< How the parse ended; or else the halt, if any, that waits for input.

  template <class Source, class Accelerate>
  LRK_DETAIL_INLINE constexpr halt move(Source& source, [[maybe_unused]] const Accelerate& accelerate) {
    if (policy.is_in_charge()) return halt::diverted;
    if constexpr (std::is_same_v<Accelerate, nothing>) {
      return walk<false>(*this, source);
    } else {
      if (now.waiting.size == 0 && policy.is_at_rest() && !std::is_constant_evaluated())
        if (const halt why = accelerate(); why != halt::none) return why;
      return walk_one_token(source);
    }
  }
  template <class Source>
  LRK_DETAIL_COLD constexpr halt walk_one_token(Source& source) {
    return walk<true>(*this, source);
  }

  constexpr bool deepen() {
    if (!now.states.deepen()) return false;
    policy.stack_has_room_for(now.states.capacity());
    return true;
  }
};

} // namespace lrk::detail
