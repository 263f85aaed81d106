// Lua 5.4 recognised by lrk.
#include "harness/contestant.hpp"
#include "lua/grammar.hpp"

namespace speed {

bool SPEED_ENTRY(input text, std::uint64_t*) { return lrk::accepts<lua::grammar>(text.view()); }

} // namespace speed
