// Repairs by the Lua example's grammar, in the files that the arguments name.
#define main example_main
#include "../../examples/lua.cpp" // NOLINT(bugprone-suspicious-include)
#undef main

#include "damage.hpp"
#include "typing.hpp"

int main(int argc, char** argv) {
  const std::vector<std::string> texts = damage::read_files(argc, argv);
  const auto tree = [](std::string_view text) { return lrk::concrete_tree<lua::grammar>(text); };
  const auto parse = [](std::string_view text) { return lrk::parse<lua::grammar>(text, lua::tree{text, {}}); };
  if (const int status = damage::report<lua::grammar>(texts, tree, parse); status != 0) return status;
  const typing::language typed{
      {R"(local result = compute(items[i], {name = "x"}))", "for i = 1, #items do"},
      {"function M.handle(request, options)", "local function parse(text)", "local names = {1, 2}"},
      "if ok then",
      "end"};
  return typing::report(texts, typed, tree, [](lrk::concrete_node each) {
    return each.name() == "statement" && each.child("function");
  });
}
