// From a finished parse to its concrete tree.
#pragma once

#include <lrk/errors/repair_policy.hpp>
#include <lrk/tree/assembler.hpp>

namespace lrk::detail {

inline constexpr std::size_t most_tree_bytes = concrete_index(-1);

/// The log reserves room for a token and two reductions for every four bytes of text, which is seldom exceeded;
/// but for no more tokens than this.
inline constexpr std::size_t most_reserved_tokens = 1 << 18;

/// `Plain` and `Written` are as the assembler has them.
template <class Plain, class Written>
struct tree_grammar {
  const Plain& plain;
  const Written& written;
  const node_table<column_view>& nodes;
  int entry;
};

/// Drops the reductions that change nothing in the tree, which may be half of all. The last stays, for the
/// root.
template <class Plain, class Written>
constexpr void drop_idle_moves(repaired_log& log, const tree_grammar<Plain, Written>& grammar) {
  if (log.move_count() == 0) return;
  std::vector<unsigned char> stays(static_cast<std::size_t>(grammar.written.rule_count), 1);
  for (rule_id rule = 1; rule < grammar.plain.rule_count; ++rule) {
    bool is_idle = grammar.nodes.is_idle.at[rule];
    if constexpr (has_forms<Written>) is_idle = is_idle && !grammar.written.has_steps(rule);
    stays[static_cast<std::size_t>(rule)] = is_idle ? 0 : 1;
  }
  logged_move* kept = log.moves.first;
  for (const logged_move *next = kept, *const last = log.moves.top - 1; next != last; ++next) {
    const logged_move move = *kept = *next;
    kept += stays[static_cast<std::size_t>(move.subject()) * std::size_t{move.is_reduction()}];
  }
  *kept = log.moves.top[-1];
  log.moves.top = kept + 1;
}

/// `run()` runs `parse`, whose sink is a `repaired_log`, on `input`.
template <class Core, class Run, class Lexer, class Context, class Plain, class Written>
constexpr concrete_syntax_tree grow_concrete_tree(Core& parse, const Run& run, kept_input&& input,
                                                  const Lexer& lexer, Context* context,
                                                  tree_grammar<Plain, Written> grammar) {
  if (input.text().size() > most_tree_bytes)
    refuse::limit_is_reached("a concrete tree holds less than 4 GiB of text");
  if (static_cast<concrete_index>(grammar.nodes.kinds.size + grammar.plain.rule_count) >
      node_tag<concrete_index>::most_subjects)
    refuse::limit_is_reached("the grammar of a concrete tree has fewer than half a million rules and symbols");
  const std::size_t tokens =
      16 + (input.text().size() / 4 < most_reserved_tokens ? input.text().size() / 4 : most_reserved_tokens);
  parse.sink.tokens.reserve(tokens);
  parse.sink.moves.reserve(3 * tokens);
  parse.sink.text = input.text();
  parse.sink.items = grammar.written.items.at;
  parse.sink.rule_start = grammar.written.rule_start.at;
  run();
  if (parse.sink.move_count() > most_tree_bytes / 4)
    refuse::limit_is_reached("a concrete tree holds fewer than a billion nodes");

  drop_idle_moves(parse.sink, grammar);
  concrete_store tree(grammar.nodes, std::move(input));
  tree.errors = std::move(parse.policy.errors.errors);
  tree.error_count = parse.policy.errors.count;

  gap_cutter<Lexer, Context> cutter(lexer, context);
  tree_assembler(tree, grammar.plain, grammar.written, cutter, parse.sink)
      .build(grammar.plain.entry_symbol(grammar.entry), parse.has_accepted());
  return concrete_syntax_tree(std::move(tree));
}

} // namespace lrk::detail
