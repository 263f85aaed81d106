// A concrete tree as its users see it, and the arrays that it lies in.
#pragma once

#include <cstdint>
#include <optional>

#include <lrk/inspect/indexed_range.hpp>
#include <lrk/inspect/record.hpp>
#include <lrk/parse/error.hpp>
#include <lrk/support/kept_alive.hpp>

namespace lrk {
namespace detail {

enum class node_kind : unsigned char { rule, token, missing, trivia, bad_text, deleted, unfinished };

/// A node comes after its children.
struct stored_node {
  std::uint32_t begin, end;
  std::uint32_t first, count; ///< Its children, in the store's `children`.
  std::uint32_t parent;
  int rule, name;
  node_kind kind;
  bool has_leaves;
};

struct concrete_store {
  /// The symbols' names, and then the empty one and those of the trivia.
  heap_column<char> names;
  heap_column<int> name_start;
  kept_input input;
  std::vector<stored_node> nodes;
  std::vector<std::uint32_t> children, leaves;
  std::vector<error> errors;
  std::size_t error_count = 0;
};

} // namespace detail

/// A node of a `concrete_syntax_tree`. It is valid until the tree is moved or destroyed.
class concrete_node {
  /// Node i is that of `numbers[i]`, or else of i itself.
  struct maker {
    const detail::concrete_store* store;
    const std::uint32_t* numbers;
    constexpr concrete_node operator()(std::size_t index) const {
      return {*store, numbers != nullptr ? numbers[index] : index};
    }
  };

public:
  constexpr concrete_node(const detail::concrete_store& store, std::size_t index)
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

  /// The children's spans, end to end. Only the root begins or ends with trivia.
  constexpr lrk::span span() const { return {own().begin, own().end}; }
  constexpr std::string_view text() const { return store_->input.text().substr(own().begin, span().size()); }

  constexpr std::optional<concrete_node> parent() const {
    if (index_ + 1 == store_->nodes.size()) return std::nullopt;
    return concrete_node(*store_, own().parent);
  }
  constexpr detail::indexed_range<maker> children() const {
    return {{store_, store_->children.data() + own().first}, own().count};
  }
  /// Those with this `symbol()`.
  constexpr std::vector<concrete_node> children(std::string_view name) const {
    std::vector<concrete_node> found;
    for (const concrete_node each : children())
      if (each.symbol() == name) found.push_back(each);
    return found;
  }
  /// The first of those.
  constexpr std::optional<concrete_node> child(std::string_view name) const {
    for (const concrete_node each : children())
      if (each.symbol() == name) return each;
    return std::nullopt;
  }

  /// The leaf below this node, or the node itself, that has the byte at `offset` of the input.
  constexpr std::optional<concrete_node> node_at(std::size_t offset) const {
    if (offset < own().begin || offset >= own().end) return std::nullopt;
    concrete_node found = *this;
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
    return found;
  }

  friend constexpr bool operator==(const concrete_node&, const concrete_node&) = default;

private:
  friend class concrete_syntax_tree;
  const detail::concrete_store* store_;
  std::size_t index_;

  constexpr const detail::stored_node& own() const { return store_->nodes[index_]; }
};

/// What `concrete_tree` gives. It views its text, unless that was a temporary or came in chunks.
class concrete_syntax_tree {
  using node_range = detail::indexed_range<concrete_node::maker>;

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
