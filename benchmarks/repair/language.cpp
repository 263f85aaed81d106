// Repairs in the small language of the speed comparison, whose program is cut into files of about 4 KB.
#include "damage.hpp"
#include "harness/workloads.hpp"
#include "language/grammar.hpp"

int main() {
  using grammar = lrk::grammar<speed::language::grammar, lrk::repair>;
  std::vector<speed::workload> workloads = speed::language_workloads();
  const std::string_view program = workloads[0].samples[0].texts[0].get().view();
  std::vector<std::string> files(1);
  for (std::size_t at = 0; at < program.size(); ++at) {
    if (files.back().size() > 4096 && program[at - 1] == '\n' && program[at] != ' ' && program[at] != '}')
      files.emplace_back();
    files.back() += program[at];
  }
  return damage::report<grammar>(
      files, [](std::string_view text) { return lrk::concrete_tree<grammar>(text); },
      [](std::string_view text) { return lrk::parse<grammar>(text); });
}
