// The concrete tree of Lua 5.4, with its trivia. The checksum counts the nodes that Bison's tree has too.
#include "harness/contestant.hpp"
#include "lua/grammar.hpp"

#include <lrk/tree.hpp>

namespace speed {

bool SPEED_ENTRY(input text, std::uint64_t* checksum) {
  const lrk::concrete_syntax_tree tree = lrk::concrete_tree<lua::grammar>(text.view());
  if (checksum != nullptr) {
    *checksum = 0;
    for (const lrk::concrete_node node : tree.nodes()) *checksum += node.is_trivia() ? 0 : 1;
  }
  return tree.errors().empty();
}

} // namespace speed
