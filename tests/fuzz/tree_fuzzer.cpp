// Any text has a sound concrete tree, with errors exactly if it is no sentence. The grammar has modes, brackets
// and indentation.
#include <cstdio>
#include <cstdlib>
#include <vector>

#include "text/grammars.hpp"
#include "tree/tree_checks.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using lrk::testing::blocks;
  const std::string_view text(reinterpret_cast<const char*>(data), size);
  const lrk::concrete_syntax_tree tree = lrk::concrete_tree<blocks>(text);
  std::string fault = lrk::testing::fault_in(tree, text);
  if (tree.errors().empty() != lrk::accepts<blocks>(text)) fault = "it has errors, or lacks them";
  for (const lrk::error& problem : tree.errors())
    if (lrk::to_string(problem, text).empty()) fault = "an error has no words";
  if (!fault.empty()) {
    std::fprintf(stderr, "%s\n", fault.c_str());
    std::abort();
  }
  return 0;
}
