// Lets one source be both a recogniser and a builder: its actions go to `sink`, which the build chooses.
#pragma once

#include "harness/contestant.hpp"
#include "json/document.hpp"

#include <type_traits>

namespace speed::json {

/// A `document` that does nothing. Its types are empty, so a recogniser's actions and values compile away.
struct discard {
  struct value {};
  struct lexeme {
    lexeme() = default;
    lexeme(std::string_view) {}
  };

  static value null() { return {}; }
  static value boolean(bool) { return {}; }
  static value number(lexeme) { return {}; }
  static value string(lexeme) { return {}; }
  static void open() {}
  static void push(value) {}
  static value close_array() { return {}; }
  static value close_object() { return {}; }
  static bool finish(std::uint64_t*) { return true; }
};

/// A `document` that only keeps a checksum: a cheap action on every rule and on every token with a value.
struct tally {
  using value = std::uint64_t;
  struct lexeme {
    lexeme() = default;
    lexeme(std::string_view text) : sum(fold(text.size(), text.front())) {}

    std::uint64_t sum;
  };

  std::uint64_t sum = 0;

  static value null() { return 1; }
  static value boolean(bool truth) { return truth ? 2 : 3; }
  static value number(lexeme text) { return fold(4, text.sum); }
  static value string(lexeme text) { return fold(5, text.sum); }
  void open() { push(6); }
  void push(value child) { sum = fold(sum, child); }
  value close_array() const { return fold(7, sum >> 7); }
  value close_object() const { return fold(8, sum >> 7); }
  bool finish(std::uint64_t* checksum) const {
    if (checksum != nullptr) *checksum = sum;
    return true;
  }
};

using sink = SPEED_SINK;
constexpr bool builds_document = std::is_same_v<sink, document>;

} // namespace speed::json
