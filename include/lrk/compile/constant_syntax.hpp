// The `parse_tables` of a grammar type, whether the compiler has built them or a header has stored them.
#pragma once

#include <lrk/compile/narrow.hpp>
#include <lrk/compile/source.hpp>

namespace lrk::detail {

/// `Packed` has the columns of `packed_table`, and its `method`, `state_count`, `row_count`, `bias` and
/// `comb_size`. `Key` is that of the rules that they are for.
template <class Key, class Packed>
struct constant_syntax : Packed {
private:
  static constexpr const auto& grammar = model_of<Key>::value;

public:
  using rules = Key;
  using state = state_type<Packed::state_count>;
  static constexpr int terminal_count = grammar.terminal_count, rule_count = grammar.rule_count;
  static constexpr int entry_count = grammar.entry_count;
  static constexpr int lookahead = tokens_in_cell(Packed::method), max_lookahead = lookahead;
  static constexpr bool cyclic = grammar.cyclic;
  static constexpr bool strong = Packed::method.family == method_family::strong, may_be_strong = strong;
  static constexpr std::size_t inline_trial =
      grammar.options.fixed_stack ? lookahead * (Packed::state_count + 1) : 32;
  static constexpr auto items = copy_of<int, (strong ? grammar.items.size : 0)>(grammar.items);
  static constexpr auto rule_start = copy_of<int, (strong ? grammar.rule_start.size : 0)>(grammar.rule_start);
};

} // namespace lrk::detail
