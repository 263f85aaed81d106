// The four things that a parse is put together from: tables, a source, a sink and a policy.
#pragma once

#include <concepts>
#include <string_view>

#include <lrk/core/halt.hpp>
#include <lrk/core/token_queue.hpp>
#include <lrk/table/action_table.hpp>

namespace lrk::detail {

/// The action and goto tables, with the columns of `packed_table`; core/lookup.hpp reads them. For a grammar
/// type they are an empty structure whose members are constants, and it has a `rule_count` and a `row_count`
/// too.
template <class Syntax>
concept parse_tables = requires(const Syntax& syntax) {
  typename Syntax::state; // The narrowest type that holds a state.
  Syntax::max_lookahead;  // A constant: the most tokens that the tables may look at.
  Syntax::inline_trial;   // A constant: how many states a trial can push without the heap.
  Syntax::may_be_strong;  // A constant: whether to compile the checks that a strong table needs.
  syntax.lookahead;       // k, and at least 1.
  syntax.cyclic;          // Whether a symbol derives itself.
  syntax.strong;          // If so, states are symbols, and it has the model's `items` and `rule_start`.
  syntax.terminal_count + syntax.entry_count + syntax.state_count + syntax.bias + syntax.comb_size;
  syntax.base.at[0] + syntax.fallback.at[0] + syntax.check.at[0] + syntax.entry.at[0];
};

/// A sink hears of every move before the stack changes, and may refuse it by returning false if it `can_stop`.
/// Reductions come from the core. Shifts come from the source, which alone knows a token's text and place, as
/// `shift(terminal, text, place, state)`.
template <class Sink>
concept parse_sink = requires(Sink& sink, rule_id rule, int length, state_id entered) {
  Sink::can_stop;
  { sink.reduce(rule, length, entered) } -> std::same_as<bool>;
};

/// A source gives one token at a time; if it `may_pause`, that may be of the kind `needs_more_text`. It may ask
/// `allowed(terminal)` whether the parser can take one next. It keeps what it knows of the token in the given
/// buffer, until it tells the sink of the shift. If it `revises_tokens`, then `revise(parse)` lets it correct
/// the kinds of those that wait, after each move.
template <class Source, class Core>
concept parse_source = requires(Source& source, Core& parse, int buffer, typename Core::opinion allowed,
                                const waiting_token& token, state_id entered) {
  Source::may_pause;
  Source::revises_tokens;
  { source.read(buffer, allowed) } -> std::same_as<scanned_token>;
  { source.shift(token, entered, parse.sink) } -> std::same_as<bool>;
};

/// A policy decides what happens when the parser cannot simply go on: `handle` gets each halt, and gives `none`
/// to resume, or another halt. Reads and shifts go through it too, so that it can edit the input, and it may
/// halt the parse before any move. errors/stop_policy.hpp has the plainest one, with the meaning of each
/// member; the others derive from it.
template <class Policy, class Core, class Source>
concept parse_policy = requires(Policy& policy, Core& parse, Source& source, halt why, action_code action) {
  Policy::needs;
  { policy.handle(why, parse, source) } -> std::same_as<halt>;
  { policy.read(parse, source) } -> std::same_as<bool>;
  { policy.shift(parse, source, state_id{}) } -> std::same_as<bool>;
  { policy.before_looking_at(0) } -> std::same_as<halt>;
  { policy.before_move(parse, source, action) } -> std::same_as<halt>;
};

/// The sink of a parse that makes nothing.
struct no_sink {
  static constexpr bool can_stop = false, tracks_spans = false;
  static constexpr void begin(std::size_t) {}
  static constexpr bool shift(symbol_id, std::string_view, const auto&, state_id) { return true; }
  static constexpr bool reduce(rule_id, int, state_id) { return true; }
  static constexpr bool shift_by(int, std::string_view, span) { return true; }
  static constexpr bool reduce_by(int, int) { return true; }
};

} // namespace lrk::detail
