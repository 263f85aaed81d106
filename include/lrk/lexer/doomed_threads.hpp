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
  /// Whether the scan, which the byte at `at` has brought to `state`, has joined a thread.
  template <class Window>
  constexpr bool joined(const Lexer& lexer, const Window& text, const char* at, int state) {
    bool met = false;
    for (int* probe = probes_.first; probe != probes_.top; ++probe) {
      *probe = followed(lexer, *probe, text, at);
      met = met || *probe == state;
    }
    return met;
  }

  /// Moves the threads over [first, last), dropping those that die or merge.
  template <class Window>
  constexpr void advance(const Lexer& lexer, const Window& text, const char* first, const char* last) {
    int* kept = threads_.first;
    for (const int* thread = threads_.first; thread != threads_.top; ++thread) {
      int moved = *thread;
      for (const char* at = first; at != last && moved != dead_state; ++at)
        moved = followed(lexer, moved, text, at);
      for (const int* other = threads_.first; other != kept; ++other)
        moved = *other == moved ? dead_state : moved;
      if (moved != dead_state) *kept++ = moved;
    }
    threads_.top = kept;
  }

private:
  using states = copyable_stack<int, Lexer::inline_states, Fixed>;

  /// A thread only saves time, so one that is undecided can be dropped.
  template <class Window>
  static constexpr int followed(const Lexer& lexer, int state, const Window& text, const char* at) {
    const int next = state_past(lexer, state, text, at);
    return Lexer::may_ask && next == undecided_state ? dead_state : next;
  }

  states threads_; ///< At the beginning of the scan.
  states probes_;  ///< The same, as far as the scan has come.
};

} // namespace lrk::detail
