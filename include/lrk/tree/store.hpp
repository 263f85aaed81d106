// The arrays that a tree lies in. It is copied and destroyed without recursion, whatever its depth.
#pragma once

#include <lrk/inspect/terms.hpp>
#include <lrk/tree/kept_input.hpp>
#include <lrk/tree/move_log.hpp>

namespace lrk::detail {

enum class node_kind : unsigned char { rule, token, missing, trivia, bad_text, deleted, unfinished };

/// `Index` holds any offset in the text, and the number of any node.
template <class Index>
struct stored_node {
  Index begin, end;
  Index first, count; ///< Its children, in the store's `children`.
  Index parent;
  int rule, name;
  node_kind kind;
  bool has_leaves;
};

template <class Index>
struct tree_store {
  // The symbols' names, and in a concrete tree then the empty one and those of the trivia. They are copies,
  // since a grammar read at run time may not live as long.
  heap_column<char> names;
  heap_column<int> name_start;
  kept_input input;
  std::vector<stored_node<Index>> nodes; ///< Each after its children.
  std::vector<Index> children;

  template <class Model>
  constexpr tree_store(const Model& grammar, kept_input&& text) : input(std::move(text)) {
    push_all(names, grammar.names);
    push_all(name_start, grammar.name_start);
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
  /// `grammar` has the rules of the moves.
  template <class Model>
  constexpr move_store(const move_log<Index>& log, const Model& grammar, kept_input&& text)
      : tree_store<Index>(grammar, std::move(text)) {
    this->nodes.reserve(log.moves.size());
    log.follow_spans([&](rule_id rule) { return grammar.rule_length(rule); },
                     [&](logged_move move, auto where) {
                       const int subject = move.subject();
                       if (move.is_shift())
                         add({where.begin, where.end, 0, 0, 0, 0, subject, node_kind::token, true});
                       else
                         add({where.begin, where.end, this->children.size(),
                              static_cast<Index>(grammar.rule_length(subject)), 0, subject,
                              grammar.rule_lhs.at[subject], node_kind::rule, false});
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
    for (const Index node : stack_after(moves)) symbols.push_back(name_of(*this, this->nodes[node].name));
    return symbols;
  }

private:
  std::vector<Index> first_move_; ///< By node: the first move of its subtree.

  constexpr void add(stored_node<Index> made) {
    const Index number = this->nodes.size();
    for (Index i = 0; i != made.count; ++i) this->children.push_back(0);
    Index end = number;
    for (Index i = made.count; i-- != 0; end = first_move_[end - 1]) {
      this->children[made.first + i] = end - 1;
      this->nodes[end - 1].parent = number;
    }
    this->nodes.push_back(made);
    first_move_.push_back(end);
  }
};

} // namespace lrk::detail
