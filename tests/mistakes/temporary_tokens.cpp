// always: the result views a temporary text
// spelled: the compiler names the deprecated function
#include <lrk/tokens.hpp>

using language = lrk::grammar<lrk::token<"WORD", "[a-z]+">, lrk::rule<"S -> WORD+">>;

std::string load();

bool check() {
#ifdef MISTAKE
  const auto words = lrk::parse_tokens<language>(lrk::tokenize<language>(load()));
#else
  const auto tokens = lrk::tokenize<language>(load());
  const auto words = lrk::parse_tokens<language>(tokens);
#endif
  return words->empty();
}
