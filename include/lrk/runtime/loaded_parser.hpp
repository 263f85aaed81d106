// The tables of a parser whose grammar was read at run time.
#pragma once

#include <optional>

#include <lrk/errors/fork_policy.hpp>
#include <lrk/grammar/model_builder.hpp>
#include <lrk/lexer/dfa.hpp>
#include <lrk/lexer/keyword_set.hpp>
#include <lrk/result/set_store.hpp>
#include <lrk/runtime/packed_forks.hpp>

namespace lrk::detail {

struct loaded_syntax : packed_forks {
  using state = int;
  static constexpr int max_lookahead = 64; ///< A lookahead is one 64-bit word, so k is no larger.
  static constexpr std::size_t inline_trial = 64;
  static constexpr bool may_be_strong = true, may_fork = true;
  int terminal_count, entry_count, state_count, comb_size, lookahead;
  bool cyclic, strong;
  heap_column<int> items, rule_start;
  set_store* kept_sets;
  // Only if it `forks`.
  int max_forest = 0, rank_count = 0;
  heap_column<int> rule_rank, rule_origin, merger, name_start;
  heap_column<char> names;

  /// `grammar` has the rules that the tables are for.
  constexpr loaded_syntax(const model<heap_column>& plain, const model<heap_column>& grammar,
                          const built_tables& built, set_store& sets)
      : packed_forks(grammar, built), terminal_count(grammar.terminal_count), entry_count(grammar.entry_count),
        state_count(built.table.state_count), comb_size(check.size),
        lookahead(tokens_in_cell(built.table.method)), cyclic(grammar.cyclic),
        strong(built.table.method.family == method_family::strong), items(grammar.items),
        rule_start(grammar.rule_start), kept_sets(&sets) {
    if (!forks) return;
    auto readings = complete(reading_rules<heap_column>(plain, grammar));
    rank_count = readings.rank_count;
    rule_rank = std::move(readings.rule_rank);
    rule_origin = std::move(readings.rule_origin);
    merger = std::move(readings.merger);
    max_forest = plain.options.max_forest;
    names = grammar.names;
    name_start = grammar.name_start;
  }
};

struct loaded_lexer : lexer_dfa<heap_column> {
  using terminal_set = growing_token_set;
  static constexpr bool may_be_contextual = true;
  static constexpr bool may_back_up_far = true;
  static constexpr bool may_ask = true;
  static constexpr std::size_t inline_states = 8;
  int terminal_count;
  bool contextual, bytes;
  token_set keywords;
  static constexpr bool keeps_state = true, takes_back = true, may_be_entered = true;
  static constexpr int possible_roles =
      changes_mode | opens_bracket | closes_bracket | ends_line | soft_keyword | terminator_roles;
  static constexpr std::size_t fixed_capacity = 0;
  lexing_rules<heap_column> rules{};
  int max_depth = default_max_depth;
  bool is_entered = false;

  static constexpr bool finishes(int) { return false; }
  static constexpr std::size_t finish(int, std::string_view, std::string_view) { return 0; }
};

/// The `Parser` of a `core`. It owns none of its tables.
struct loaded_parser {
  using syntax_type = loaded_syntax;
  using lexer_type = loaded_lexer;
  static constexpr int fixed_capacity = 0;
  static constexpr bool compact = false;
  static constexpr bool may_stand_in = true;
  const loaded_syntax &syntax, &declared;
  const loaded_lexer& lexer;
  int max_depth;
  const char* names;
  int max_errors, max_repair_moves;
  const insertion* insertion_list;
  int entry = 0;

  constexpr const char* labels() const { return names; }
  constexpr const insertion* insertions() const { return insertion_list; }
  constexpr bool stands_in() const { return &syntax != &declared && !lexer.contextual; }
  constexpr loaded_parser as_declared() const {
    return {declared, declared, lexer, max_depth, names, max_errors, max_repair_moves, insertion_list, entry};
  }
};

/// `grammar` has the rules that the tables are for. `plain` and the store must outlive it, and the errors of
/// its parser.
class loaded_tables {
public:
  constexpr loaded_tables(const declared_model<heap_column>& plain, const model<heap_column>& grammar,
                          const built_tables& built, const lexer_dfa<heap_column>& dfa, set_store& sets)
      : declared_(plain, grammar, built, sets), lexer_{dfa,
                                                       grammar.terminal_count,
                                                       grammar.options.contextual_lexing,
                                                       grammar.options.bytes,
                                                       keywords_of(plain),
                                                       plain.lexing,
                                                       plain.options.max_depth,
                                                       plain.options.is_entered_elsewhere},
        max_depth_(plain.options.max_depth), max_errors_(plain.options.max_errors),
        max_repair_moves_(plain.options.max_repair_moves), labels_(plain.labels.at) {
    insertions_.extend(plain.terminal_count);
    plain.list_insertions(insertions_.at);
    if (!declared_.strong || !built.table.deterministic) return;
    // A strong LR(k) grammar is LALR(k), and both tables make the same moves on a sentence.
    const built_tables lalr = build_tables(grammar, {method_family::lalr, declared_.lookahead});
    if (!lalr.table.problem) stand_in_.emplace(plain, grammar, lalr, sets);
  }

  constexpr loaded_parser parser(int entry = 0) const {
    return {stand_in_ ? *stand_in_ : declared_,
            declared_,
            lexer_,
            max_depth_,
            labels_,
            max_errors_,
            max_repair_moves_,
            insertions_.at,
            entry};
  }

private:
  loaded_syntax declared_;
  std::optional<loaded_syntax> stand_in_;
  loaded_lexer lexer_;
  int max_depth_, max_errors_, max_repair_moves_;
  const char* labels_;
  heap_column<insertion> insertions_;
};

} // namespace lrk::detail
