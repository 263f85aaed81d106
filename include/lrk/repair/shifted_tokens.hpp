// Where the tokens on a parser's stack lie in the input.
#pragma once

#include <lrk/support/span.hpp>
#include <lrk/support/stack.hpp>

namespace lrk::detail {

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
  constexpr std::size_t& begin_of(std::size_t entry) { return begins_.first[entry]; }
  constexpr std::size_t last_end() const { return last_end_; }

private:
  stack<std::size_t, 256> begins_;
  std::size_t last_end_ = 0;
};

} // namespace lrk::detail
