// The record of a parse, from which its tree, its trace and its derivation are all read.
#pragma once

#include <lrk/grammar/model.hpp>
#include <lrk/inspect/terms.hpp>
#include <lrk/support/span.hpp>

namespace lrk::detail {

inline constexpr std::size_t no_entry = static_cast<std::size_t>(-1);

/// A view of a text, or a copy of one that is temporary. A template, as the record is.
template <class Bytes>
class basic_kept_input {
public:
  constexpr basic_kept_input() = default;
  constexpr explicit basic_kept_input(const any_text& input) {
    if (input.is_temporary())
      append(input.view());
    else
      viewed_ = input.view();
  }

  /// Only for a copy.
  constexpr void append(std::string_view more) { copy_.insert(copy_.end(), more.begin(), more.end()); }
  constexpr bool is_copy() const { return !copy_.empty(); }
  constexpr std::string_view text() const {
    return copy_.empty() ? viewed_ : std::string_view(copy_.data(), copy_.size());
  }

private:
  std::string_view viewed_;
  Bytes copy_;
};
using kept_input = basic_kept_input<std::vector<char>>;

/// What one shift or reduction put on the stack.
struct record_entry {
  symbol_id symbol = 0;
  rule_id rule = 0; ///< 0 for a shift.
  state_id state = 0;
  int child_count = 0;
  std::size_t first_child = 0; ///< In `children`.
  std::size_t below = no_entry;
  span where{};
  std::size_t next_token = 0; ///< Where the input that remained before this step begins.
};

/// An observer for `watch`. Entry n is made by step n, so the entries are the tree in post-order, and the
/// stack before step n is entry n - 1, the one below that, and so on: all stacks share linear memory.
template <class Entry>
struct basic_parse_record {
  heap_column<char> names; ///< A copy, since a grammar read at run time may not live as long.
  heap_column<int> name_start;
  std::vector<Entry> entries;
  std::vector<std::size_t> children;

  template <class Model>
  constexpr basic_parse_record(const Model& grammar, const any_text& input) : input_(input) {
    for (int i = 0; i < grammar.names.size; ++i) names.push(grammar.names.at[i]);
    for (int i = 0; i < grammar.name_start.size; ++i) name_start.push(grammar.name_start.at[i]);
  }

  constexpr std::string_view text() const { return input_.text(); }

  constexpr void shift(symbol_id terminal, span where, state_id target) {
    entries.push_back({terminal, 0, target, 0, 0, entries.size() - 1, where, 0});
    note_next_token(where.begin);
    if (!where.empty()) consumed_ = where.end;
  }

  constexpr void reduce(rule_id rule, symbol_id lhs, int length, state_id target) {
    Entry made{lhs, rule, target, length, children.size(), entries.size() - 1, {consumed_, consumed_}, 0};
    for (int i = 0; i < length; ++i) children.push_back(0);
    for (std::size_t i = children.size(); i-- > made.first_child; made.below = entries[made.below].below) {
      children[i] = made.below;
      const span part = entries[made.below].where;
      if (part.begin != part.end) made.where.begin = part.begin;
    }
    entries.push_back(made);
  }

  /// The reductions since the last shift were made with the token at `offset` still to come.
  constexpr void note_next_token(std::size_t offset) {
    for (; noted_ < entries.size(); ++noted_) entries[noted_].next_token = offset;
  }
  constexpr std::size_t consumed() const { return consumed_; }

  constexpr std::string_view symbol(std::size_t entry) const { return name_of(*this, entries[entry].symbol); }

  /// The stack whose top is `top`, from the bottom.
  constexpr std::vector<std::size_t> stack(std::size_t top) const {
    std::vector<std::size_t> path;
    for (std::size_t entry = top; entry != no_entry; entry = entries[entry].below) path.push_back(0);
    for (std::size_t i = path.size(); i-- > 0; top = entries[top].below) path[i] = top;
    return path;
  }
  constexpr symbol_string stack_symbols(std::size_t top) const {
    symbol_string symbols;
    for (const std::size_t entry : stack(top)) symbols.push_back(symbol(entry));
    return symbols;
  }

private:
  kept_input input_;
  std::size_t consumed_ = 0;
  std::size_t noted_ = 0;
};

/// This and the classes over it are templates so that a program which watches no parse compiles none of them.
using parse_record = basic_parse_record<record_entry>;

} // namespace lrk::detail
