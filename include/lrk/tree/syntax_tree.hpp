// The parse tree, and the rightmost derivation that it stands for.
#pragma once

#include <lrk/result/result.hpp>
#include <lrk/tree/node.hpp>

namespace lrk {

/// One step of a rightmost derivation: the form that applying `rule` gives, and where its handle lies.
struct sentential_form {
  symbol_string symbols;
  int rule = 0;
  std::size_t handle_begin = 0; ///< The handle is `symbols[handle_begin, handle_end)`.
  std::size_t handle_end = 0;

  friend constexpr bool operator==(const sentential_form&, const sentential_form&) = default;
};

/// What `parse_tree` gives; write `syntax_tree`. It has a node for every token and for every reduction, a
/// helper's too.
template <std::unsigned_integral Index>
class basic_syntax_tree {
  struct form_maker {
    const basic_syntax_tree* tree;
    constexpr sentential_form operator()(std::size_t index) const {
      return tree->form(tree->expansions_[index]);
    }
  };

public:
  constexpr explicit basic_syntax_tree(detail::move_store<Index>&& store) : store_(std::move(store)) {
    for (Index node = store_.nodes.size(); node-- > 0;) {
      if (store_.nodes[node].tag.is_rule()) expansions_.push_back(node);
      enclose_children(node);
    }
  }

  /// Every node, each after its children.
  constexpr detail::node_range<Index> nodes() const {
    return {{&store_, detail::node_list::all, 0}, store_.node_count()};
  }
  /// The start symbol's node.
  constexpr basic_node<Index> root() const { return nodes().back(); }
  /// The forms that follow the start symbol, ending with the sentence. Each is made when it is asked for.
  constexpr auto derivation() const { return detail::indexed_range(form_maker{this}, expansions_.size()); }

private:
  detail::move_store<Index> store_;
  std::vector<Index> expansions_; ///< The nonterminal nodes, in the order of the derivation.

  /// Moves empty children into their parent's span. An empty rule was placed after the token before it, and a
  /// DEDENT before the next token, so either may lie outside.
  constexpr void enclose_children(Index node) {
    const detail::stored_node<Index>& parent = store_.nodes[node];
    for (Index i = store_.children_begin(node); i != parent.children_end; ++i) {
      detail::stored_node<Index>& child = store_.nodes[store_.children[i]];
      if (child.begin < parent.begin) child.begin = child.end = parent.begin;
      if (child.end > parent.end) child.begin = child.end = parent.end;
    }
  }

  /// The stack before the reduction that made `node`, and the tokens that were shifted later.
  constexpr sentential_form form(Index node) const {
    sentential_form made{store_.symbols_after(node), store_.nodes[node].tag.subject()};
    made.handle_end = made.symbols.size();
    made.handle_begin = made.handle_end - store_.child_count(node);
    for (; node < store_.nodes.size(); ++node)
      if (!store_.nodes[node].tag.is_rule()) made.symbols.push_back(store_.symbol_name(node));
    return made;
  }
};

/// A node of a `syntax_tree`.
using tree_node = basic_node<detail::wide_index>;
/// The tree of a sentence, by the grammar's plain rules.
using syntax_tree = basic_syntax_tree<detail::wide_index>;

template <>
inline constexpr bool detail::has_runtime_results<syntax_tree> = true;

} // namespace lrk
