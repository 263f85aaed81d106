// The document that every general-purpose contestant builds, so that only their parsing differs.
#pragma once

#include <cstdint>
#include <memory_resource>
#include <string_view>
#include <vector>

namespace speed::json {

enum class kind : std::uint8_t { null, boolean, number, string, array, object };

/// Trivial, so that it fits the unions on Bison's and Lemon's stacks. Its document owns what it points to.
struct value {
  kind type;
  std::uint32_t size; ///< A string's bytes, a container's children, or a boolean's truth.
  union {
    double number;
    const char* characters;
    const value* children; ///< An object's keys and values alternate.
  };
};

/// Makes values. A container is `open()`, a `push()` for each child, then a `close_...()`.
class document {
public:
  using value = json::value;

  /// A token's text, in a form that a union can hold.
  struct lexeme {
    lexeme() = default;
    lexeme(std::string_view text) : data(text.data()), size(text.size()) {}
    operator std::string_view() const { return {data, size}; }

    const char* data;
    std::size_t size;
  };

  static value null() { return {kind::null, 0, {}}; }
  static value boolean(bool truth) { return {kind::boolean, truth, {}}; }
  static value number(std::string_view token);
  /// `token` is valid and has its quotes. Half a surrogate pair decodes to U+FFFD.
  value string(std::string_view token);

  void open() { starts_.push_back(pending_.size()); }
  void push(value child) { pending_.push_back(child); }
  value close_array() { return close(kind::array); }
  value close_object() { return close(kind::object); }

  /// Stores the checksum of the root, which is the last value pushed, if one is wanted. Returns true.
  bool finish(std::uint64_t* checksum) const;

private:
  value close(kind type);

  std::pmr::monotonic_buffer_resource arena_;
  std::vector<value> pending_;      ///< The children of all open containers, outermost first.
  std::vector<std::size_t> starts_; ///< Where each open container's children start in `pending_`.
};

} // namespace speed::json
