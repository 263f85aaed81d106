// What the tests of declared grammars share.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include <doctest/doctest.h>
#include <lrk/lrk.hpp>

/// Checks a condition in the compiler, and again at run time.
#define CHECK_ALWAYS(...)                                                                                      \
  do {                                                                                                         \
    static_assert(__VA_ARGS__);                                                                                \
    const auto at_run_time = [] { return static_cast<bool>(__VA_ARGS__); };                                    \
    CHECK_MESSAGE(at_run_time(), #__VA_ARGS__);                                                                \
  } while (false)

namespace lrk::testing {

/// A text with no byte after it, so that a sanitiser sees any read past its end.
class exact_text {
public:
  explicit exact_text(std::string_view text) : bytes_(text.begin(), text.end()) {}
  operator std::string_view() const { return {bytes_.data(), bytes_.size()}; }

private:
  std::vector<char> bytes_;
};

inline std::string expected_list(const error& problem) {
  std::string list;
  for (const std::string_view name : problem.expected()) (list += list.empty() ? "" : " ") += name;
  return list;
}

/// How often this thread has called `operator new`.
std::size_t allocation_count();

using number = token<"NUMBER", "[0-9]+", as<int>>;
using name = token<"NAME", "[a-z]+">;
using blanks = skip<"[ \t\r\n]+">;

} // namespace lrk::testing
