// Any text gives either a mistake that lies within it, or a grammar on which the methods agree, and whose
// forms stand for its plain rules.
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <vector>

#include <lrk/lexer/build_lexer.hpp>
#include <lrk/table/packer.hpp>
#include <lrk/table/written_tables.hpp>

#include "../automaton/same_actions.hpp"
#include "../support/read_model.hpp"

namespace {

using namespace lrk::detail;
using lrk::testing::heap_model;

bool lexes_or_says_why(const heap_model& grammar) {
  const auto lexer = build_lexer(grammar);
  return lexer.problem ? lexer.problem.text.size != 0 : lexer.state_count != 0;
}

/// Whether the plain parser can take the steps of a form, and is left with the left-hand side of its rule.
bool has_sound_steps(const heap_model& plain, const written_model<heap_column>& written, rule_id form) {
  std::vector<symbol_id> stack;
  int symbols = 0;
  for (int i = written.step_start.at[form]; i < written.step_start.at[form + 1]; ++i) {
    const int step = written.steps.at[i];
    symbols += step >= 0 ? 1 : 0;
    for (int at = step >= 0 ? 0 : plain.rule_length(-1 - step); at-- != 0; stack.pop_back())
      if (stack.empty() || stack.back() != plain.items.at[plain.rule_start.at[-1 - step] + at]) return false;
    stack.push_back(step >= 0 ? step : plain.rule_lhs.at[-1 - step]);
  }
  if (stack.empty()) return written.rule_origin.at[form] == form;
  return stack == std::vector{plain.rule_lhs.at[written.rule_origin.at[form]]} &&
         symbols == written.rule_length(form);
}

bool writes_out_soundly(const heap_model& plain) {
  const written_tables built = use_search(plain, plain.options.method).tables();
  if (!built.written || built.written->problem) return !built.written || built.written->problem.text.size != 0;
  for (rule_id form = 0; form < built.written->rule_count; ++form)
    if (!has_sound_steps(plain, *built.written, form)) return false;
  return built.written->nullable.at[plain.start] == plain.nullable.at[plain.start];
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  auto grammar = lrk::testing::read_model({reinterpret_cast<const char*>(data), size});
  if (grammar.problem) {
    const int offset = grammar.problem.where.offset;
    if (grammar.problem.text.size == 0 || offset < 0 || static_cast<std::size_t>(offset) > size) std::abort();
    return 0;
  }
  grammar.options.max_states = 200;
  if (!lexes_or_says_why(grammar) || !writes_out_soundly(grammar)) std::abort();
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
