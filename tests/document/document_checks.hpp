// Edits a document, and compares it with a fresh parse of its text.
#pragma once

#include <algorithm>
#include <array>
#include <random>
#include <string>

#include <lrk/document.hpp>

namespace lrk::testing {

inline bool are_alike(concrete_node a, concrete_node b) {
  return a.symbol() == b.symbol() && a.rule() == b.rule() && a.is_missing() == b.is_missing() &&
         a.is_error() == b.is_error() && a.is_trivia() == b.is_trivia() && a.labels() == b.labels();
}

inline std::string all_about(const error& problem) {
  std::string out = std::to_string(static_cast<int>(problem.kind()));
  const auto add = [&](std::size_t number) { out.append(" ").append(std::to_string(number)); };
  for (const std::size_t number : {problem.where().begin, problem.where().end, problem.line(), problem.column(),
                                   problem.opener().value_or(0)})
    add(number);
  out.append(problem.found()).append(problem.message());
  for (const std::string_view name : problem.expected()) out.append(" ").append(name);
  for (const std::vector<edit>& choice : problem.repairs())
    for (const edit& step : choice) {
      out.append(step.kind == edit_kind::insert ? " +" : " -").append(step.token);
      add(step.where.begin);
      add(step.where.end);
      out.append(" ").append(std::to_string(step.tokens_before));
    }
  return out;
}

/// Empty if the two have the same text, errors and nodes.
inline std::string difference(const concrete_syntax_tree& tree, const concrete_syntax_tree& fresh) {
  if (tree.text() != fresh.text()) return "the text differs";
  for (std::size_t i = 0; i != tree.errors().size() && i != fresh.errors().size(); ++i)
    if (all_about(tree.errors()[i]) != all_about(fresh.errors()[i]))
      return all_about(tree.errors()[i]).append("\nshould be\n").append(all_about(fresh.errors()[i]));
  if (tree.error_count() != fresh.error_count() || tree.errors().size() != fresh.errors().size())
    return "the count of errors differs";
  if (tree.nodes().size() != fresh.nodes().size()) return "the count of nodes differs";
  std::vector<std::pair<concrete_node, concrete_node>> open{{tree.root(), fresh.root()}};
  while (!open.empty()) {
    const auto [own, wanted] = open.back();
    open.pop_back();
    const auto children = own.children(), wanted_children = wanted.children();
    if (own.span() != wanted.span() || !are_alike(own, wanted) || children.size() != wanted_children.size())
      return "the node at " + std::to_string(wanted.span().begin) + " differs";
    for (std::size_t i = 0; i != children.size(); ++i) open.emplace_back(children[i], wanted_children[i]);
  }
  return "";
}

/// Edits as a person might make: typing, deleting and pasting, mostly near the last place, and undoing, so that
/// a text keeps few errors.
class random_editor {
public:
  struct change {
    span where;
    std::string added;
  };

  /// It also types the `phrases`.
  random_editor(std::uint32_t seed, std::vector<std::string> phrases)
      : engine_(seed), phrases_(std::move(phrases)) {}

  change next(std::string_view text) {
    if (!undone_.empty() && below(8 + undone_.size()) > 4) {
      change back = std::move(undone_.back());
      undone_.pop_back();
      return back;
    }
    if (cursor_ > text.size() || below(3) == 0)
      cursor_ = below(12) == 0 ? below(2) * text.size() : below(text.size() + 1);
    const std::size_t length = below(10) == 0 ? below(3000) : below(4) == 0 ? below(40) : 1;
    change made{{cursor_, cursor_}, ""};
    const std::size_t way = below(8);
    if (way < 3) made.where.end = std::min(text.size(), cursor_ + length);
    if (way == 2 || way == 3) made.added = text.substr(below(text.size() + 1), length);
    if (way > 3) made.added = phrases_[below(phrases_.size())];
    cursor_ += made.added.size();
    undone_.push_back(
        {{made.where.begin, cursor_}, std::string(text.substr(made.where.begin, made.where.size()))});
    return made;
  }

private:
  std::mt19937 engine_;
  std::vector<std::string> phrases_;
  std::vector<change> undone_;
  std::size_t cursor_ = 0;

  std::size_t below(std::size_t bound) { return engine_() % bound; }
};

} // namespace lrk::testing
