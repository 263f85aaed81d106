// The tokens that a fork has read, until the reading that is kept shifts them.
#pragma once

#include <lrk/core/token_queue.hpp>

namespace lrk::detail {

/// A source that scans a text must keep that from `first_needed` on. A source of the user's tokens is asked to
/// `set_aside` each one instead.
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
  template <class Core, class Source>
  constexpr void take(Core& parse, Source& source) {
    taken_.push(removed(parse, source));
  }
  /// The token that waits becomes the next to be read again.
  template <class Core, class Source>
  constexpr void unread(Core& parse, Source& source) {
    unread_.push(removed(parse, source));
  }
  template <class Core, class Source>
  constexpr void read_again(Core& parse, Source& source) {
    hold(unread_.at[--unread_.size], parse, source);
  }

  /// Makes a token that was taken the one that waits. The user's own can be brought out only once.
  template <class Core, class Source>
  constexpr void bring_out(int index, Core& parse, Source& source) const {
    hold(taken_.at[index], parse, source);
  }
  constexpr void forget() { taken_.size = 0; }
  /// Forgets the tokens that were taken before index `first`, and has the others read again.
  constexpr void give_back(int first) {
    while (taken_.size > first) unread_.push(taken_.at[--taken_.size]);
    forget();
  }
  /// The sink is told that they are lost, from the last down to `first`.
  template <class Core, class Source>
  constexpr void lose(int first, Core& parse, Source& source) {
    while (taken_.size > first) {
      bring_out(--taken_.size, parse, source);
      parse.sink.lose(source.place_of(parse.now.waiting.at[0]));
      parse.remove_waiting(0);
    }
  }

private:
  struct kept_token : scanned_token {
    int aside = 0;
  };
  heap_column<kept_token> taken_;
  heap_column<kept_token> unread_; ///< The last is next.

  template <class Core, class Source>
  static constexpr kept_token removed(Core& parse, [[maybe_unused]] Source& source) {
    kept_token kept{parse.now.waiting.at[0]};
    if constexpr (requires { source.set_aside(0); }) kept.aside = source.set_aside(0);
    parse.remove_waiting(0);
    return kept;
  }
  template <class Core, class Source>
  static constexpr void hold(const kept_token& kept, Core& parse, [[maybe_unused]] Source& source) {
    if constexpr (requires { source.set_aside(0); }) source.bring_back(kept.aside, 0);
    parse.now.hold(kept);
  }
};

} // namespace lrk::detail
