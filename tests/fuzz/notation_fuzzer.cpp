// Any text gives either a mistake that lies within it, or a grammar on which the methods agree.
#include <cstddef>
#include <cstdint>
#include <cstdlib>

#include <lrk/table/packer.hpp>

#include "../engine/same_actions.hpp"
#include "../support/read_model.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace lrk::detail;
  auto grammar = lrk::testing::read_model({reinterpret_cast<const char*>(data), size});
  if (grammar.problem) {
    const int offset = grammar.problem.where.offset;
    if (grammar.problem.text.size == 0 || offset < 0 || static_cast<std::size_t>(offset) > size) std::abort();
    return 0;
  }
  grammar.options.max_states = 200;
  const built_tables declared = build_tables(grammar, grammar.options.method);
  if (!declared.table.problem) complete(packer<heap_column>(grammar, declared.states, declared.table));

  const built_tables canonical = build_tables(grammar, lrk::lr<1>{});
  const built_tables minimal = build_tables(grammar, lrk::ielr{});
  if (canonical.table.problem || minimal.table.problem) return 0;
  if (!lrk::testing::acts_as(minimal, canonical, grammar.terminal_count)) std::abort();
  const class_answer lr1 = in_class(grammar, lrk::lr<1>{});
  if (!lr1.problem && lr1.value != canonical.table.deterministic) std::abort();
  return 0;
}
