// The parse tree, and the rightmost derivation that it stands for.
#pragma once

#include <lrk/inspect/indexed_range.hpp>
#include <lrk/inspect/record.hpp>
#include <lrk/parse/watch.hpp>

namespace lrk {

/// One step of a rightmost derivation: the form that applying `rule` gives, and where its handle lies.
struct sentential_form {
  symbol_string symbols;
  int rule = 0;
  std::size_t handle_begin = 0; ///< The handle is `symbols[handle_begin, handle_end)`.
  std::size_t handle_end = 0;

  friend constexpr bool operator==(const sentential_form&, const sentential_form&) = default;
};

namespace detail {

/// A node of a `basic_syntax_tree`. It is valid until the tree is moved or destroyed.
template <class Record>
class basic_tree_node {
  struct child_maker {
    const Record* record;
    std::size_t first;
    constexpr basic_tree_node operator()(std::size_t index) const {
      return {*record, record->children[first + index]};
    }
  };

public:
  constexpr basic_tree_node(const Record& record, std::size_t entry) : record_(&record), entry_(entry) {}

  constexpr std::string_view symbol() const { return record_->symbol(entry_); }
  constexpr bool is_token() const { return entry().rule == 0; }
  /// The rule that made the node; 0 for a token.
  constexpr int rule() const { return entry().rule; }
  /// From the node's first token to its last. A node without tokens has an empty span within its parent's.
  constexpr lrk::span span() const { return entry().where; }
  /// The node's part of the text that was parsed, which must still exist unless it was a temporary.
  constexpr std::string_view text() const {
    return record_->text().substr(span().begin, span().end - span().begin);
  }
  constexpr auto children() const {
    return indexed_range(child_maker{record_, entry().first_child},
                         static_cast<std::size_t>(entry().child_count));
  }

private:
  const Record* record_;
  std::size_t entry_;

  constexpr const record_entry& entry() const { return record_->entries[entry_]; }
};

/// The nodes lie in one array, so a tree of any depth is copied and destroyed without recursion.
template <class Record>
class basic_syntax_tree {
  struct node_maker {
    const Record* record;
    constexpr basic_tree_node<Record> operator()(std::size_t index) const { return {*record, index}; }
  };
  struct form_maker {
    const basic_syntax_tree* tree;
    constexpr sentential_form operator()(std::size_t index) const {
      return tree->form(tree->expansions_[index]);
    }
  };

public:
  constexpr explicit basic_syntax_tree(Record&& record) : record_(static_cast<Record&&>(record)) {
    for (std::size_t entry = record_.entries.size(); entry-- > 0;) {
      if (record_.entries[entry].rule != 0) expansions_.push_back(entry);
      enclose_children(record_.entries[entry]);
    }
  }

  /// Every node, each after its children.
  constexpr auto nodes() const { return indexed_range(node_maker{&record_}, record_.entries.size()); }
  constexpr basic_tree_node<Record> root() const { return nodes().back(); }
  /// The forms that follow the start symbol, ending with the sentence. Each is made when it is asked for.
  constexpr auto derivation() const { return indexed_range(form_maker{this}, expansions_.size()); }

private:
  Record record_;
  std::vector<std::size_t> expansions_; ///< The nonterminal nodes, in the order of the derivation.

  /// An empty node was placed after the token before it, and a DEDENT before the next. Either may lie outside
  /// its parent.
  constexpr void enclose_children(const record_entry& parent) {
    for (int i = 0; i < parent.child_count; ++i) {
      span& child = record_.entries[record_.children[parent.first_child + static_cast<std::size_t>(i)]].where;
      if (child.begin < parent.where.begin) child = {parent.where.begin, parent.where.begin};
      if (child.end > parent.where.end) child = {parent.where.end, parent.where.end};
    }
  }

  /// The stack before the reduction that made `entry`, and the tokens that were shifted later.
  constexpr sentential_form form(std::size_t entry) const {
    sentential_form made{record_.stack_symbols(entry - 1), record_.entries[entry].rule};
    made.handle_end = made.symbols.size();
    made.handle_begin = made.handle_end - static_cast<std::size_t>(record_.entries[entry].child_count);
    for (; entry < record_.entries.size(); ++entry)
      if (record_.entries[entry].rule == 0) made.symbols.push_back(record_.symbol(entry));
    return made;
  }
};

} // namespace detail

using tree_node = detail::basic_tree_node<detail::parse_record>;
using syntax_tree = detail::basic_syntax_tree<detail::parse_record>;

namespace detail {

template <>
inline constexpr bool has_runtime_results<syntax_tree> = true;

template <class Parser, class Model, class Record = parse_record>
constexpr result<basic_syntax_tree<Record>> grow_tree(const Parser& parser, const Model& grammar,
                                                      const any_text& text) {
  Record record(grammar, text);
  const auto outcome = watch(parser, text.view(), record);
  if (!outcome) return outcome.error();
  return basic_syntax_tree<Record>(static_cast<Record&&>(record));
}

/// An observer whose tree is built afterwards.
template <class Moves>
struct basic_listed_parse {
  struct token {
    symbol_id terminal;
    span where;
  };
  Moves moves; ///< The rules, with 0 for each shift.
  std::vector<token> tokens;

  constexpr void shift(symbol_id terminal, span where, state_id) {
    moves.push_back(0), tokens.push_back({terminal, where});
  }
  constexpr void reduce(rule_id rule, symbol_id, int, state_id) { moves.push_back(rule); }

  /// Turns moves by the `written` rules into those by the `plain` ones.
  template <class Plain, class Written>
  constexpr void unfold(const Plain& plain, const Written& written) {
    Moves forms;
    for (const rule_id move : moves)
      if (move != 0) forms.push_back(move);
    moves = plain_moves(plain, written, std::move(forms));
  }

  template <class Plain, class Record = parse_record>
  constexpr basic_syntax_tree<Record> tree(const Plain& plain, const any_text& text) const {
    Record record(plain, text);
    const token* next = tokens.data();
    for (const rule_id move : moves) {
      if (move != 0)
        record.reduce(move, plain.rule_lhs.at[move], plain.rule_length(move), 0);
      else
        record.shift(next->terminal, next->where, 0), ++next;
    }
    return basic_syntax_tree<Record>(static_cast<Record&&>(record));
  }
};
using listed_parse = basic_listed_parse<std::vector<rule_id>>;

/// As the first, for a parser of the `written` rules: the tree is that of the `plain` ones.
template <class Parser, class Plain, class Written, class Listed = listed_parse, class Tree = syntax_tree>
constexpr result<Tree> grow_tree(const Parser& parser, const Plain& plain, const Written& written,
                                 const any_text& text) {
  Listed seen;
  if (const auto outcome = watch(parser, text.view(), seen); !outcome) return outcome.error();
  return seen.unfold(plain, written), seen.tree(plain, text);
}

} // namespace detail
} // namespace lrk
