// A concrete tree, which has every byte of its text.
#pragma once

#include <lrk/result/error.hpp>
#include <lrk/support/kept_alive.hpp>
#include <lrk/tree/node.hpp>
#include <lrk/tree/repaired_log.hpp>

namespace lrk {
namespace detail {

struct concrete_store : tree_store<concrete_index> {
  using tree_store::tree_store;

  std::vector<concrete_index> leaves;
  std::vector<error> errors;
  std::size_t error_count = 0;
};

} // namespace detail

using concrete_node = basic_node<detail::concrete_index>;

/// What `concrete_tree` gives. It views its text, unless that was a temporary or came in chunks.
class concrete_syntax_tree {
  using node_range = detail::node_range<detail::concrete_index>;

public:
  constexpr explicit concrete_syntax_tree(detail::concrete_store&& store) : store_(std::move(store)) {}

  /// It has the start symbol's name, and all of the text.
  constexpr concrete_node root() const { return nodes().back(); }
  /// Every node, each after its children.
  constexpr node_range nodes() const { return {{&store_, nullptr}, store_.nodes.size()}; }
  /// Their texts, in order, are the input.
  constexpr node_range leaves() const { return {{&store_, store_.leaves.data()}, store_.leaves.size()}; }
  constexpr std::optional<concrete_node> node_at(std::size_t offset) const { return root().node_at(offset); }
  constexpr std::string_view text() const { return store_.input.text(); }

  /// In order, as many as `max_errors` allows.
  constexpr const std::vector<error>& errors() const& { return store_.errors; }
  constexpr std::vector<error> errors() && { return std::move(store_.errors); }
  constexpr std::size_t error_count() const { return store_.error_count; }

private:
  friend detail::grammar_access;
  detail::concrete_store store_;
  detail::kept_alive grammar_;
};

} // namespace lrk
