// The small language by lrk, from tokens.
#include "language/grammar.hpp"
#include "language/token_list.hpp"

namespace speed {

bool SPEED_ENTRY(input text, std::uint64_t* checksum) {
  const language::token_list& tokens = language::tokens_of(text, checksum == nullptr, [](input whole) {
    language::token_list found;
    for (const lrk::lexeme<> token : lrk::tokenize<language::grammar>(whole.view())) found.push_back(token);
    return found;
  });
  const auto program = lrk::parse_tokens<language::grammar>(tokens);
  return program && language::finish(*program, checksum);
}

} // namespace speed
