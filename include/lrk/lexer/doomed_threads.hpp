// What keeps longest match linear.
#pragma once

#include <lrk/lexer/longest_match.hpp>
#include <lrk/support/stack.hpp>

namespace lrk::detail {

/// Longest match takes quadratic time if many tokens scan far ahead and back up. Reps ("Maximal-munch"
/// Tokenization in Linear Time, 1998) remembers each failed pair of state and offset. Here a failed scan
/// is instead kept running as a *doomed thread*, which needs no memory for each byte: a later scan that
/// joins one will find nothing more, and stops.
template <class Lexer, bool Fixed>
class doomed_threads {
public:
  constexpr bool any() const { return threads_.top != threads_.first; }
  constexpr void add(int state) { threads_.push(int(state)); }

  /// A scan begins where the threads are.
  constexpr void begin_scan() { probes_ = threads_; }
  constexpr void leave_scan() { probes_.pop(probes_.size()); }
  /// Whether the scan, which `c` has brought to `state`, has joined a thread.
  constexpr bool joined(const Lexer& lexer, char c, int state) {
    bool met = false;
    for (int* probe = probes_.first; probe != probes_.top; ++probe) {
      *probe = state_after(lexer, *probe, c);
      met = met || *probe == state;
    }
    return met;
  }

  /// Moves the threads over [first, last), dropping those that die or merge.
  constexpr void advance(const Lexer& lexer, const char* first, const char* last) {
    int* kept = threads_.first;
    for (const int* thread = threads_.first; thread != threads_.top; ++thread) {
      int moved = *thread;
      for (const char* at = first; at != last && moved != dead_state; ++at)
        moved = state_after(lexer, moved, *at);
      for (const int* other = threads_.first; other != kept; ++other)
        moved = *other == moved ? dead_state : moved;
      if (moved != dead_state) *kept++ = moved;
    }
    threads_.top = kept;
  }

private:
  struct states : stack<int, Lexer::inline_states, Fixed> {
    constexpr states() {}
    constexpr states(const states& other) : states() { *this = other; }
    constexpr states& operator=(const states& other) {
      if (this == &other) return *this;
      this->pop(this->size());
      for (const int* state = other.first; state != other.top; ++state) this->push(int(*state));
      return *this;
    }
  };

  states threads_; ///< At the beginning of the scan.
  states probes_;  ///< The same, as far as the scan has come.
};

} // namespace lrk::detail
