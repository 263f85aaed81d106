// Where the symbols that several readings share wait, with their values, while those are merged.
#pragma once

#include <lrk/parse/action_sink.hpp>
#include <lrk/parse/lookup.hpp>

namespace lrk::detail {

/// What merging does to the value of one symbol. The shelf is a second set of stacks.
template <class Values>
struct merging {
  /// Moves the value on top to the shelf, and gives its place there.
  std::size_t (*set_aside)(Values& values, Values& shelf);
  /// Pushes a copy, or the value itself if it is the `last` to be wanted.
  void (*bring_back)(Values& values, Values& shelf, std::size_t place, bool last);
  /// Makes one of the two values on top; null unless a function does that.
  typename operations<Values>::reduce merge;
};

template <class Sink>
concept may_merge = requires(const Sink& sink) { sink.merges(); };

template <class Sink>
class value_shelf {
  using values_type = decltype(Sink::values);
  static constexpr bool has_positions = requires(Sink& sink) { sink.positions.take(); };

public:
  constexpr explicit value_shelf(Sink& sink) : sink_(sink), shelf_(sink.values.context) {}

  /// Pops the symbol on top, and gives its number on the shelf.
  constexpr std::size_t set_aside(symbol_id symbol) {
    entry& kept = entries_.emplace_back();
    kept.place = sink_.merges()[symbol].set_aside(sink_.values, shelf_);
    kept.where = *--sink_.values.spans.top;
    if constexpr (has_positions) kept.position = sink_.positions.take();
    if constexpr (values_type::captures) kept.text = sink_.values.captured.take();
    return entries_.size() - 1;
  }

  constexpr void bring_back(std::size_t number, symbol_id symbol, bool last) {
    const entry& kept = entries_[number];
    sink_.merges()[symbol].bring_back(sink_.values, shelf_, kept.place, last);
    sink_.values.spans.push(span(kept.where));
    if constexpr (has_positions) sink_.positions.put_back(kept.position);
    if constexpr (values_type::captures) sink_.values.captured.put_back(kept.text);
  }

  /// Merges an earlier reading of the symbol on top into that. If the function stops the parse, one symbol is
  /// left on top, as after any action.
  constexpr bool merge(std::size_t earlier, symbol_id symbol) {
    const merging<values_type>& how = sink_.merges()[symbol];
    const std::size_t later = how.set_aside(sink_.values, shelf_);
    how.bring_back(sink_.values, shelf_, entries_[earlier].place, true);
    how.bring_back(sink_.values, shelf_, later, true);
    if (sink_.reduce_by(how.merge, 1)) return true;
    if (sink_.failure()) how.set_aside(sink_.values, shelf_);
    return false;
  }

private:
  template <class Captured>
  static auto text_in(Captured& captured) -> decltype(captured.take());
  static nothing text_in(nothing);

  struct entry {
    std::size_t place;
    span where;
    [[no_unique_address]] only_if<has_positions, extent> position;
    [[no_unique_address]] decltype(text_in(std::declval<values_type&>().captured)) text;
  };

  Sink& sink_;
  values_type shelf_;
  std::vector<entry> entries_;
};

} // namespace lrk::detail
