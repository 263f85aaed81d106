// Where the symbols that several readings share wait, with their values, while those are merged.
#pragma once

#include <lrk/core/lookup.hpp>
#include <lrk/values/action_sink.hpp>

namespace lrk::detail {

template <class Sink>
concept may_merge = requires(const Sink& sink) { sink.merges(); };

template <class Sink>
class shared_values {
  using values_type = decltype(Sink::values);
  static constexpr bool has_positions = requires(Sink& sink) { sink.positions.take(); };

public:
  constexpr explicit shared_values(Sink& sink) : sink_(sink), aside_(sink.values.context) {}

  /// Pops the symbol on top, and gives its number among those set aside.
  constexpr std::size_t set_aside(symbol_id symbol) {
    entry& kept = entries_.emplace_back();
    kept.place = sink_.merges()[symbol].set_aside(sink_.values, aside_);
    kept.where = *--sink_.values.spans.top;
    if constexpr (has_positions) kept.position = sink_.positions.take();
    if constexpr (values_type::captures) kept.text = sink_.values.captured.take();
    return entries_.size() - 1;
  }

  constexpr void bring_back(std::size_t number, symbol_id symbol, bool last) {
    const entry& kept = entries_[number];
    sink_.merges()[symbol].bring_back(sink_.values, aside_, kept.place, last);
    sink_.values.spans.push(span(kept.where));
    if constexpr (has_positions) sink_.positions.put_back(kept.position);
    if constexpr (values_type::captures) sink_.values.captured.put_back(kept.text);
  }

  /// Merges an earlier reading of the symbol on top into that. If the function stops the parse, one symbol is
  /// left on top, as after any action.
  constexpr bool merge(std::size_t earlier, symbol_id symbol) {
    const merging<values_type>& how = sink_.merges()[symbol];
    const std::size_t later = how.set_aside(sink_.values, aside_);
    how.bring_back(sink_.values, aside_, entries_[earlier].place, true);
    how.bring_back(sink_.values, aside_, later, true);
    if (sink_.reduce_by(how.merge, 1)) return true;
    if (sink_.failure()) how.set_aside(sink_.values, aside_);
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
  values_type aside_;
  std::vector<entry> entries_;
};

} // namespace lrk::detail
