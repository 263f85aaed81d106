// The tables of a grammar type that declares `method<glr>`.
#pragma once

#include <lrk/compile/compiled_parser.hpp>
#include <lrk/errors/fork_policy.hpp>
#include <lrk/grammar/reading_rules.hpp>
#include <lrk/table/fork_table.hpp>

namespace lrk::detail {

template <class Rules>
struct forks_recipe {
  using job = typename deferred<fork_table, Rules>::type;
  static constexpr job start() { return job(model_of<Rules>::value, method_stages<Rules, glr::id>::table); }
};
template <class Rules, method_id M>
  requires(M.family == method_family::glr)
struct packing_recipe<Rules, M> {
  using job = typename deferred<packer, Rules>::type;
  static constexpr job start() {
    return job(model_of<Rules>::value, method_stages<Rules, M>::states, finished<forks_recipe<Rules>>::value);
  }
};

// These two are `fork_lists` as constants.
template <class Rules>
struct compiled_forks {
  static constexpr auto fork_start = LRK_DETAIL_NARROW(finished<forks_recipe<Rules>>::value.fork_start);
  static constexpr auto fork_token = LRK_DETAIL_NARROW(finished<forks_recipe<Rules>>::value.fork_token);
  static constexpr auto choice_start = LRK_DETAIL_NARROW(finished<forks_recipe<Rules>>::value.choice_start);
  static constexpr auto choices = LRK_DETAIL_NARROW(finished<forks_recipe<Rules>>::value.choices);
};
template <class Tables>
struct stored_forks {
  static constexpr auto fork_start = view_of(Tables::fork_start);
  static constexpr auto fork_token = view_of(Tables::fork_token);
  static constexpr auto choice_start = view_of(Tables::choice_start);
  static constexpr auto choices = view_of(Tables::choices);
};

/// See glr/forks.hpp.
template <class Key, class Syntax, class Forks>
struct forking_syntax : Syntax, Forks {
private:
  using readings = finished_on_models<reading_rules, Key, typename Syntax::rules>;
  static constexpr const model<fixed_column>& grammar = model_of<typename Syntax::rules>::value;

public:
  static constexpr bool may_fork = true, forks = true;
  static constexpr int max_forest = grammar.options.max_forest;
  static constexpr int rank_count = readings::value.rank_count;
  static constexpr auto rule_rank = LRK_DETAIL_NARROW(readings::value.rule_rank);
  static constexpr auto rule_origin = LRK_DETAIL_NARROW(readings::value.rule_origin);
  static constexpr auto merger = LRK_DETAIL_NARROW(readings::value.merger);
  static constexpr auto names = copy_of<char, grammar.names.size>(grammar.names);
  static constexpr auto name_start = LRK_DETAIL_NARROW(grammar.name_start);
};

template <class G, class Rules>
struct forks_of : std::type_identity<compiled_forks<Rules>> {};
template <has_stored_tables G, class Rules>
struct forks_of<G, Rules> : std::type_identity<stored_forks<stored_tables<G>>> {};

/// If nothing can fork, the parser is an LR one in all but its forests.
template <class G, class Key>
  requires declares_glr<Key>
struct parser_choice<G, Key> {
  using packed = table_choice<G>;
  using rules = typename packed::rules;
  using syntax = forking_syntax<Key, typename packed::type::syntax_type, typename forks_of<G, rules>::type>;
  using forking = parser_tables<Key, syntax, typename packed::type::lexer_type>;
  using type = std::conditional_t<syntax::fork_start.at[syntax::state_count] != 0 || syntax::cyclic ||
                                      (model_of<Key>::value.lexing.all_roles & soft_keyword) != 0,
                                  forking, typename packed::type>;
};

template <class Key>
struct glr_stage {
  static constexpr mistake problem = glr_problem(model_of<Key>::value);
};
template <class Key, bool NeedsContext>
struct lexer_context_stage {
  static constexpr std::string_view why =
      "a function of refine or finish takes the context, but GLR puts off the actions that would fill that; "
      "let the grammar take both kinds of token, and choose with %dprec or merge";
  static constexpr mistake problem = NeedsContext ? unplaced_mistake(mistake_kind::wrong_glr, why) : mistake{};
};

template <class Functions>
inline constexpr bool some_needs_context = false;
template <class... Functions>
inline constexpr bool some_needs_context<type_list<Functions...>> = (Functions::needs_context || ...);

template <class G, class Key>
  requires declares_glr<Key>
struct fork_check<G, Key>
    : first_report<Key, glr_stage<Key>,
                   lexer_context_stage<
                       Key, some_needs_context<typename lexer_functions<Key, declarations_of<G>>::type>>> {};

} // namespace lrk::detail
