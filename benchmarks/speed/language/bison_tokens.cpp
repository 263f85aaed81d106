// The small language by Bison, from tokens.
#include "harness/generated.hpp"
#include "language/actions.hpp"
#include "language/grammar.hpp"
#include "language/token_list.hpp"

#include <map>

namespace speed::language {
namespace {

/// The list ends with the token for the end of input.
using scanner = const lrk::lexeme<>*;

#include <language/parser.y.inc>

inline int yylex(sum* value, scanner& in) {
  const lrk::lexeme<>& token = *in++;
  if (token.kind == TOKEN_NAME) *value = name_value(token.value);
  if (token.kind == TOKEN_NUMBER) *value = number_value(token.value);
  return token.kind;
}

token_list lex(input text) {
  // clang-format off
  const std::map<std::string_view, int> kinds = {
      {"NAME", TOKEN_NAME}, {"NUMBER", TOKEN_NUMBER}, {"", TOKEN_INVALID}, {"'let'", TOKEN_LET}, {"'if'", TOKEN_IF},
      {"'else'", TOKEN_ELSE}, {"'while'", TOKEN_WHILE}, {"'return'", TOKEN_RETURN}, {"'true'", TOKEN_TRUE},
      {"'false'", TOKEN_FALSE}, {"'('", TOKEN_OPEN}, {"')'", TOKEN_CLOSE}, {"'{'", TOKEN_BEGIN}, {"'}'", TOKEN_END},
      {"','", TOKEN_COMMA}, {"';'", TOKEN_SEMICOLON}, {"'='", TOKEN_ASSIGN}, {"'||'", TOKEN_OR}, {"'&&'", TOKEN_AND},
      {"'=='", TOKEN_EQUAL}, {"'!='", TOKEN_UNEQUAL}, {"'<'", TOKEN_LESS}, {"'<='", TOKEN_LESS_EQUAL},
      {"'>'", TOKEN_GREATER}, {"'>='", TOKEN_GREATER_EQUAL}, {"'+'", TOKEN_PLUS}, {"'-'", TOKEN_MINUS},
      {"'*'", TOKEN_STAR}, {"'/'", TOKEN_SLASH}, {"'%'", TOKEN_PERCENT}, {"'!'", TOKEN_NOT}};
  // clang-format on
  token_list tokens;
  for (const lrk::lexeme<> token : lrk::tokenize<grammar>(text.view()))
    tokens.emplace_back(token).kind = kinds.at(lrk::kind_name<grammar>(token.kind));
  tokens.push_back({TOKEN_YYEOF});
  return tokens;
}

} // namespace
} // namespace speed::language

namespace speed {

bool SPEED_ENTRY(input text, std::uint64_t* checksum) {
  language::scanner in = language::tokens_of(text, checksum == nullptr, language::lex).data();
  language::sum program = 0;
  return language::yyparse(in, program) == 0 && language::finish(program, checksum);
}

} // namespace speed
