// Every stack grows in the constant evaluator, where it starts with room for 16 elements.
#include <lrk/push.hpp>

#include "checks.hpp"

namespace {

using namespace lrk::testing;
using lrk::grammar, lrk::rule;

constexpr std::string_view deep = "1+2+3+4+5+6+7+8+9+1+2+3+4+5+6+7+8+9+1+2+3+4+5+6+7+8+9+1+2+3+4+5+6+7+8+9";
constexpr int total = 180;

/// Has a destructor to run.
struct boxed {
  std::vector<int> terms;
};

using sums = grammar<number, rule<"sum -> NUMBER">,
                     rule<"sum -> NUMBER '+' sum", [](lrk::locations, int a, int b) { return a + b; }>>;
using boxes = grammar<lrk::token<"NUMBER", "[0-9]", [](std::string_view) { return boxed{{1}}; }>,
                      rule<"sum -> NUMBER">, rule<"sum -> NUMBER '+' sum", [](boxed&&, boxed&& b) {
                        b.terms.push_back(1);
                        return std::move(b);
                      }>>;

template <class G>
constexpr int pushed(std::string_view text) {
  lrk::push_parser<G> parser;
  parser.feed(text);
  return *parser.finish();
}

TEST_CASE("states, values and spans") {
  CHECK_ALWAYS(*lrk::parse<sums>(deep) == total);
  CHECK_ALWAYS(*lrk::parse<grammar<sums, lrk::back_end<lrk::table_driven>>>(deep) == total);
  CHECK_ALWAYS(*lrk::parse<grammar<sums, lrk::back_end<lrk::compact>, lrk::fixed_stack<80>>>(deep) == total);
  CHECK_ALWAYS(*lrk::parse<grammar<sums, lrk::contextual_lexing>>(deep) == total);
  CHECK_ALWAYS(lrk::parse<boxes>(deep)->terms.size() == 36);
}

TEST_CASE("positions") { CHECK_ALWAYS(pushed<grammar<sums, lrk::fixed_stack<80>>>(deep) == total); }

TEST_CASE("the states of a trial, and what is remembered of deep ones") {
  using empties = grammar<lrk::bnf<"S -> E E E E E E E E E E E E E E E E E E E E 'x'; E -> ;">>;
  CHECK_ALWAYS(lrk::parse<empties>("y").error().expected().contains("'x'"));
  using list = grammar<rule<"S -> 'a' S | 'a' 'b'">>;
  CHECK_ALWAYS([] {
    std::vector<char> text(400, 'a');
    text.push_back('?');
    return lrk::parse<grammar<list, rule<"S -> 'a'">>>(text).error().expected().size();
  }() == 3);
}

TEST_CASE("the scanner's doomed threads") {
  // Each scan stays alive to the end of the text, in a state of its own.
  using periodic = grammar<lrk::token<"LONG", "(a{19})+!">, rule<"S -> 'a'+ | LONG">>;
  CHECK_ALWAYS(lrk::accepts<periodic>("aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"));
}

} // namespace
