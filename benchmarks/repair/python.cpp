// Repairs by the Python example's grammar, in the files that the arguments name.
#define main example_main
#include "../../examples/python.cpp" // NOLINT(bugprone-suspicious-include)
#undef main

#include "damage.hpp"

int main(int argc, char** argv) {
  return damage::report<python::grammar>(
      damage::read_files(argc, argv),
      [](std::string_view text) {
        python::tree all(text);
        return lrk::concrete_tree<python::grammar>(text, all);
      },
      [](std::string_view text) {
        python::tree all(text);
        return python::parse(all);
      });
}
