// The lookahead: tokens that have been read and not yet shifted.
#pragma once

#include <lrk/grammar/model.hpp>
#include <lrk/lexer/scanned_token.hpp>
#include <lrk/support/assertion.hpp>

namespace lrk::detail {

struct waiting_token : scanned_token {
  int buffer = 0; ///< Which of its buffers the source uses for whatever else it knows of the token.
};

/// A source has a buffer for each token that the tables may look at.
template <class Syntax>
inline constexpr int buffer_count = Syntax::max_lookahead;

/// It has room for a token in each buffer, and for `Inserted` ones that no source gave.
template <int BufferCount, int Inserted>
struct token_queue {
  static constexpr int capacity = BufferCount + Inserted;

  waiting_token at[std::size_t{capacity}];
  int size = 0;

  /// As `at`, but it spares a parser with one token of lookahead the arithmetic.
  LRK_DETAIL_INLINE constexpr waiting_token& operator[](int index) {
    LRK_DETAIL_ASSERT(index >= 0 && index < size);
    return at[capacity == 1 ? 0 : index];
  }

  /// The buffer for the next token to be read.
  constexpr int free_buffer() const {
    int buffer = 0;
    while (BufferCount > 1 && is_used(buffer)) ++buffer;
    return buffer;
  }

  LRK_DETAIL_INLINE constexpr void push(const scanned_token& token, int buffer) {
    LRK_DETAIL_ASSERT(size < capacity && buffer < BufferCount);
    // Member by member: for one copy, g++ would store the parts and then wait to load the whole.
    waiting_token& next = at[capacity == 1 ? 0 : size];
    next.kind = token.kind;
    next.scanned_kind = token.scanned_kind;
    next.where.begin = token.where.begin;
    next.where.end = token.where.end;
    next.fault = token.fault;
    next.is_missing = token.is_missing;
    if (BufferCount > 1) next.buffer = buffer;
    size = capacity == 1 ? 1 : size + 1; // A constant spares each token a wait for the last store.
  }
  constexpr void insert(int index, const waiting_token& token) {
    LRK_DETAIL_ASSERT(index <= size && size < capacity);
    if constexpr (capacity > 1)
      for (int i = size; i > index; --i) at[i] = at[i - 1];
    ++size;
    at[capacity == 1 ? 0 : index] = token;
  }
  LRK_DETAIL_INLINE constexpr void remove(int index) {
    LRK_DETAIL_ASSERT(index < size);
    if constexpr (capacity > 1)
      for (int i = index + 1; i < size; ++i) at[i - 1] = at[i];
    size = capacity == 1 ? 0 : size - 1;
  }

private:
  /// An `error` token comes from the policy and not from the source, so it takes no buffer.
  constexpr bool is_used(int buffer) const {
    for (int i = 0; i < size; ++i)
      if (at[i].buffer == buffer && at[i].kind != error_token) return true;
    return false;
  }
};

} // namespace lrk::detail
