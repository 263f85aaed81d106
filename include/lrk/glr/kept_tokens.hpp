// The tokens that a fork has read, until the reading that is kept shifts them.
#pragma once

#include <lrk/parse/configuration.hpp>

namespace lrk::detail {

/// A text's source keeps their text, from `first_needed` on. Any other has a shelf for what it knows of them.
class kept_tokens {
public:
  constexpr span where(int index) const { return taken_.at[index].where; }
  constexpr bool has_unread() const { return unread_.size != 0; }

  constexpr std::size_t first_needed(std::size_t otherwise) const {
    const std::size_t kept = taken_.size != 0    ? taken_.at[0].where.begin
                             : unread_.size != 0 ? unread_.at[unread_.size - 1].where.begin
                                                 : otherwise;
    return kept < otherwise ? kept : otherwise;
  }

  /// The token that waits becomes the last that was taken.
  template <class Configuration, class Source>
  constexpr void take(Configuration& now, Source& source) {
    taken_.push(removed(now, source));
  }
  /// It becomes the next to be read.
  template <class Configuration, class Source>
  constexpr void unread(Configuration& now, Source& source) {
    unread_.push(removed(now, source));
  }
  template <class Configuration, class Source>
  constexpr void read_again(Configuration& now, Source& source) {
    seat(unread_.at[--unread_.size], now, source);
  }

  /// Makes a token that was taken the one that waits. The user's own can be brought out only once.
  template <class Configuration, class Source>
  constexpr void bring_out(int index, Configuration& now, Source& source) const {
    seat(taken_.at[index], now, source);
  }
  constexpr void forget() { taken_.size = 0; }
  /// Likewise, but those from `first` on are read again.
  constexpr void give_back(int first) {
    while (taken_.size > first) unread_.push(taken_.at[--taken_.size]);
    forget();
  }
  /// The sink is told that they are lost, from the last down to `first`.
  template <class Configuration, class Source, class Sink>
  constexpr void lose(int first, Configuration& now, Source& source, Sink& sink) {
    for (; taken_.size > first; now.remove_waiting(0))
      bring_out(--taken_.size, now, source), sink.lose(source.place_of(now.queue[0]));
  }

private:
  struct kept_token : scanned_token {
    int shelf_place = 0;
  };
  heap_column<kept_token> taken_;
  heap_column<kept_token> unread_; ///< The last is next.

  template <class Configuration, class Source>
  static constexpr kept_token removed(Configuration& now, [[maybe_unused]] Source& source) {
    kept_token kept{now.queue[0]};
    if constexpr (requires { source.shelve(0); }) kept.shelf_place = source.shelve(0);
    return now.remove_waiting(0), kept;
  }
  template <class Configuration, class Source>
  static constexpr void seat(const kept_token& kept, Configuration& now, [[maybe_unused]] Source& source) {
    if constexpr (requires { source.shelve(0); }) source.unshelve(kept.shelf_place, 0);
    now.hold(kept.kind, kept.where, kept.note);
  }
};

} // namespace lrk::detail
