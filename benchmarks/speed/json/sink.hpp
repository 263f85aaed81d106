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

constexpr bool builds_document = SPEED_BUILDS_DOCUMENT;
using sink = std::conditional_t<builds_document, document, discard>;

} // namespace speed::json
