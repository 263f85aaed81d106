// The playground's engine: the library and the tool's readers as one WebAssembly module, which exports its
// jobs. NOLINTBEGIN(bugprone-suspicious-include): as one file, the library is compiled only once.
#include "../../lrk/convert.cpp"
#include "../../lrk/cpp_text.cpp"
#include "../../lrk/grammar_file.cpp"
#include "../../lrk/hidden_tokens.cpp"
#include "../../lrk/lenient_parser.cpp"
#include "../../lrk/source_file.cpp"
#include "../../lrk/warnings.cpp"
#include "host.cpp"
#include "throwing.cpp"
// NOLINTEND(bugprone-suspicious-include)

#include "input_jobs.hpp"

namespace lrk::playground {
namespace {

using detail::page_part;

loaded_grammar& grammar() { return loaded_grammar::current(); }
tool::source_file input() { return tool::read_source("input"); }
void answer_with(page_part part) { answer(report_parts(grammar()).html(part)); }

} // namespace

[[clang::export_name("check")]] void check_job() { answer(check(grammar())); }
[[clang::export_name("classes")]] void classes_job() { answer(classes(grammar())); }
[[clang::export_name("conflicts")]] void conflicts_job() { answer_with(page_part::conflicts); }
[[clang::export_name("rules")]] void rules_job() { answer_with(page_part::rules); }
[[clang::export_name("sets")]] void sets_job() { answer_with(page_part::sets); }
[[clang::export_name("states")]] void states_job() { answer_with(page_part::states); }
[[clang::export_name("automaton")]] void automaton_job() { answer_with(page_part::automaton); }
[[clang::export_name("table")]] void table_job() { answer_with(page_part::table); }
[[clang::export_name("dot")]] void dot_job() { answer(to_dot(grammar().tables())); }
[[clang::export_name("cpp")]] void cpp_job() {
  const loaded_grammar loaded(""); // The type states only the method that the text does.
  answer(tool::converted_grammar(loaded.file(), loaded.asked()));
}
[[clang::export_name("sample")]] void sample_job(unsigned seed) {
  answer(lrk::sample(grammar().tables(), {.seed = seed, .count = 1}).front());
}

[[clang::export_name("errors")]] void errors_job() { answer(errors(grammar(), input())); }
[[clang::export_name("tree")]] void tree_job() { answer(tree(grammar(), input())); }
[[clang::export_name("tokens")]] void tokens_job() { answer(tokens(grammar(), input())); }
[[clang::export_name("forest")]] void forest_job() { answer(forest(grammar(), input())); }
[[clang::export_name("steps")]] void steps_job() { answer(steps(grammar(), input())); }

[[clang::export_name("assets")]] void assets_job() {
  answer({{"style", detail::page_style}, {"script", detail::page_script}});
}

} // namespace lrk::playground
