// A concrete tree, which has every byte of its text.
#pragma once

#include <lrk/result/error.hpp>
#include <lrk/support/kept_alive.hpp>
#include <lrk/tree/descendants.hpp>
#include <lrk/tree/node_table.hpp>
#include <lrk/tree/repaired_log.hpp>

namespace lrk {
namespace detail {

class document_core;

constexpr void check_label_sets(int highest) {
  if (highest >= node_tag<concrete_index>::most_label_sets)
    refuse::limit_is_reached("a concrete tree holds at most 1,023 different labels and combinations of them");
}

/// A concrete tree views its grammar's `node_table`, and adds the sets of labels that its nodes have. Set 0 is
/// empty, and set n is label n alone. A node has several only under nested labels or a hidden rule, so those
/// sets are numbered as they are met.
template <>
struct tree_names<concrete_index> : node_table<column_view> {
  constexpr explicit tree_names(const node_table<column_view>& table) : node_table<column_view>(table) {}

  constexpr bool has_label(int set, std::string_view wanted) const {
    for (; set != 0; set = without_last(set))
      if (label_name(last_in(set)) == wanted) return true;
    return false;
  }
  constexpr std::vector<std::string_view> labels_in(int set) const {
    std::vector<std::string_view> found;
    for (; set != 0; set = without_last(set)) found.push_back(label_name(last_in(set)));
    return {found.rbegin(), found.rend()};
  }

  LRK_DETAIL_INLINE constexpr int with_label(int set, int label) {
    return set == 0 ? label : with_another(set, label);
  }

private:
  struct larger_set {
    int rest, last;
  };
  std::vector<larger_set> larger_;

  constexpr larger_set parts_of(int set) const {
    return set <= label_count() ? larger_set{0, set}
                                : larger_[static_cast<std::size_t>(set - label_count() - 1)];
  }
  constexpr int last_in(int set) const { return parts_of(set).last; }
  constexpr int without_last(int set) const { return parts_of(set).rest; }

  LRK_DETAIL_NOINLINE constexpr int with_another(int set, int label) {
    for (int rest = set; rest != 0; rest = without_last(rest))
      if (last_in(rest) == label) return set;
    int number = label_count() + 1;
    for (const larger_set known : larger_) {
      if (known.rest == set && known.last == label) return number;
      ++number;
    }
    check_label_sets(number);
    larger_.push_back({set, label});
    return number;
  }
};

struct concrete_store : tree_store<concrete_index> {
  using tree_store::tree_store;

  std::vector<error> errors;
  std::size_t error_count = 0;
};

} // namespace detail

/// A node of a `concrete_syntax_tree`.
using concrete_node = basic_node<detail::concrete_index>;

/// What `concrete_tree` gives. It views its text, unless that was a temporary or came in chunks.
class concrete_syntax_tree {
  using node_range = detail::node_range<detail::concrete_index>;

public:
  constexpr explicit concrete_syntax_tree(detail::concrete_store&& store) : store_(std::move(store)) {}

  /// It has the start symbol's name, and all of the text.
  constexpr concrete_node root() const { return nodes().back(); }
  /// Every node, each after its children, as a range with `size()` and `[]`.
  constexpr node_range nodes() const { return {{&store_, detail::node_list::all, 0}, store_.node_count()}; }
  /// Such a range of the tokens, trivia and bad text. Their texts, in order, are the input.
  constexpr node_range leaves() const { return {{&store_, detail::node_list::leaves, 0}, store_.leaf_count()}; }
  /// The leaf that has this byte.
  constexpr std::optional<concrete_node> node_at(std::size_t offset) const { return root().node_at(offset); }
  /// All of the input.
  constexpr std::string_view text() const { return store_.input.text(); }

  /// In order, as many as `max_errors` allows.
  constexpr const std::vector<error>& errors() const& { return store_.errors; }
  constexpr std::vector<error> errors() && { return std::move(store_.errors); }
  /// How many there were, kept or not.
  constexpr std::size_t error_count() const { return store_.error_count; }

private:
  friend detail::grammar_access;
  friend detail::document_core;
  detail::concrete_store store_;
  detail::kept_alive grammar_; ///< And the pieces of a document's tree.
};

} // namespace lrk
