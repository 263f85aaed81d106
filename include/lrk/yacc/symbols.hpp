// From the declarations of a program in yacc's style to tables by code and by symbol.
#pragma once

#include <lrk/compile/compiled_parser.hpp>
#include <lrk/grammar/symbol_names.hpp>
#include <lrk/yacc/declarations.hpp>

namespace lrk::detail {

template <class Key, fixed_string Name>
inline constexpr symbol_id symbol_called = find_symbol(model_of<Key>::value, Name.view());

struct yacc_token {
  symbol_id terminal = no_symbol;
  const coded_token* declared = nullptr;
  bool is_token = false; ///< With a sanitiser, g++ cannot compare an address with null in a constant.
};
template <class Key, class Declaration>
inline constexpr yacc_token yacc_token_of{};
template <class Key, fixed_string Name, int Code, fixed_string Label>
inline constexpr yacc_token yacc_token_of<Key, yacc::token<Name, Code, Label>>{
    symbol_called<Key, Name>, &yacc::token<Name, Code, Label>::coded, true};

template <int Capacity>
struct yacc_token_list {
  yacc_token at[std::size_t{Capacity}]{};  ///< In the order of their declarations.
  bool is_listed[std::size_t{Capacity}]{}; ///< By terminal.
  int size = 0, highest_code = 0;
  yacc_token stray{}; ///< One that is no terminal, or is declared again.

  constexpr void add(yacc_token next) {
    if (!next.is_token) return;
    if (next.terminal == no_symbol || std::exchange(is_listed[next.terminal], true)) {
      stray = next;
      return;
    }
    at[size++] = next;
    if (next.declared->code > highest_code) highest_code = next.declared->code;
  }
};

/// The start symbol's rule. Shifting its last token accepts.
template <class Model>
constexpr rule_id top_rule(const Model& grammar) {
  return grammar.rules_of.at[grammar.rules_start.at[grammar.start]];
}

template <class Model, class Tokens>
constexpr mistake yacc_problem(const Model& grammar, const Tokens& tokens) {
  mistake problem;
  const auto refuse = [&]() -> message& { return problem.report(mistake_kind::wrong_yacc); };
  const item_id top = grammar.rule_start.at[top_rule(grammar)];
  if (grammar.rules_start.at[grammar.start + 1] != grammar.rules_start.at[grammar.start] + 1 ||
      grammar.rule_length(top_rule(grammar)) != 2 || grammar.items.at[top] < grammar.terminal_count ||
      grammar.items.at[top + 1] >= grammar.terminal_count) {
    refuse() << "the start symbol must have one rule, as in YYINPUT -> program YYEOF";
    return problem;
  }
  if (const settings& options = grammar.options;
      grammar.written_rule_count + 1 != grammar.rule_count || grammar.has_inlined || options.method.k > 1 ||
      options.method.family == method_family::glr || options.method.family == method_family::strong ||
      options.repairs || options.fixed_stack) {
    refuse() << "the rules must be plain, and one token must decide; there is no glr, strong, repair or "
                "fixed_stack";
    return problem;
  }
  if (tokens.stray.is_token) {
    refuse() << tokens.stray.declared->name << " is declared twice, or is a literal that no rule has";
    return problem;
  }
  for (symbol_id terminal = error_token; terminal < grammar.terminal_count && !problem; ++terminal)
    if (!tokens.is_listed[terminal])
      write_symbol(refuse(), grammar, terminal) << " needs a lrk::yacc::token to give its number";
  return problem;
}

/// Lists the tokens of G, and finds any mistake that keeps it from working as in yacc. G is a `local` name.
template <class G, class Key = key_of<G>>
struct yacc_stage {
  using token_list = yacc_token_list<model_of<Key>::value.terminal_count>;
  template <class... Declarations>
  static consteval token_list list_tokens(const type_list<Declarations...>*) {
    token_list list;
    for (const yacc_token& next : {yacc_token_of<Key, Declarations>...}) list.add(next);
    return list;
  }
  static constexpr token_list tokens = list_tokens(static_cast<typename G::parts*>(nullptr));
  static constexpr mistake problem = yacc_problem(model_of<Key>::value, tokens);
};
template <class G>
struct yacc_report : report_or_else<sound_report<G>, first_report<key_of<G>, yacc_stage<G>>> {};
template <class G>
using yacc_mistake = told_about<G, typename yacc_report<local<G>>::type>;

/// `Parser` is that of G, which has no mistake.
template <class G, class Parser>
struct yacc_symbols {
  using key = typename Parser::key;
  using syntax = typename Parser::syntax_type;
  static constexpr const auto& grammar = model_of<key>::value;
  static constexpr auto tokens = yacc_stage<G>::tokens;

  static constexpr item_id top_item = grammar.rule_start.at[top_rule(grammar)];
  static constexpr symbol_id last_token = grammar.items.at[top_item + 1];
  static constexpr state_id final_state = action_of(
      syntax{}, goto_on(syntax{}, 0, grammar.items.at[top_item] - syntax::terminal_count), last_token);

  /// The terminal for a number from `yylex` that no token has.
  static constexpr symbol_id undefined =
      symbol_called<key, "YYUNDEF"> == no_symbol ? syntax::terminal_count : symbol_called<key, "YYUNDEF">;
  static constexpr auto terminals = [] {
    exact_array<integer_of<bits_for(0, syntax::terminal_count)>, tokens.highest_code + 1> by_code{};
    for (auto& terminal : by_code.at) terminal = undefined;
    for (int i = 0; i < tokens.size; ++i)
      by_code.at[tokens.at[i].declared->code] =
          static_cast<std::remove_reference_t<decltype(by_code.at[0])>>(tokens.at[i].terminal);
    return by_code;
  }();

  LRK_DETAIL_INLINE static constexpr symbol_id terminal_of(int code) {
    return code > tokens.highest_code ? undefined : terminals.at[code < 0 ? 0 : code];
  }
  static constexpr int undefined_code = [] {
    for (int i = 0; i < tokens.size; ++i)
      if (tokens.at[i].terminal == undefined) return tokens.at[i].declared->code;
    return tokens.highest_code + 1;
  }();
};

} // namespace lrk::detail
