// The lines and columns of the symbols on the stack, for when there is no text to count them in.
#pragma once

#include <lrk/values/action_sink.hpp>

namespace lrk::detail {

/// The position of `offset` in a symbol whose text is gone. It is exact at either end, and inside a symbol that
/// is one line of ASCII. Inside any other it is the symbol's start.
constexpr position position_within(const extent& symbol, std::size_t offset) {
  const auto& [where, start, stop] = symbol;
  if (offset <= where.begin) return start;
  if (offset >= where.end) return stop;
  const bool plain = start.line == stop.line && stop.column - start.column == where.size();
  return {start.line, start.column + (plain ? offset - where.begin : 0)};
}

/// The `Positions` of an `action_sink`: an extent for each of its spans. The user's tokens bring their
/// positions, so with those it is updated at every move. For a text in chunks it is updated only by `catch_up`,
/// before some of that text is dropped. `Capacity` is 0 unless it is fixed.
template <int Capacity>
class position_stack : public no_positions {
public:
  using no_positions::lose, no_positions::push, no_positions::widen_error;

  constexpr void follow_tokens() {
    follows_tokens_ = true;
    symbols_.push({});
  }

  constexpr void push(const extent& symbol) { symbols_.push(extent(symbol)); }
  /// Replaces `count` symbols by one that lies at `whole`.
  constexpr void reduce(std::size_t count, span whole) {
    if (!follows_tokens_) return;
    const extent joined{whole, position_of(whole.begin), position_of(whole.end)};
    symbols_.pop(count);
    push(joined);
  }
  constexpr void lose(const extent& symbol) {
    if (!lost_) lost_ = symbol;
    if (!symbol.where.empty()) {
      lost_->where.begin = symbol.where.begin;
      lost_->start = symbol.start;
    }
  }
  constexpr void discard() {
    if (follows_tokens_) {
      lose(symbols_.top[-1]);
      symbols_.pop();
    }
  }
  /// Pops the symbol on top, for `put_back`.
  constexpr extent take() { return follows_tokens_ ? *--symbols_.top : extent{}; }
  constexpr void put_back(const extent& taken) {
    if (follows_tokens_) push(taken);
  }
  constexpr void forget_lost() { lost_.reset(); }
  constexpr void push_error() {
    if (!follows_tokens_) return;
    const auto& [where, start, stop] = symbols_.top[-1];
    push(std::exchange(lost_, std::nullopt).value_or(extent{{where.end, where.end}, stop, stop}));
  }
  constexpr void widen_error(const extent& token) {
    extent& error_symbol = lost_ ? *lost_ : symbols_.top[-1];
    error_symbol.where.end = token.where.end;
    error_symbol.stop = token.stop;
  }

  /// Brings the extents up to date with `spans`. `find(offset)` gives a position. It may ask `position_of`,
  /// since each end of a new symbol either is in the text or was the end of an old symbol.
  template <class Spans, class Find>
  constexpr void catch_up(const Spans& spans, const Find& find) {
    std::size_t same = spans.size() < symbols_.size() ? spans.size() : symbols_.size();
    while (same != 0 && symbols_.first[same - 1].where != spans.first[same - 1]) --same;
    for (; same != spans.size(); ++same) {
      const span where = spans.first[same];
      const extent found{where, find(where.begin), find(where.end)};
      if (same == symbols_.size())
        push(found);
      else
        symbols_.first[same] = found;
    }
    symbols_.pop(symbols_.size() - same);
  }

  constexpr position position_of(std::size_t offset) const {
    for (const extent* symbol = symbols_.top; symbol != symbols_.first;)
      if (offset >= (--symbol)->where.begin) return position_within(*symbol, offset);
    return {};
  }

private:
  stack<extent, std::size_t{Capacity != 0 ? Capacity : 16}, Capacity != 0> symbols_;
  std::optional<extent> lost_;
  bool follows_tokens_ = false;
};

template <class Values>
using streaming_sink = action_sink<Values, position_stack<Values::capacity>>;

template <class Sink>
concept keeps_positions = requires(const Sink& sink) { sink.positions.position_of(0U); };

} // namespace lrk::detail
