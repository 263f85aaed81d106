// The sink that runs actions, and keeps the span of each symbol if they need that.
#pragma once

#include <lrk/values/values.hpp>

namespace lrk::detail {

/// The `Positions` of a parse that keeps its whole text. It stores no lines and columns, since they can be
/// counted in the text.
struct no_positions {
  static constexpr void push(span) {}
  static constexpr void reduce(std::size_t, span) {}
  static constexpr void lose(span) {}
  static constexpr void discard() {}
  static constexpr void forget_lost() {}
  static constexpr void push_error() {}
  static constexpr void widen_error(span) {}
};

/// It takes the grammar's operations as data, so that its type does not spell out the grammar. A *place* is a
/// span; or an extent, if `Positions` keeps lines and columns.
template <class Values, class Positions = no_positions>
class action_sink {
public:
  static constexpr bool tracks_spans = Values::tracks_spans;
  static constexpr bool can_stop = true;
  Values values;
  std::conditional_t<tracks_spans, Positions, no_positions> positions;

  constexpr action_sink(typename Values::context_type& context, const operations<Values>& tables)
      : values(context), tables_(tables) {}

  /// The input begins at `offset`.
  constexpr void begin([[maybe_unused]] std::size_t offset) {
    if constexpr (tracks_spans) values.spans.push({offset, offset});
  }

  template <class Place>
  LRK_DETAIL_INLINE constexpr bool shift(int terminal, std::string_view text, const Place& place, int) {
    return shift_by(tables_.shifts[terminal], text, place);
  }
  LRK_DETAIL_INLINE constexpr bool reduce(int rule, int length, int) {
    return reduce_by(tables_.reductions[rule], length);
  }

  // Given a constant operation, the optimiser makes the call direct.
  template <class Place>
  LRK_DETAIL_INLINE constexpr bool shift_by(typename operations<Values>::shift operation, std::string_view text,
                                            const Place& place) {
    if (tracks_spans && values.lacks_room_for_span()) return false;
    if (LRK_DETAIL_UNLIKELY(!operation(values, text))) return false;
    if constexpr (tracks_spans) {
      values.spans.push_into_room(span_of(place));
      positions.push(place);
    }
    if constexpr (Values::captures) values.captured.push(text, span_of(place));
    return true;
  }
  LRK_DETAIL_INLINE constexpr bool reduce_by(typename operations<Values>::reduce operation,
                                             [[maybe_unused]] int length) {
    if constexpr (tracks_spans) {
      if (!begin_reduction(length) || LRK_DETAIL_UNLIKELY(!operation(values))) return false;
      end_reduction(length);
      return true;
    } else {
      return operation(values);
    }
  }
  // What is done to the spans before a reduction's operation, and after it.
  LRK_DETAIL_INLINE constexpr bool begin_reduction([[maybe_unused]] int length) {
    if constexpr (tracks_spans) {
      if (length == 0 && values.lacks_room_for_span()) return false;
      values.rule_length = static_cast<std::size_t>(length);
    }
    return true;
  }
  LRK_DETAIL_INLINE constexpr void end_reduction([[maybe_unused]] int length) {
    if constexpr (tracks_spans)
      positions.reduce(static_cast<std::size_t>(length), values.join_spans(static_cast<std::size_t>(length)));
  }

  /// `end_reduction` in a few instructions, if that can be done; otherwise it gives false.
  LRK_DETAIL_INLINE constexpr bool end_simple_reduction([[maybe_unused]] int length) {
    if constexpr (std::is_same_v<Positions, no_positions>)
      return values.join_simple_spans(static_cast<std::size_t>(length));
    return false;
  }

  /// Whether the last operation stopped only for want of room, which it now has.
  constexpr bool made_room() {
    if ((Values::capacity != 0 && !std::is_constant_evaluated()) || values.make_room == nullptr) return false;
    std::exchange(values.make_room, nullptr)(values);
    return true;
  }
  /// The span of the rule that is being reduced. Spans are kept whenever some action can stop the parse, so its
  /// error can always be placed.
  LRK_DETAIL_INLINE_FOR_SPEED constexpr span rule_span() const { return values.rule_span(); }
  constexpr const std::optional<fail>& failure() const { return values.failure; }
  constexpr std::size_t rule_length() const { return values.rule_length; }
  template <class T>
  constexpr T&& take() {
    return std::move(values.template of<T>().top[-1]);
  }

  // The span of `error` covers all that recovery throws away. Recovery reports that from right to left: `lose`
  // for a token that was never shifted, and `discard` for a symbol on the stack.
  template <class Place>
  constexpr void lose([[maybe_unused]] const Place& place) {
    if constexpr (tracks_spans) {
      prepend(span_of(place));
      positions.lose(place);
    }
  }
  constexpr void discard(int symbol) {
    if constexpr (Values::captures) values.captured.pop(1);
    if constexpr (tracks_spans) {
      prepend(values.spans.top[-1]);
      values.spans.pop();
      positions.discard();
      if (values.symbols_without_values != 0) {
        --values.symbols_without_values;
        return;
      }
    }
    tables_.discards[symbol](values);
  }
  constexpr void shift_error() {
    if constexpr (tracks_spans) {
      const std::size_t end = values.spans.top[-1].end;
      values.spans.push(std::exchange(lost_, std::nullopt).value_or(span{end, end}));
      positions.push_error();
      if constexpr (Values::captures) values.captured.push_error();
    }
  }
  /// Extends the span of `error` to the end of a token that recovery drops.
  template <class Place>
  constexpr void widen_error([[maybe_unused]] const Place& place) {
    if constexpr (tracks_spans) {
      (lost_ ? *lost_ : values.spans.top[-1]).end = span_of(place).end;
      positions.widen_error(place);
    }
  }

  /// The spans of the symbols on the stack, from which GLR finds where an ambiguous phrase lies.
  constexpr auto spans_on_stack(const auto&) const { return std::vector(values.spans.first, values.spans.top); }
  constexpr const merging<Values>* merges() const { return tables_.merges; }
  constexpr bool is_idle(int rule) const { return tables_.repair->is_idle[rule]; }
  /// Pops a symbol that no `error` will stand for.
  constexpr void give_up(int symbol) {
    discard(symbol);
    if constexpr (tracks_spans) {
      lost_.reset();
      positions.forget_lost();
    }
  }
  constexpr bool can_invent(int terminal) const { return tables_.repair->inventions[terminal].is_possible; }
  template <class Place>
  constexpr void shift_missing(int terminal, [[maybe_unused]] const Place& place) {
    tables_.repair->inventions[terminal].push(values);
    if constexpr (tracks_spans) {
      values.spans.push(span_of(place));
      positions.push(place);
    }
    if constexpr (Values::captures) values.captured.push({}, span_of(place));
  }

private:
  operations<Values> tables_;
  only_if<tracks_spans, std::optional<span>> lost_;

  constexpr void prepend(span where) {
    if (!lost_) lost_ = where;
    if (!where.empty()) lost_->begin = where.begin;
  }
};

template <class Sink>
concept captures_text = decltype(Sink::values)::captures;

} // namespace lrk::detail
