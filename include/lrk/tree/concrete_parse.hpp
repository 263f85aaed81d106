// From a finished parse to its concrete tree.
#pragma once

#include <lrk/errors/repair_policy.hpp>
#include <lrk/tree/assembler.hpp>

namespace lrk::detail {

inline constexpr std::size_t most_tree_bytes = concrete_index(-1);

/// The log reserves room for a token and two reductions for every four bytes of text, which is seldom exceeded;
/// but for no more tokens than this.
inline constexpr std::size_t most_reserved_tokens = 1 << 18;

inline constexpr const char* no_repair_under_glr =
    "a concrete tree is repaired from one stack, and GLR has many; use parse_tree or parse_forest";

/// `Plain` and `Written` are as the assembler has them. The `trivia_names` each end with a zero.
template <class Plain, class Written>
struct tree_grammar {
  const Plain& plain;
  const Written& written;
  const char* trivia_names;
  int entry;
};

/// `run()` runs `parse`, whose sink is a `repaired_log`, on `input`.
template <class Core, class Run, class Lexer, class Context, class Plain, class Written>
constexpr concrete_syntax_tree grow_concrete_tree(Core& parse, const Run& run, kept_input&& input,
                                                  const Lexer& lexer, Context* context,
                                                  tree_grammar<Plain, Written> grammar) {
  if (input.text().size() > most_tree_bytes)
    refuse::limit_is_reached("a concrete tree holds less than 4 GiB of text");
  const std::size_t tokens =
      16 + (input.text().size() / 4 < most_reserved_tokens ? input.text().size() / 4 : most_reserved_tokens);
  parse.sink.tokens.reserve(tokens);
  parse.sink.moves.reserve(3 * tokens);
  parse.sink.items = grammar.written.items.at;
  parse.sink.rule_start = grammar.written.rule_start.at;
  run();
  if (parse.sink.move_count() > most_tree_bytes / 4)
    refuse::limit_is_reached("a concrete tree holds fewer than a billion nodes");

  concrete_store tree(grammar.plain, std::move(input));
  tree.name_start.push(tree.names.size);
  for (int trivia = 0; trivia < lexer.rules.trivia_count; ++trivia, tree.name_start.push(tree.names.size))
    for (const char* name = label_of(grammar.trivia_names, trivia); *name != '\0'; ++name)
      tree.names.push(*name);
  tree.errors = std::move(parse.policy.errors.errors);
  tree.error_count = parse.policy.errors.count;

  gap_cutter<Lexer, Context> cutter(lexer, context);
  tree_assembler(tree, grammar.plain, grammar.written, cutter, parse.sink)
      .build(grammar.plain.entry_symbol(grammar.entry), parse.has_accepted());
  return concrete_syntax_tree(std::move(tree));
}

} // namespace lrk::detail
