// From a finished parse to its concrete tree.
#pragma once

#include <lrk/errors/repair_policy.hpp>
#include <lrk/tree/assembler.hpp>
#include <lrk/tree/labeller.hpp>

namespace lrk::detail {

inline constexpr std::size_t most_tree_bytes = concrete_index(-1);

constexpr void check_text_size(std::size_t bytes) {
  if (bytes > most_tree_bytes) refuse::limit_is_reached("a concrete tree holds less than 4 GiB of text");
}

/// The log reserves room for a token and two reductions for every four bytes of text, which is seldom exceeded;
/// but for no more tokens than this.
inline constexpr std::size_t most_reserved_tokens = 1 << 18;

/// Drops the reductions that change nothing in the tree, which may be half of all.
class idle_filter {
public:
  template <class Plain, class Written>
  constexpr explicit idle_filter(const tree_grammar<Plain, Written>& grammar)
      : stays_(static_cast<std::size_t>(grammar.written.rule_count), 1) {
    for (rule_id rule = 1; rule < grammar.plain.rule_count; ++rule) {
      bool is_idle = grammar.nodes.is_idle.at[rule];
      if constexpr (has_forms<Written>) is_idle = is_idle && !grammar.written.has_steps(rule);
      stays_[static_cast<std::size_t>(rule)] = is_idle ? 0 : 1;
    }
  }

  /// Moves the others to the front, and gives their end.
  constexpr logged_move* apply(logged_move* first, const logged_move* last) const {
    const unsigned char* const stays = stays_.data();
    logged_move* kept = first;
    for (; first != last; ++first) {
      const logged_move move = *kept = *first;
      kept += stays[static_cast<std::size_t>(move.subject()) * std::size_t{move.is_reduction()}];
    }
    return kept;
  }

private:
  std::vector<unsigned char> stays_; ///< By rule.
};

/// Makes the empty log of a parse of `text` ready for about this many `bytes` of it.
template <class Grammar>
constexpr void begin_log(repaired_log& log, const Grammar& grammar, std::string_view text, std::size_t bytes) {
  check_text_size(text.size());
  if (static_cast<concrete_index>(grammar.nodes.kinds.size + grammar.plain.rule_count) >
      node_tag<concrete_index>::most_subjects)
    refuse::limit_is_reached("the grammar of a concrete tree has fewer than half a million rules and symbols");
  const std::size_t tokens = 16 + (bytes / 4 < most_reserved_tokens ? bytes / 4 : most_reserved_tokens);
  log.tokens.reserve(tokens);
  log.moves.reserve(3 * tokens);
  log.text = text;
  log.items = grammar.written.items.at;
  log.rule_start = grammar.written.rule_start.at;
}

/// The rule by which a parse that has ended made its root, if it did.
template <class Core>
constexpr std::optional<rule_id> last_rule_of(const Core& parse) {
  if (!parse.has_accepted()) return std::nullopt;
  return parse.sink.moves.top[-1].subject();
}

/// `run()` runs `parse`, whose sink is a `repaired_log`, on `input`.
template <class Core, class Run, class Lexer, class Context, class Plain, class Written>
constexpr concrete_syntax_tree grow_concrete_tree(Core& parse, const Run& run, kept_input&& input,
                                                  const Lexer& lexer, Context* context,
                                                  tree_grammar<Plain, Written> grammar) {
  repaired_log& log = parse.sink;
  begin_log(log, grammar, input.text(), input.text().size());
  run();
  if (log.move_count() > most_tree_bytes / 4)
    refuse::limit_is_reached("a concrete tree holds fewer than a billion nodes");

  const std::optional<rule_id> last_rule = last_rule_of(parse);
  log.moves.top = idle_filter(grammar).apply(log.moves.first, log.moves.top);
  concrete_store tree(grammar.nodes, std::move(input));
  tree.errors = std::move(parse.policy.errors.errors);
  tree.error_count = parse.policy.errors.count;

  gap_cutter<Lexer, Context> cutter(lexer, context);
  labeller labels(tree.grammar, grammar);
  run_joiner joiner(grammar, log.move_count() + log.token_count() + 2, 2 * log.token_count() + 1);
  joiner.labels = labels.read(log);
  tree_assembler assembler(grammar, tree.input.text(), log, joiner, cutter);
  assembler.follow_moves();
  assembler.finish(grammar, last_rule);
  joiner.out.copy_to(tree);
  return concrete_syntax_tree(std::move(tree));
}

} // namespace lrk::detail
