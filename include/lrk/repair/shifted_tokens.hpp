// Where the tokens on a parser's stack lie in the input.
#pragma once

#include <optional>

#include <lrk/support/span.hpp>
#include <lrk/support/stack.hpp>

namespace lrk::detail {

/// For each entry of a stack, from the bottom up: where it begins, if it is a token.
using token_begins = std::vector<std::optional<std::size_t>>;

class shifted_tokens {
public:
  constexpr shifted_tokens() { begins_.top = begins_.limit; }

  constexpr void make_room_for(std::size_t stack_capacity) {
    while (begins_.size() < stack_capacity) begins_.push(0);
  }
  /// The token at `where` is being shifted into the entry with this index.
  LRK_DETAIL_INLINE constexpr void note(std::size_t entry, span where) {
    LRK_DETAIL_ASSERT(entry < begins_.size());
    begins_.first[entry] = where.begin;
    last_end_ = where.end;
  }
  /// The latest token now ends at `offset`.
  constexpr void move_to(std::size_t offset) { last_end_ = offset; }

  /// Where the token in that entry of the stack begins. It means nothing for an entry that a reduction made.
  constexpr std::size_t& begin_of(std::size_t entry) const { return begins_.first[entry]; }
  constexpr std::size_t last_end() const { return last_end_; }

  template <class Configuration>
  constexpr token_begins begins_in(const Configuration& now) const {
    token_begins found(now.states.size());
    for (std::size_t entry = 1; entry < found.size(); ++entry)
      if (now.syntax.symbol.at[now.states.first[entry]] < now.syntax.terminal_count)
        found[entry] = begins_.first[entry];
    return found;
  }

private:
  stack<std::size_t, 256> begins_;
  std::size_t last_end_ = 0;
};

} // namespace lrk::detail
