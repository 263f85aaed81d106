// The tables of a parser whose grammar is a type: empty structures with constant members.
#pragma once

#include <lrk/compile/compiled_lexer.hpp>
#include <lrk/compile/constant_syntax.hpp>
#include <lrk/core/lookup.hpp>
#include <lrk/table/packer.hpp>

namespace lrk::detail {

template <class Key, method_id M>
struct packing_recipe {
  using job = typename deferred<packer, Key>::type;
  static constexpr job start() {
    return job(model_of<Key>::value, method_stages<Key, M>::states, method_stages<Key, M>::table);
  }
};

template <class Key, method_id M>
struct packing_stage {
  static constexpr mistake problem = finished<packing_recipe<rules_key<Key, M>, M>>::value.problem;
};

template <class Key, method_id M>
struct compiled_columns {
private:
  static constexpr const auto& packed = finished<packing_recipe<Key, M>>::value;

public:
  static constexpr method_id method = M;
  static constexpr int state_count = table_stage<Key, M>::counts.state_count;
  static constexpr int row_count = packed.base.size, bias = packed.bias, comb_size = packed.check.size;

  static constexpr auto base = LRK_DETAIL_NARROW(packed.base);
  static constexpr auto fallback = LRK_DETAIL_NARROW(packed.fallback);
  static constexpr auto goto_base = LRK_DETAIL_NARROW(packed.goto_base);
  static constexpr auto goto_fallback = LRK_DETAIL_NARROW(packed.goto_fallback);
  static constexpr auto check = copy_of<integer_of<bits_for(0, bias)>, comb_size>(packed.check);
  static constexpr auto entry =
      copy_of<integer_of<bits_for(-model_of<Key>::value.rule_count, row_count - 1)>, comb_size>(packed.entry);
  static constexpr auto rule_goto = LRK_DETAIL_NARROW(packed.rule_goto);
  static constexpr auto rule_length = LRK_DETAIL_NARROW(packed.rule_length);
  static constexpr auto symbol = LRK_DETAIL_NARROW(packed.symbol);
};
template <class Key, method_id M>
struct compiled_syntax : constant_syntax<Key, compiled_columns<Key, M>> {};

/// With one more zero, or else g++ warns that the last label has none.
template <class Key>
inline constexpr auto compiled_labels =
    copy_of<char, model_of<Key>::value.labels.size + 1>(model_of<Key>::value.labels);

template <class Key>
inline constexpr auto compiled_insertions = [] {
  exact_array<insertion, model_of<Key>::value.terminal_count> list{};
  model_of<Key>::value.list_insertions(list.at);
  return list;
}();

/// The `Parser` of a `core`. `Declared` is the strong table, if any, for which `Syntax` stands in.
template <class Key, class Syntax, class Lexer, class Declared = void>
struct LRK_DETAIL_PER_BUILD parser_tables {
  using key = Key;
  using syntax_type = Syntax;
  using lexer_type = Lexer;
  static constexpr Syntax syntax{};
  static constexpr Lexer lexer{};
  static constexpr int max_depth = model_of<Key>::value.options.max_depth;
  static constexpr int fixed_capacity = model_of<Key>::value.options.fixed_stack ? max_depth : 0;
  static constexpr bool recovers = model_of<Key>::value.recovers;
  static constexpr bool repairs = model_of<Key>::value.options.repairs;
  static constexpr int max_errors = model_of<Key>::value.options.max_errors;
  static constexpr int max_repair_moves = model_of<Key>::value.options.max_repair_moves;
  static constexpr back_end_choice back_end = model_of<Key>::value.options.back_end;
  static constexpr bool compact = back_end == back_end_choice::compact;
  static constexpr bool may_stand_in = !std::is_void_v<Declared>;

  int entry = 0; ///< It is no part of the type, so that all entries share their code.

  static constexpr const char* labels() { return compiled_labels<Key>.at; }
  static constexpr const insertion* insertions() { return compiled_insertions<Key>.at; }
  static constexpr bool stands_in() { return true; }
  constexpr auto as_declared() const { return parser_tables<Key, Declared, Lexer>{entry}; }
};

/// The key of the rules that a parser's tables are for.
template <class Parser>
using rules_of = typename Parser::syntax_type::rules;
template <class Parser>
inline constexpr bool writes_out = !std::is_same_v<rules_of<Parser>, typename Parser::key>;

// From here on, G is a `local` name.

/// `type` is the report of the first mistake that keeps G from making a parser.
template <class G, class Key = key_of<G>>
struct parser_report : method_report<Key, method_of_key<Key>::id, packing_stage<Key, method_of_key<Key>::id>> {
};
template <has_stored_tables G, class Key>
struct parser_report<G, Key> : stored_report<Key, stored_tables<G>> {};

template <class G, class Key = key_of<G>, method_id M = method_of_key<Key>::id>
struct table_choice {
  using rules = rules_key<Key, M>;
  // A strong LR(k) grammar is LALR(k), and both tables make the same moves on a sentence. But only the
  // second can say what may come next, which errors, recovery and contextual lexing all ask.
  static constexpr bool stands_in =
      M.family == method_family::strong && table_stage<rules, M>::counts.deterministic;
  static constexpr method_id exact = stands_in ? method_id{method_family::lalr, tokens_in_cell(M)} : M;
  static constexpr bool traced =
      stands_in && !model_of<Key>::value.recovers && !model_of<Key>::value.options.contextual_lexing;
  using type = parser_tables<
      Key, compiled_syntax<rules, exact>,
      compiled_lexer<Key, compiled_dfa<Key>, typename lexer_functions<Key, declarations_of<G>>::type>,
      std::conditional_t<traced, compiled_syntax<rules, M>, void>>;
};

template <class Key, class Tables, bool Stored = uses_stored_lexer<Key, Tables>>
struct stored_or_compiled_dfa : compiled_dfa<Key> {};
template <class Key, class Tables>
struct stored_or_compiled_dfa<Key, Tables, true> : stored_dfa<typename Tables::lexer> {};

template <has_stored_tables G, class Key, method_id M>
struct table_choice<G, Key, M> {
  using rules = stored_key<Key, stored_tables<G>>;
  using type = parser_tables<Key, constant_syntax<rules, stored_columns<stored_tables<G>>>,
                             compiled_lexer<Key, stored_or_compiled_dfa<Key, stored_tables<G>>,
                                            typename lexer_functions<Key, declarations_of<G>>::type>>;
};

template <class Key>
concept declares_glr = model_of<Key>::value.options.method.family == method_family::glr;

/// `%method glr` and `%repair` can be written in a `bnf` without their headers.
template <class Key, bool IsGlr>
struct header_stage {
  static constexpr mistake problem =
      IsGlr ? unplaced_mistake(mistake_kind::wrong_glr,
                               "the grammar declares %method glr, but <lrk/glr.hpp> is not included")
            : unplaced_mistake(mistake_kind::wrong_repair,
                               "the grammar declares %repair, but <lrk/tree.hpp> is not included");
};

// compile/forking_parser.hpp specializes these two for a grammar that declares GLR.
template <class G, class Key = key_of<G>>
struct parser_choice : table_choice<G> {};
template <class G, class Key = key_of<G>>
struct fork_check
    : std::conditional_t<declares_glr<Key>, first_report<Key, header_stage<Key, true>>, first_report<Key>> {};

template <class G>
struct sound_report : report_or_else<parser_report<G>, fork_check<G>> {};

/// G if `Report` is `no_mistake`, or else a harmless grammar. Nothing is reported.
template <class Report, class G>
using unless_mistaken = std::conditional_t<std::is_same_v<Report, no_mistake>, G, local<harmless_for<Report>>>;

template <class G>
using parser_mistake = told_about<G, typename sound_report<local<G>>::type>;

/// The parser of any grammar G; or, if that has a mistake, of a harmless grammar.
template <class G>
using compiled_parser = typename parser_choice<unless_mistaken<parser_mistake<G>, local<G>>>::type;

/// `sound_report` for a call that reads text, and gives its lexer a `Context` or else `void`.
template <class G, class Context>
struct reader_report : report_or_else<sound_report<G>, function_check<G, Context>> {};
template <class G>
using reader_mistake = told_about<G, typename reader_report<local<G>, void>::type>;
template <class G>
using compiled_reader = typename parser_choice<unless_mistaken<reader_mistake<G>, local<G>>>::type;

/// Whether the grammar declares repair without <lrk/tree.hpp>, which is what declares `has_repairer`.
template <class Key>
concept lacks_repairer = model_of<Key>::value.options.repairs && !requires { has_repairer(Key{}); };

/// `reader_report` for a call that also runs actions, which `Check` reports on.
template <class G, class Context, class Check, class Key = key_of<G>>
using acting_report =
    report_or_else<reader_report<G, Context>,
                   std::conditional_t<lacks_repairer<Key>, first_report<Key, header_stage<Key, false>>, Check>>;

} // namespace lrk::detail
