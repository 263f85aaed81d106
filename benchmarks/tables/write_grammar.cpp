// Writes a grammar of the data folder as NAME.lrk and NAME.y, so that lrk and Bison read the same rules.
#include <fstream>
#include <iostream>
#include <string>

#include "support/shared_grammars.hpp"

int main(int argc, char** argv) {
  using namespace lrk::testing;
  const std::string name = argc == 2 ? argv[1] : "";
  const auto grammar = read_shared_grammar(name);
  if (!grammar) {
    std::cerr << "usage: tables_write_grammar NAME, for a file " LRK_DATA_DIR "/grammars/NAME.json\n";
    return 2;
  }
  std::ofstream ours(name + ".lrk");
  std::ofstream theirs(name + ".y");
  ours << to_notation(*grammar) << std::flush;
  theirs << to_notation(*grammar, true, dialect::bison) << std::flush;
  if (ours && theirs) return 0;
  std::cerr << "cannot write " << name << ".lrk and " << name << ".y\n";
  return 1;
}
