// From the declarations of a program in yacc's style to tables by code and by symbol.
#pragma once

#include <lrk/compile/compiled_parser.hpp>
#include <lrk/yacc/declarations.hpp>

namespace lrk::detail {

template <class Model>
constexpr symbol_id find_symbol(const Model& grammar, std::string_view name) {
  const auto size = static_cast<int>(name.size());
  for (symbol_id symbol = 0; symbol < grammar.symbol_count; ++symbol)
    if (const int first = grammar.name_start.at[symbol]; grammar.name_start.at[symbol + 1] - first == size) {
      int same = 0;
      while (same < size && grammar.names.at[first + same] == name.data()[same]) ++same;
      if (same == size) return symbol;
    }
  return no_symbol;
}
template <class Key, fixed_string Name>
inline constexpr symbol_id symbol_called = find_symbol(model_of<Key>::value, Name.view());

struct yacc_token {
  symbol_id terminal = no_symbol;
  const coded_token* declared = nullptr;
};
template <class Key, class Declaration>
inline constexpr yacc_token yacc_token_of{};
template <class Key, fixed_string Name, int Code, fixed_string Label>
inline constexpr yacc_token yacc_token_of<Key, yacc::token<Name, Code, Label>>{
    symbol_called<Key, Name>, &yacc::token<Name, Code, Label>::coded};

/// `Parser` is that of the `local` G.
template <class G, class Parser>
struct yacc_symbols {
  using key = typename Parser::key;
  using syntax = typename Parser::syntax_type;
  static constexpr const auto& grammar = model_of<key>::value;

  static constexpr rule_id top_rule = grammar.rules_of.at[grammar.rules_start.at[grammar.start]];
  static constexpr item_id top_item = grammar.rule_start.at[top_rule];
  /// Shifting the last token of the start symbol's rule accepts.
  static constexpr symbol_id last_token = grammar.items.at[top_item + 1];
  static constexpr bool has_top_rule =
      grammar.rules_start.at[grammar.start + 1] == grammar.rules_start.at[grammar.start] + 1 &&
      grammar.rule_length(top_rule) == 2 &&
      grammar.items.at[top_item] > syntax::terminal_count&& last_token < syntax::terminal_count;
  static_assert(has_top_rule,
                "lrk: in yacc's style the start symbol has one rule, as in input -> program YYEOF");
  static_assert(
      grammar.written_rule_count + 1 == grammar.rule_count && !grammar.has_inlined && !may_fork<syntax> &&
          syntax::max_lookahead == 1 && !syntax::strong && !Parser::repairs && Parser::fixed_capacity == 0,
      "lrk: in yacc's style rules are plain, one token decides, and there is no glr, repair or fixed_stack");
  static constexpr state_id final_state =
      has_top_rule
          ? action_of(syntax{}, goto_on(syntax{}, 0, grammar.items.at[top_item] - syntax::terminal_count),
                      last_token)
          : 0;

  struct token_list {
    yacc_token at[syntax::terminal_count]{}; ///< In the order of their declarations.
    int size = 0, highest_code = 0;
    bool all_found = true;
  };
  template <class... Declarations>
  static consteval token_list list_tokens(const type_list<Declarations...>*) {
    token_list list;
    for (const yacc_token& next : {yacc_token_of<key, Declarations>...}) {
      if (next.declared == nullptr) continue;
      if (next.terminal == no_symbol || list.size == syntax::terminal_count)
        return list.all_found = false, list;
      list.at[list.size++] = next;
      if (next.declared->code > list.highest_code) list.highest_code = next.declared->code;
    }
    return list;
  }
  static constexpr token_list tokens = list_tokens(static_cast<typename G::parts*>(nullptr));
  static_assert(tokens.all_found, "lrk: a yacc::token names a literal that no rule has, or is declared twice");
  static_assert(!tokens.all_found || tokens.size == syntax::terminal_count - 1,
                "lrk: each token and literal of the rules, and error, needs a yacc::token to give its number");

  /// For a number that no token has.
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
  static constexpr coded_token declaration_of(symbol_id terminal) {
    for (int i = 0; i < tokens.size; ++i)
      if (tokens.at[i].terminal == terminal) return *tokens.at[i].declared;
    return {"", "invalid token", tokens.highest_code + 1};
  }
};

} // namespace lrk::detail
