// Tokens that are lexed beforehand, in one form for all contestants.
#pragma once

#include "harness/contestant.hpp"

#include <lrk/tokens.hpp>

#include <vector>

namespace speed::language {

using token_list = std::vector<lrk::lexeme<>>;

/// `lex(text)` is called outside the clock: for a text that is checked, or is not the last one.
template <class Lex>
const token_list& tokens_of(input text, bool timed, const Lex& lex) {
  static token_list tokens;
  static const char* lexed = nullptr;
  if (!timed || lexed != text.data) tokens = lex(text);
  lexed = timed ? text.data : nullptr;
  return tokens;
}

} // namespace speed::language
