// Any patterns give either a mistake or a minimal DFA. The first byte chooses the options; lines are patterns.
#include "../lexer/built_lexer.hpp"

#include <cstdint>
#include <cstdlib>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace lexer_test;
  if (size == 0) return 0;
  settings options;
  options.bytes = (data[0] & 1) != 0;
  options.contextual_lexing = (data[0] & 2) != 0;
  options.max_states = 200;
  std::vector<std::string> patterns(1);
  for (std::size_t i = 1; i < size; ++i) {
    if (data[i] == '\n' && patterns.size() < 4)
      patterns.emplace_back();
    else
      patterns.back() += static_cast<char>(data[i]);
  }
  const built_lexer lexer = from_patterns(patterns, options);
  if (lexer.problem ? !lexer.problem.text.view().starts_with("the token ") : !broken_promise(lexer).empty())
    std::abort();
  return 0;
}
