// The tables of a parser whose grammar is a type: empty structures with constant members.
#pragma once

#include <lrk/compile/narrow.hpp>
#include <lrk/compile/precomputed.hpp>
#include <lrk/compile/table_checks.hpp>
#include <lrk/lexer/keyword_set.hpp>
#include <lrk/parse/lookup.hpp>
#include <lrk/table/packer.hpp>

namespace lrk::detail {

template <class Key, method_id M>
struct packing_recipe {
  using job = packer<fixed_column>;
  static constexpr job start() {
    return job(model_of<Key>::value, method_stages<Key, M>::states, method_stages<Key, M>::table);
  }
};

/// See parse/lookup.hpp.
template <class Key, method_id M>
struct compiled_syntax {
private:
  static constexpr const packed_table<fixed_column>& packed = finished<packing_recipe<Key, M>>::value;
  static constexpr const model<fixed_column>& grammar = model_of<Key>::value;

public:
  static constexpr int terminal_count = grammar.terminal_count;
  static constexpr int rule_count = grammar.rule_count;
  static constexpr int state_count = table_stage<Key, M>::counts.state_count;
  static constexpr int row_count = packed.base.size;
  static constexpr int bias = packed.bias;
  static constexpr int comb_size = packed.check.size;
  static constexpr int lookahead = M.k > 1 ? M.k : 1;
  static constexpr int max_lookahead = lookahead;
  static constexpr bool cyclic = grammar.cyclic;
  static constexpr bool strong = M.family == method_family::strong;
  static constexpr bool may_be_strong = strong;
  static constexpr std::size_t inline_trial = grammar.options.fixed_stack ? lookahead * (state_count + 1) : 32;
  using state = state_type<state_count>;

  static constexpr auto base = LRK_DETAIL_NARROW(packed.base);
  static constexpr auto fallback = LRK_DETAIL_NARROW(packed.fallback);
  static constexpr auto goto_base = LRK_DETAIL_NARROW(packed.goto_base);
  static constexpr auto goto_fallback = LRK_DETAIL_NARROW(packed.goto_fallback);
  static constexpr auto check = LRK_DETAIL_NARROW(packed.check);
  static constexpr auto entry = LRK_DETAIL_NARROW(packed.entry);
  static constexpr auto rule_goto = LRK_DETAIL_NARROW(packed.rule_goto);
  static constexpr auto rule_length = LRK_DETAIL_NARROW(packed.rule_length);
  static constexpr auto symbol = LRK_DETAIL_NARROW(packed.symbol);
  static constexpr auto items = copy_of<int, (strong ? grammar.items.size : 0)>(grammar.items);
  static constexpr auto rule_start = copy_of<int, (strong ? grammar.rule_start.size : 0)>(grammar.rule_start);
};

/// The DFA as arrays.
template <class Key>
struct compiled_dfa {
private:
  static constexpr const lexer_dfa<fixed_column>& dfa = lexer_stage<Key>::value;

public:
  static constexpr int state_count = dfa.state_count;
  static constexpr int class_count = dfa.class_count;
  static constexpr bool backs_up_far = dfa.backs_up_far;
  static constexpr auto class_of = copy_of<std::uint8_t, 256>(dfa.class_of);
  static constexpr auto next = copy_of<integer_of<bits_for(0, state_count - 1)>, dfa.next.size>(dfa.next);
  static constexpr auto accept = LRK_DETAIL_NARROW(dfa.accept);
  static constexpr auto candidate_start = LRK_DETAIL_NARROW(dfa.candidate_start);
  static constexpr auto candidates = LRK_DETAIL_NARROW(dfa.candidates);
};

/// A user's function, and the lexeme that it finishes.
template <int Lexeme, auto Finish>
struct finisher {
  static constexpr int lexeme = Lexeme;
  static constexpr auto function = Finish;
};

/// The lexeme that the function of a declaration finishes.
template <class Key>
constexpr int finished_lexeme(int declaration) {
  constexpr const auto& grammar = model_of<Key>::value;
  int skip_lexeme = grammar.terminal_count + 2;
  int pattern = 0;
  for (; grammar.pattern_finisher.at[pattern] != declaration; ++pattern)
    if (grammar.pattern_finisher.at[pattern] >= 0 && grammar.pattern_symbol.at[pattern] == no_symbol)
      ++skip_lexeme;
  return grammar.pattern_symbol.at[pattern] == no_symbol ? skip_lexeme : grammar.pattern_symbol.at[pattern];
}

template <class Key, int Index, class Declaration>
struct finishers_in {
  using type = type_list<>;
};
template <class Key, int Index, fixed_string Name, auto Finish>
struct finishers_in<Key, Index, finish<Name, Finish>> {
  using type = type_list<finisher<finished_lexeme<Key>(Index), Finish>>;
};
template <class Key, int Index, fixed_string Pattern, auto Finish>
  requires(skip<Pattern, Finish>::source::data.number == 1)
struct finishers_in<Key, Index, skip<Pattern, Finish>> {
  using type = type_list<finisher<finished_lexeme<Key>(Index), Finish>>;
};

template <class Key, class Declarations, bool Any = has_finishers<Key>(),
          class Indices = std::make_integer_sequence<int, declared<Key>.size>>
struct finishers_of {
  using type = type_list<>;
};
template <class Key, class... Declarations, int... Index>
struct finishers_of<Key, type_list<Declarations...>, true, std::integer_sequence<int, Index...>>
    : joined<typename finishers_in<Key, Index, Declarations>::type...> {};

/// See lexer/longest_match.hpp.
template <class Key, class Dfa, class Finishers>
struct compiled_lexer;
template <class Key, class Dfa, class... Finishers>
struct compiled_lexer<Key, Dfa, type_list<Finishers...>> : Dfa {
  using dfa = Dfa;
  static constexpr int terminal_count = model_of<Key>::value.terminal_count;
  static constexpr bool contextual = model_of<Key>::value.options.contextual_lexing;
  static constexpr bool may_be_contextual = contextual;
  static constexpr bool may_back_up_far = Dfa::backs_up_far;
  static constexpr token_set keywords = keywords_of(model_of<Key>::value);
  static constexpr bool bytes = model_of<Key>::value.options.bytes;
  static constexpr std::size_t inline_states = !Dfa::backs_up_far                         ? 1
                                               : model_of<Key>::value.options.fixed_stack ? Dfa::state_count + 1
                                                                                          : 8;

  static constexpr bool finishes([[maybe_unused]] int lexeme) { return ((lexeme == Finishers::lexeme) || ...); }
  static constexpr std::size_t finish([[maybe_unused]] int lexeme, [[maybe_unused]] std::string_view opener,
                                      [[maybe_unused]] std::string_view rest) {
    return (std::size_t{0} + ... +
            (lexeme == Finishers::lexeme ? static_cast<std::size_t>(Finishers::function(opener, rest)) : 0));
  }
};

/// With one more zero, or else g++ warns that the last label has none.
template <class Key>
inline constexpr auto compiled_labels =
    copy_of<char, model_of<Key>::value.labels.size + 1>(model_of<Key>::value.labels);

/// See parse/configuration.hpp. `Declared` is the strong table, if any, for which `Syntax` stands in.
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
  static constexpr back_end_choice back_end = model_of<Key>::value.options.back_end;
  static constexpr bool compact = back_end == back_end_choice::compact;
  static constexpr bool may_stand_in = !std::is_void_v<Declared>;

  static constexpr const char* labels() { return compiled_labels<Key>.at; }
  static constexpr bool stands_in() { return true; }
  static constexpr auto as_declared() { return parser_tables<Key, Declared, Lexer>{}; }
};

/// `type` is the report of the first mistake that keeps G from making a parser.
template <class G, class Key = key_of<G>>
struct parser_report : method_report<Key, method_of_key<Key>::id> {};
template <has_stored_tables G, class Key>
struct parser_report<G, Key> : stored_report<Key, stored_tables<G>> {};

/// Whether G makes a parser. If not, its first mistake has been reported.
template <class G>
inline constexpr bool parses = parser_report<G>::type::ok;

template <class G, class Key = key_of<G>, method_id M = method_of_key<Key>::id>
struct parser_choice {
  // A strong LR(k) grammar is LALR(k), and both tables make the same moves on a sentence. But only the
  // second can say what may come next, which errors, recovery and contextual lexing all ask.
  static constexpr bool stands_in =
      M.family == method_family::strong && table_stage<Key, M>::counts.deterministic;
  static constexpr method_id exact = stands_in ? method_id{method_family::lalr, M.k > 1 ? M.k : 1} : M;
  static constexpr bool traced =
      stands_in && !model_of<Key>::value.recovers && !model_of<Key>::value.options.contextual_lexing;
  using type = parser_tables<
      Key, compiled_syntax<Key, exact>,
      compiled_lexer<Key, compiled_dfa<Key>, typename finishers_of<Key, declarations_of<G>>::type>,
      std::conditional_t<traced, compiled_syntax<Key, M>, void>>;
};

template <class Key, class Tables, bool Stored = uses_stored_lexer<Key, Tables>>
struct dfa_beside : compiled_dfa<Key> {};
template <class Key, class Tables>
struct dfa_beside<Key, Tables, true> : stored_dfa<typename Tables::lexer> {};

template <has_stored_tables G, class Key, method_id M>
struct parser_choice<G, Key, M> {
  using type = parser_tables<Key, stored_syntax<Key, stored_tables<G>>,
                             compiled_lexer<Key, dfa_beside<Key, stored_tables<G>>,
                                            typename finishers_of<Key, declarations_of<G>>::type>>;
};

/// The parser of G; or, once G's mistake has been reported, that of a harmless grammar.
template <class G>
using compiled_parser =
    typename parser_choice<std::conditional_t<parser_report<G>::type::ok, G, grammar<rule<"S ->">>>>::type;

} // namespace lrk::detail
