// Reads a grammar file, and builds and packs its LALR(1) tables: the work that is timed.
#include <fstream>
#include <iostream>
#include <sstream>

#include <lrk/table/build_tables.hpp>
#include <lrk/table/packer.hpp>

#include "support/read_model.hpp"

int main(int argc, char** argv) {
  using namespace lrk::detail;
  const std::ifstream file(argc == 2 ? argv[1] : "");
  if (!file) {
    std::cerr << "usage: tables_build GRAMMAR.lrk\n";
    return 2;
  }
  std::ostringstream text;
  text << file.rdbuf();
  const auto failed = [](const mistake& problem) {
    if (problem) std::cerr << problem.text.view() << '\n';
    return static_cast<bool>(problem);
  };
  const auto grammar = lrk::testing::read_model(text.str());
  if (failed(grammar.problem)) return 1;
  const built_tables built = build_tables(grammar, lrk::lalr<1>{});
  if (failed(built.table.problem)) return 1;
  const auto packed = complete(packer<heap_column>(grammar, built.states, built.table));
  std::cout << grammar.written_rule_count << " rules, " << built.table.state_count << " states, "
            << built.table.conflict_state.size << " conflicts, " << packed.entry.size << " packed entries\n";
}
