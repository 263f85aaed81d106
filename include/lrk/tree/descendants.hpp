// A walk through a tree, which needs no stack however deep that is.
#pragma once

#include <lrk/tree/node.hpp>

namespace lrk::detail {

/// `Filter::of(node)` gives an optional of what the range has for that node.
template <class Node, class Filter>
class preorder_range {
  static constexpr auto element_for(Node at) {
    if constexpr (std::is_void_v<Filter>)
      return std::optional(at);
    else
      return Filter::of(at);
  }

public:
  using value_type = typename decltype(element_for(std::declval<Node>()))::value_type;

  /// It does not need the range.
  class iterator {
  public:
    using value_type = preorder_range::value_type;
    using reference = value_type;
    using pointer = void;
    using difference_type = std::ptrdiff_t;
    using iterator_category = std::forward_iterator_tag;

    constexpr iterator() = default;
    constexpr explicit iterator(Node top) : top_(top), at_(top) {
      if (!element_for(top)) ++*this;
    }

    constexpr value_type operator*() const { return *element_for(*at_); }
    constexpr iterator& operator++() {
      do at_ = after(*at_);
      while (at_ && !element_for(*at_));
      return *this;
    }
    constexpr iterator operator++(int) {
      const iterator before = *this;
      ++*this;
      return before;
    }
    constexpr bool operator==(const iterator& other) const { return at_ == other.at_; }

  private:
    std::optional<Node> top_, at_;

    constexpr std::optional<Node> after(Node done) const {
      if (const auto children = done.children(); !children.empty()) return *children.begin();
      for (; done != *top_; done = *done.parent())
        if (const std::optional<Node> sibling = done.next_sibling()) return sibling;
      return std::nullopt;
    }
  };

  constexpr explicit preorder_range(Node top) : top_(top) {}

  constexpr iterator begin() const { return iterator(top_); }
  constexpr iterator end() const { return {}; }
  constexpr bool empty() const { return begin() == end(); }

private:
  Node top_;
};

} // namespace lrk::detail
