// A policy that lrk does not have, written from the contract alone.
#include <doctest/doctest.h>

#include <lrk/report.hpp>
#include <lrk/runtime.hpp>

namespace {

using namespace lrk::detail;

/// Reports a token that cannot come next, and goes on without it.
template <class Parser>
struct skip_policy : resume_policy<Parser> {
  using resume_policy<Parser>::resume_policy;

  template <class Core, class Source>
  halt handle_error(halt why, Core& parse, Source& source) {
    waiting_token& culprit = parse.now.waiting[this->tried_ - 1];
    if (why != halt::refused || culprit.kind == end_of_input)
      return resume_policy<Parser>::handle_error(why, parse, source);
    if (!source.knows_cause(culprit)) return halt::needs_input;
    this->describe(lrk::error_kind::syntax, parse, source, culprit);
    this->errors.commit();
    parse.remove_waiting(this->tried_ - 1);
    this->has_misfit_ = false;
    return halt::none;
  }
};

} // namespace

TEST_CASE("a new policy needs no change to the core") {
  const lrk::runtime_tables tables = *lrk::read_grammar("%skip / /\nlist -> '(' 'x' % ',' ')'")->tables();
  const text_reader reader(subject_of(tables), 100);
  const auto errors_in = [&](std::string_view text) {
    finished_parse<loaded_parser, no_sink, skip_policy<loaded_parser>> parse(reader.parser, text);
    std::string out = parse.has_accepted() ? "" : "failed\n";
    for (const lrk::error& problem : parse.policy.errors.errors) out += to_string(problem);
    return out;
  };
  CHECK(errors_in("(x, x)") == "");
  CHECK(errors_in("(x,, x x)") ==
        "1:4: error: unexpected ','; expected 'x'\n1:8: error: unexpected 'x'; expected ',' or ')'\n");
  CHECK(errors_in("(x") == "failed\n1:3: error: unexpected end of input; expected ',' or ')'\n");
}
