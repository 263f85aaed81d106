// Random patterns as trees, which can be written out, and matched by backtracking without the library.
#pragma once

#include <algorithm>
#include <functional>
#include <random>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

namespace lexer_test {

using characters = std::vector<int>;

struct pattern_tree {
  enum { set, sequence, choice, repeat } kind = set;
  std::vector<pattern_tree> parts;
  std::vector<std::pair<int, int>> ranges;
  bool negated = false, lazy = false;
  int least = 0, most = 0; ///< -1 is no bound.

  bool nullable() const {
    if (kind == set) return false;
    if (kind == repeat) return least == 0 || parts[0].nullable();
    return kind == choice ? parts[0].nullable() || parts[1].nullable()
                          : parts[0].nullable() && parts[1].nullable();
  }
  bool has_lazy() const {
    return lazy || (kind != set && (parts.front().has_lazy() || parts.back().has_lazy()));
  }

  std::string text(bool bytes) const {
    if (kind == sequence) return parts[0].text(bytes) + parts[1].text(bytes);
    if (kind == choice) return "(" + parts[0].text(bytes) + "|" + parts[1].text(bytes) + ")";
    if (kind == repeat) return "(?:" + parts[0].text(bytes) + ")" + counts() + (lazy ? "?" : "");
    if (!negated && ranges.size() == 1 && ranges[0].first == ranges[0].second)
      return spell(ranges[0].first, bytes);
    std::string result = negated ? "[^" : "[";
    for (const auto& [first, last] : ranges) result += spell(first, bytes) + "-" + spell(last, bytes);
    return result + "]";
  }

  /// Offers the end of each match from `at` to `then`, in Perl's order, until it takes one.
  bool match(const characters& input, std::size_t at, const std::function<bool(std::size_t)>& then,
             int turns = 0) const {
    if (kind == set) return at < input.size() && contains(input[at]) && then(at + 1);
    if (kind == choice) return parts[0].match(input, at, then) || parts[1].match(input, at, then);
    if (kind == sequence)
      return parts[0].match(input, at, [&](std::size_t end) { return parts[1].match(input, end, then); });
    const auto again = [&] {
      return turns != most && parts[0].match(input, at, [&](std::size_t end) {
        return (end != at || turns < least || most == 1) && match(input, end, then, turns + 1);
      });
    };
    if (turns < least) return again();
    return lazy ? then(at) || again() : again() || then(at);
  }

  /// The characters that the pattern takes as a token: the first match if it is lazy, or else the longest.
  std::size_t token_length(const characters& input) const {
    std::size_t longest = 0;
    const bool first_wins = has_lazy();
    match(input, 0, [&](std::size_t end) {
      longest = end > longest ? end : longest;
      return first_wins || end == input.size();
    });
    return longest;
  }

private:
  bool contains(int character) const {
    for (const auto& [first, last] : ranges)
      if (first <= character && character <= last) return !negated;
    return negated;
  }
  std::string counts() const {
    if (most == -1 && least < 2) return least == 0 ? "*" : "+";
    if (most == 1 && least == 0) return "?";
    return "{" + std::to_string(least) +
           (most == least ? ""
            : most == -1  ? ","
                          : "," + std::to_string(most)) +
           "}";
  }
  static std::string spell(int character, bool bytes) {
    std::ostringstream out;
    if (character >= 'a' && character <= 'z')
      out << static_cast<char>(character);
    else
      out << std::hex << (bytes ? "\\x" : "\\u{") << character << (bytes ? "" : "}");
    return out.str();
  }
};

struct pattern_source {
  std::mt19937 random;
  characters alphabet;
  bool lazy = false;

  int below(std::size_t bound) { return static_cast<int>(random() % bound); }
  int character() { return alphabet[below(alphabet.size())]; }

  characters input() {
    characters result(below(8));
    for (int& each : result) each = character();
    return result;
  }

  pattern_tree tree(int depth) {
    pattern_tree result;
    const int roll = depth == 0 ? 0 : below(8);
    if (roll == 0) {
      result.negated = below(5) == 0;
      for (int count = below(3) == 0 ? 3 : 1; count > 0; --count) {
        const int first = character(), second = below(2) == 0 ? first : character();
        result.ranges.emplace_back(std::min(first, second), std::max(first, second));
      }
    } else if (roll < 6) {
      result.kind = roll < 4 ? pattern_tree::sequence : pattern_tree::choice;
      result.parts = {tree(depth - 1), tree(depth - 1)};
    } else {
      result.kind = pattern_tree::repeat;
      result.parts = {tree(depth - 1)};
      result.least = below(3);
      result.most = below(2) == 0 ? -1 : result.least + below(3);
      result.lazy = lazy && below(2) == 0;
      if (lazy && result.parts[0].nullable()) {
        result.least = 0;
        result.most = 1;
      }
    }
    return result;
  }
};

inline std::string encode(const characters& input, std::size_t count, bool bytes = false) {
  std::string text;
  for (std::size_t i = 0; i < count; ++i) {
    const int code = input[i];
    const int tails = bytes || code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    constexpr int marks[] = {0, 0xC0, 0xE0, 0xF0};
    text += static_cast<char>(marks[tails] | code >> 6 * tails);
    for (int tail = tails - 1; tail >= 0; --tail) text += static_cast<char>(0x80 | (code >> 6 * tail & 0x3F));
  }
  return text;
}

} // namespace lexer_test
