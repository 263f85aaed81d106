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

/// A concrete tree numbers its bytes and its nodes in 32 bits.
using concrete_index = std::uint32_t;

/// The nodes from one down, in preorder, that a `Filter` gives something for. See tree/descendants.hpp.
template <class Node, class Filter = void>
class preorder_range;

} // namespace detail

/// A `tree_node` or a `concrete_node`. It is valid until its tree is moved or destroyed.
template <std::unsigned_integral Index>
class basic_node {
  static constexpr bool is_concrete = std::is_same_v<Index, detail::concrete_index>;

public:
  constexpr basic_node(const detail::tree_store<Index>& store, std::size_t index)
      : store_(&store), index_(index) {}

  /// `error` for an error node, and empty for trivia without a name.
  constexpr std::string_view symbol() const { return store_->symbol_name(index_); }
  /// The symbol without its arguments: `call` for `call<primary>`.
  constexpr std::string_view name() const { return detail::without_arguments(symbol()); }
  /// A small number for the `name()`. That of a token is its `lrk::kind`.
  constexpr int kind() const
    requires is_concrete
  {
    return store_->grammar.kinds.at[store_->symbol_of(index_)];
  }
  /// The rule that made the node, or 0.
  constexpr int rule() const { return own().tag.is_rule() ? own().tag.subject() : 0; }
  /// Whether it is a token of the grammar, perhaps a missing one.
  constexpr bool is_token() const { return own().tag.kind() == detail::node_kind::token || is_missing(); }
  /// A token that a repair inserted. Its text is empty.
  constexpr bool is_missing() const { return own().tag.kind() == detail::node_kind::missing; }
  /// What a repair deleted, text that is no token, or a root that could not be finished.
  constexpr bool is_error() const { return own().tag.kind() >= detail::node_kind::bad_text; }
  constexpr bool is_trivia() const { return own().tag.kind() == detail::node_kind::trivia; }

  /// From its first leaf to its last. Only the root begins or ends with trivia. A node without text has an
  /// empty span within its parent's.
  constexpr lrk::span span() const { return {own().begin, own().end}; }
  /// The text that was parsed must still exist, unless it was a temporary.
  constexpr std::string_view text() const { return store_->input.text().substr(own().begin, span().size()); }

  constexpr std::optional<basic_node> parent() const {
    if (is_root()) return std::nullopt;
    return basic_node(*store_, own().parent);
  }
  constexpr detail::node_range<Index> children() const {
    return {{store_, store_->children.data() + store_->children_begin(index_)}, store_->child_count(index_)};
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

  /// The children that have this label in the node's rule.
  constexpr std::vector<basic_node> fields(std::string_view label) const
    requires is_concrete
  {
    std::vector<basic_node> found;
    for (const basic_node each : children())
      if (store_->grammar.has_label(each.own().tag.labels(), label)) found.push_back(each);
    return found;
  }
  /// The first of those.
  constexpr std::optional<basic_node> field(std::string_view label) const
    requires is_concrete
  {
    for (const basic_node each : children())
      if (store_->grammar.has_label(each.own().tag.labels(), label)) return each;
    return std::nullopt;
  }
  /// Those by which its parent finds it, from the outermost in. Mostly there is one, or none.
  constexpr std::vector<std::string_view> labels() const
    requires is_concrete
  {
    return store_->grammar.labels_in(own().tag.labels());
  }

  constexpr std::optional<basic_node> next_sibling() const {
    if (is_root()) return std::nullopt;
    const Index next = store_->place_of(index_) + 1;
    if (next == store_->nodes[own().parent].children_end) return std::nullopt;
    return basic_node(*store_, store_->children[next]);
  }
  constexpr std::optional<basic_node> previous_sibling() const {
    if (is_root()) return std::nullopt;
    const Index place = store_->place_of(index_);
    if (place == store_->children_begin(own().parent)) return std::nullopt;
    return basic_node(*store_, store_->children[place - 1]);
  }
  /// The node and all below it, in preorder. It needs <lrk/tree.hpp> or <lrk/runtime.hpp>.
  constexpr detail::preorder_range<basic_node> descendants() const {
    return detail::preorder_range<basic_node>(*this);
  }

  /// The leaf below this node, or the node itself, that has the byte at `offset` of the input.
  constexpr std::optional<basic_node> node_at(std::size_t offset) const {
    if (offset < own().begin || offset >= own().end) return std::nullopt;
    basic_node found = *this;
    while (store_->child_count(found.index_) != 0)
      found.index_ = store_->children[store_->child_reaching(found.index_, offset + 1)];
    if (offset < found.own().begin) return std::nullopt; // A `parse_tree` has no leaves for what is skipped.
    return found;
  }

  friend constexpr bool operator==(const basic_node&, const basic_node&) = default;

private:
  const detail::tree_store<Index>* store_;
  std::size_t index_;

  constexpr const detail::stored_node<Index>& own() const { return store_->nodes[index_]; }
  constexpr bool is_root() const { return index_ + 1 == store_->nodes.size(); }
};

} // namespace lrk
