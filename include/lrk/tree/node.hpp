// A node of a tree, as its users see it.
#pragma once

#include <optional>

#include <lrk/inspect/indexed_range.hpp>
#include <lrk/tree/store.hpp>

namespace lrk {

template <std::unsigned_integral Index>
class basic_node;

namespace detail {

/// Node i is that of `numbers[i]`, or else of i itself.
template <class Index>
struct node_maker {
  const tree_store<Index>* store;
  const Index* numbers;

  constexpr basic_node<Index> operator()(std::size_t index) const {
    return {*store, numbers != nullptr ? numbers[index] : index};
  }
};
template <class Index>
using node_range = indexed_range<node_maker<Index>>;

} // namespace detail

/// A `tree_node` or a `concrete_node`. It is valid until its tree is moved or destroyed.
template <std::unsigned_integral Index>
class basic_node {
public:
  constexpr basic_node(const detail::tree_store<Index>& store, std::size_t index)
      : store_(&store), index_(index) {}

  /// `error` for an error node, and empty for trivia without a name.
  constexpr std::string_view symbol() const { return detail::name_of(*store_, own().name); }
  /// The rule that made the node, or 0.
  constexpr int rule() const { return own().rule; }
  /// Whether it is a token of the grammar, perhaps a missing one.
  constexpr bool is_token() const { return own().kind == detail::node_kind::token || is_missing(); }
  /// A token that a repair inserted. Its text is empty.
  constexpr bool is_missing() const { return own().kind == detail::node_kind::missing; }
  /// What a repair deleted, text that is no token, or a root that could not be finished.
  constexpr bool is_error() const { return own().kind >= detail::node_kind::bad_text; }
  constexpr bool is_trivia() const { return own().kind == detail::node_kind::trivia; }

  /// From its first leaf to its last. Only the root begins or ends with trivia. A node without text has an
  /// empty span within its parent's.
  constexpr lrk::span span() const { return {own().begin, own().end}; }
  /// The text that was parsed must still exist, unless it was a temporary.
  constexpr std::string_view text() const { return store_->input.text().substr(own().begin, span().size()); }

  constexpr std::optional<basic_node> parent() const {
    if (index_ + 1 == store_->nodes.size()) return std::nullopt;
    return basic_node(*store_, own().parent);
  }
  constexpr detail::node_range<Index> children() const {
    return {{store_, store_->children.data() + own().first}, own().count};
  }
  /// Those with this `symbol()`.
  constexpr std::vector<basic_node> children(std::string_view name) const {
    std::vector<basic_node> found;
    for (const basic_node each : children())
      if (each.symbol() == name) found.push_back(each);
    return found;
  }
  /// The first of those.
  constexpr std::optional<basic_node> child(std::string_view name) const {
    for (const basic_node each : children())
      if (each.symbol() == name) return each;
    return std::nullopt;
  }

  /// The leaf below this node, or the node itself, that has the byte at `offset` of the input.
  constexpr std::optional<basic_node> node_at(std::size_t offset) const {
    if (offset < own().begin || offset >= own().end) return std::nullopt;
    basic_node found = *this;
    while (found.own().count != 0) {
      std::size_t low = found.own().first, high = low + found.own().count - 1;
      while (low != high)
        if (const std::size_t middle = low + (high - low) / 2;
            store_->nodes[store_->children[middle]].end <= offset)
          low = middle + 1;
        else
          high = middle;
      found.index_ = store_->children[low];
    }
    if (offset < found.own().begin) return std::nullopt; // A `parse_tree` has no leaves for what is skipped.
    return found;
  }

  friend constexpr bool operator==(const basic_node&, const basic_node&) = default;

private:
  const detail::tree_store<Index>* store_;
  std::size_t index_;

  constexpr const detail::stored_node<Index>& own() const { return store_->nodes[index_]; }
};

} // namespace lrk
