// always: the result views a temporary text
// spelled: the compiler names the deprecated function
#include <lrk/lrk.hpp>

using language = lrk::grammar<lrk::token<"WORD", "[a-z]+">, lrk::rule<"S -> WORD+">>;

std::string load();

bool check() {
#ifdef MISTAKE
  const auto words = lrk::parse<language>(load());
#else
  const std::string text = load();
  const auto words = lrk::parse<language>(text);
#endif
  return words->empty();
}
