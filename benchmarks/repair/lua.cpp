// Repairs by the Lua example's grammar, in the files that the arguments name.
#define main example_main
#include "../../examples/lua.cpp" // NOLINT(bugprone-suspicious-include)
#undef main

#include "damage.hpp"

int main(int argc, char** argv) {
  return damage::report<lua::grammar>(
      damage::read_files(argc, argv),
      [](std::string_view text) { return lrk::concrete_tree<lua::grammar>(text); },
      [](std::string_view text) { return lrk::parse<lua::grammar>(text, lua::tree{text, {}}); });
}
