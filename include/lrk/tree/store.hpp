// The arrays that a tree lies in. It is copied and destroyed without recursion, whatever its depth.
#pragma once

#include <optional>

#include <lrk/inspect/terms.hpp>
#include <lrk/tree/kept_input.hpp>
#include <lrk/tree/move_log.hpp>

namespace lrk::detail {

/// An `empty_rule` has no leaf below it. The order matters: from `trivia` on they are in no rule, and from
/// `bad_text` on they are errors.
enum class node_kind : unsigned char {
  rule,
  empty_rule,
  token,
  missing,
  trivia,
  bad_text,
  deleted,
  unfinished
};

/// What a node is, in one `Word`.
template <class Word>
class node_tag {
  static constexpr int kind_bits = 3, label_bits = 10;

public:
  static constexpr int most_label_sets = 1 << label_bits;
  static constexpr Word most_subjects = ~Word{0} >> (kind_bits + label_bits);

  constexpr node_tag() = default;
  /// The `subject` is the rule of a rule's node, and the symbol of any other.
  constexpr node_tag(node_kind kind, int subject, int labels = 0)
      : bits_((static_cast<Word>(subject) << label_bits | static_cast<Word>(labels)) << kind_bits |
              static_cast<Word>(kind)) {}

  constexpr node_kind kind() const { return static_cast<node_kind>(bits_ % (1U << kind_bits)); }
  constexpr bool is_rule() const { return kind() <= node_kind::empty_rule; }
  constexpr int subject() const { return static_cast<int>(bits_ >> (kind_bits + label_bits)); }
  /// The number of one of the tree's `label_sets`.
  constexpr int labels() const { return static_cast<int>((bits_ >> kind_bits) % most_label_sets); }
  constexpr bool operator==(const node_tag&) const = default;

private:
  Word bits_ = 0;
};

/// `Index` holds any offset in the text, and the number of any node.
template <class Index>
struct stored_node {
  Index begin, end;
  Index children_end; ///< In the store's `children`. They begin where those of the node before it end.
  Index parent;
  node_tag<Index> tag;
};

/// What a tree knows of its grammar. These are copies, since a grammar read at run time may not live as long.
template <class Index>
struct tree_names {
  heap_column<char> names;
  heap_column<int> name_start;
  heap_column<symbol_id> rule_lhs;

  template <class Model>
  constexpr explicit tree_names(const Model& grammar) {
    push_all(names, grammar.names);
    push_all(name_start, grammar.name_start);
    push_all(rule_lhs, grammar.rule_lhs);
  }
};

/// Nodes, each after its children.
template <class Index>
struct node_arrays {
  std::vector<stored_node<Index>> nodes;
  std::vector<Index> children;
  std::vector<Index> leaves; ///< Only of a concrete tree.

  constexpr Index children_begin(std::size_t node) const {
    return node == 0 ? 0 : nodes[node - 1].children_end;
  }
  constexpr Index child_count(std::size_t node) const {
    return nodes[node].children_end - children_begin(node);
  }
};

/// An index into a store's own arrays, or else whatever its `pieces` make of it.
using node_ref = std::uint64_t;

/// The nodes of a document, which do not lie in one array. Each member is as that of `tree_store`.
template <class Index>
class node_directory {
public:
  virtual std::size_t node_count() const = 0;
  virtual node_ref node(std::size_t index) const = 0;
  virtual std::size_t leaf_count() const = 0;
  virtual node_ref leaf(std::size_t index) const = 0;
  virtual node_tag<Index> tag_of(node_ref node) const = 0;
  virtual span span_of(node_ref node) const = 0;
  virtual std::optional<node_ref> parent_of(node_ref node) const = 0;
  virtual std::size_t count_children(node_ref node) const = 0;
  virtual node_ref child_of(node_ref node, std::size_t index) const = 0;

protected:
  ~node_directory() = default;
};

template <class Index>
struct tree_store : node_arrays<Index> {
  tree_names<Index> grammar;
  kept_input input;
  const node_directory<Index>* pieces = nullptr; ///< If there are, the arrays are empty.

  template <class Model>
  constexpr tree_store(const Model& source, kept_input&& text) : grammar(source), input(std::move(text)) {}

  constexpr std::size_t node_count() const { return pieces ? pieces->node_count() : this->nodes.size(); }
  constexpr node_ref node(std::size_t index) const { return pieces ? pieces->node(index) : index; }
  constexpr std::size_t leaf_count() const { return pieces ? pieces->leaf_count() : this->leaves.size(); }
  constexpr node_ref leaf(std::size_t index) const {
    return pieces ? pieces->leaf(index) : this->leaves[index];
  }

  constexpr node_tag<Index> tag_of(node_ref node) const {
    return pieces ? pieces->tag_of(node) : own(node).tag;
  }
  constexpr span span_of(node_ref node) const {
    if (pieces) return pieces->span_of(node);
    return {static_cast<std::size_t>(own(node).begin), static_cast<std::size_t>(own(node).end)};
  }
  constexpr std::optional<node_ref> parent_of(node_ref node) const {
    if (pieces) return pieces->parent_of(node);
    return node + 1 == this->nodes.size() ? std::nullopt : std::optional<node_ref>(own(node).parent);
  }
  constexpr std::size_t count_children(node_ref node) const {
    return pieces ? pieces->count_children(node) : this->child_count(static_cast<std::size_t>(node));
  }
  constexpr node_ref child_of(node_ref node, std::size_t index) const {
    if (pieces) return pieces->child_of(node, index);
    return this->children[this->children_begin(static_cast<std::size_t>(node)) + index];
  }

  constexpr symbol_id symbol_of(node_ref node) const {
    const node_tag<Index> tag = tag_of(node);
    return tag.is_rule() ? grammar.rule_lhs.at[tag.subject()] : tag.subject();
  }
  constexpr std::string_view symbol_name(node_ref node) const { return name_of(grammar, symbol_of(node)); }

  /// The index of the first child of `node` that ends at `offset` or later; or else of the last.
  constexpr std::size_t child_reaching(node_ref node, std::size_t offset) const {
    std::size_t low = 0, high = count_children(node) - 1;
    while (low != high)
      if (const std::size_t middle = low + (high - low) / 2; span_of(child_of(node, middle)).end < offset)
        low = middle + 1;
      else
        high = middle;
    return low;
  }
  constexpr std::size_t index_in_parent(node_ref parent, node_ref node) const {
    std::size_t index = child_reaching(parent, span_of(node).end);
    while (child_of(parent, index) != node) ++index;
    return index;
  }

private:
  constexpr const stored_node<Index>& own(node_ref node) const {
    return this->nodes[static_cast<std::size_t>(node)];
  }
};

/// The `Index` of a `parse_tree` and a trace, whose text may have any length. Their classes are templates on
/// it, so that a program which has none compiles none.
using wide_index = std::uint64_t;

/// A store in which node n is made by move n. So the stack before that move is node n - 1, the one below that,
/// and so on: all stacks share linear memory.
template <class Index>
class move_store : public tree_store<Index> {
public:
  /// The `rules` are those of the moves.
  template <class Model>
  constexpr move_store(const move_log<Index>& log, const Model& rules, kept_input&& text)
      : tree_store<Index>(rules, std::move(text)) {
    this->nodes.reserve(log.moves.size());
    log.follow_spans([&](rule_id rule) { return rules.rule_length(rule); },
                     [&](logged_move move, auto where) {
                       if (move.is_shift())
                         add({where.begin, where.end, 0, 0, {node_kind::token, move.subject()}}, 0);
                       else
                         add({where.begin, where.end, 0, 0, {node_kind::rule, move.subject()}},
                             static_cast<Index>(rules.rule_length(move.subject())));
                     });
  }

  /// The nodes that are on the stack after this many moves, from the bottom.
  constexpr std::vector<Index> stack_after(Index moves) const {
    std::vector<Index> stack;
    for (Index end = moves; end != 0; end = first_move_[end - 1]) stack.push_back(0);
    for (std::size_t i = stack.size(); i-- != 0; moves = first_move_[moves - 1]) stack[i] = moves - 1;
    return stack;
  }
  constexpr symbol_string symbols_after(Index moves) const {
    symbol_string symbols;
    for (const Index node : stack_after(moves)) symbols.push_back(this->symbol_name(node));
    return symbols;
  }

private:
  std::vector<Index> first_move_; ///< By node: the first move of its subtree.

  constexpr void add(stored_node<Index> made, Index count) {
    const Index number = this->nodes.size(), first = this->children.size();
    for (Index i = 0; i != count; ++i) this->children.push_back(0);
    made.children_end = first + count;
    Index end = number;
    for (Index i = count; i-- != 0; end = first_move_[end - 1]) {
      this->children[first + i] = end - 1;
      this->nodes[end - 1].parent = number;
    }
    this->nodes.push_back(made);
    first_move_.push_back(end);
  }
};

} // namespace lrk::detail
