// Uses lrk through its module alone.
#include <compare>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

import lrk;

namespace {

struct sums : lrk::grammar<lrk::token<"N", "[0-9]+", lrk::as<int>>, lrk::skip<" +">, lrk::left<"+">,
                           lrk::rule<"sum -> sum '+' sum", [](int a, int b) { return a + b; }>,
                           lrk::rule<"sum -> N | '(' sum ')'">> {};

static_assert(lrk::parse<sums>("1 + 2").value() == 3 && !lrk::is_slr<sums>);

} // namespace

int main() {
  const std::string text = "1 + (2";
  lrk::document<sums> edited(text);
  edited.replace({6, 6}, ")");
  const auto loaded = lrk::read_grammar("S -> 'a' S | 'b'");
  return lrk::parse<sums>(edited.text()).value() == 3 && edited.tree().errors().empty() &&
                 lrk::to_string(lrk::parse<sums>(text).error()).starts_with("1:7: error") &&
                 loaded->parser()->accepts("aab")
             ? 0
             : 1;
}
