// What can be written at a place in a document.
#pragma once

#include <string_view>
#include <utility>
#include <vector>

#include <lrk/support/span.hpp>

namespace lrk {

/// What a document's `expected_at` gives. Each name is listed once, spelled as in the grammar, and in an order
/// that depends only on that. The names are valid while the document exists.
class expectations {
public:
  /// No tokens and no rules.
  expectations() = default;
  /// Made by `expected_at`.
  expectations(span word, std::vector<std::string_view> tokens, std::vector<std::string_view> rules)
      : word_(word), tokens_(std::move(tokens)), rules_(std::move(rules)) {}

  /// The name that is being typed, which a completion replaces. If there is none, it is empty.
  span word() const { return word_; }

  /// The tokens that can stand where the word begins, such as `NAME` or `'where'`. Inside a string or a comment
  /// there are none.
  const std::vector<std::string_view>& tokens() const& { return tokens_; }
  std::vector<std::string_view> tokens() && { return std::move(tokens_); }

  /// The rules that can begin there with one of those tokens. An instance has no arguments: `call` stands for
  /// `call<primary>`.
  const std::vector<std::string_view>& rules() const& { return rules_; }
  std::vector<std::string_view> rules() && { return std::move(rules_); }

private:
  span word_{};
  std::vector<std::string_view> tokens_, rules_;
};

} // namespace lrk
