// A node of a tree, as its users see it.
#pragma once

#include <optional>

#include <lrk/inspect/indexed_range.hpp>
#include <lrk/tree/store.hpp>

namespace lrk {

template <std::unsigned_integral Index>
class basic_node;

namespace detail {

enum class node_list { all, leaves, children };

template <class Index>
struct node_maker {
  const tree_store<Index>* store;
  node_list list;
  node_ref parent; ///< Of the `children`.

  constexpr basic_node<Index> operator()(std::size_t index) const {
    if (list == node_list::children) return {*store, store->child_of(parent, index)};
    return {*store, list == node_list::leaves ? store->leaf(index) : store->node(index)};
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

/// A `tree_node` or a `concrete_node`. It is valid until its tree is moved or destroyed, or its document
/// edited.
/// Only a `concrete_node` has `kind`, `fields`, `field` and `labels`.
template <std::unsigned_integral Index>
class basic_node {
  static constexpr bool is_concrete = std::is_same_v<Index, detail::concrete_index>;

public:
  constexpr basic_node(const detail::tree_store<Index>& store, detail::node_ref id) : store_(&store), id_(id) {}

  /// `error` for an error node, and empty for trivia without a name.
  constexpr std::string_view symbol() const { return store_->symbol_name(id_); }
  /// The symbol without its arguments: `call` for `call<primary>`.
  constexpr std::string_view name() const { return detail::without_arguments(symbol()); }
  /// A small number for the `name()`. That of a token is its `lrk::kind`.
  constexpr int kind() const
    requires is_concrete
  {
    return store_->grammar.kinds.at[store_->symbol_of(id_)];
  }
  /// The rule that made the node, or 0.
  constexpr int rule() const { return tag().is_rule() ? tag().subject() : 0; }
  /// Whether it is a token of the grammar, perhaps a missing one.
  constexpr bool is_token() const { return tag().kind() == detail::node_kind::token || is_missing(); }
  /// A token that a repair inserted. Its text is empty.
  constexpr bool is_missing() const { return tag().kind() == detail::node_kind::missing; }
  /// What a repair deleted, text that is no token, or a root that could not be finished.
  constexpr bool is_error() const { return tag().kind() >= detail::node_kind::bad_text; }
  /// Skipped text.
  constexpr bool is_trivia() const { return tag().kind() == detail::node_kind::trivia; }

  /// From its first leaf to its last. Only the root begins or ends with trivia. A node without text has an
  /// empty span within its parent's.
  constexpr lrk::span span() const { return store_->span_of(id_); }
  /// The text that was parsed must still exist, unless it was a temporary.
  constexpr std::string_view text() const {
    const lrk::span where = span();
    return store_->input.text().substr(where.begin, where.size());
  }

  /// The root has none.
  constexpr std::optional<basic_node> parent() const {
    const std::optional<detail::node_ref> found = store_->parent_of(id_);
    if (!found) return std::nullopt;
    return basic_node(*store_, *found);
  }
  /// A range with `size()`, `[]` and `back()`.
  constexpr detail::node_range<Index> children() const {
    return {{store_, detail::node_list::children, id_}, store_->count_children(id_)};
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
      if (store_->grammar.has_label(each.tag().labels(), label)) found.push_back(each);
    return found;
  }
  /// The first of those.
  constexpr std::optional<basic_node> field(std::string_view label) const
    requires is_concrete
  {
    for (const basic_node each : children())
      if (store_->grammar.has_label(each.tag().labels(), label)) return each;
    return std::nullopt;
  }
  /// Those by which its parent finds it, from the outermost in. Mostly there is one, or none.
  constexpr std::vector<std::string_view> labels() const
    requires is_concrete
  {
    return store_->grammar.labels_in(tag().labels());
  }

  /// Takes time logarithmic in the number of siblings.
  constexpr std::optional<basic_node> next_sibling() const { return sibling(true); }
  /// Likewise.
  constexpr std::optional<basic_node> previous_sibling() const { return sibling(false); }
  /// The node and all below it, in preorder. It needs <lrk/tree.hpp> or <lrk/runtime.hpp>.
  constexpr detail::preorder_range<basic_node> descendants() const {
    return detail::preorder_range<basic_node>(*this);
  }

  /// The leaf below this node, or the node itself, that has the byte at `offset` of the input.
  constexpr std::optional<basic_node> node_at(std::size_t offset) const {
    if (offset < span().begin || offset >= span().end) return std::nullopt;
    basic_node found = *this;
    while (store_->count_children(found.id_) != 0)
      found.id_ = store_->child_of(found.id_, store_->child_reaching(found.id_, offset + 1));
    if (offset < found.span().begin) return std::nullopt; // A `parse_tree` has no leaves for what is skipped.
    return found;
  }

  friend constexpr bool operator==(const basic_node&, const basic_node&) = default;

private:
  const detail::tree_store<Index>* store_;
  detail::node_ref id_;

  constexpr detail::node_tag<Index> tag() const { return store_->tag_of(id_); }
  constexpr std::optional<basic_node> sibling(bool is_next) const {
    const std::optional<detail::node_ref> above = store_->parent_of(id_);
    if (!above) return std::nullopt;
    const std::size_t own = store_->index_in_parent(*above, id_);
    if (is_next ? own + 1 == store_->count_children(*above) : own == 0) return std::nullopt;
    return basic_node(*store_, store_->child_of(*above, is_next ? own + 1 : own - 1));
  }
};

} // namespace lrk
