// Repairs by the Python example's grammar, in the files that the arguments name.
#define main example_main
#include "../../examples/python.cpp" // NOLINT(bugprone-suspicious-include)
#undef main

#include "damage.hpp"
#include "typing.hpp"

int main(int argc, char** argv) {
  const std::vector<std::string> texts = damage::read_files(argc, argv);
  const auto tree = [](std::string_view text) {
    python::tree all(text);
    return lrk::concrete_tree<python::grammar>(text, all);
  };
  const auto parse = [](std::string_view text) {
    python::tree all(text);
    return python::parse(all);
  };
  if (const int status = damage::report<python::grammar>(texts, tree, parse); status != 0) return status;
  const typing::language typed{
      {R"(result = compute(items[i], {"name": x}))", "for i, item in enumerate(items):"},
      {"def handle(self, request, *, options=None):", "class Server(Base):", "names = [1, 2]"},
      "if ok:",
      ")"};
  return typing::report(texts, typed, tree, [](lrk::concrete_node each) {
    return each.name() == "compound" && each.child("'def'");
  });
}
