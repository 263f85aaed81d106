// The compact back end tries each token in place of keeping a trail; it must say just what the others say.
#include <random>
#include <string>
#include <vector>

#include <doctest/doctest.h>
#include <lrk/lrk.hpp>

namespace {

constexpr lrk::outcome<int> subtract(int a, int b) {
  if (a < b) return lrk::fail("negative");
  return a - b;
}

using rules =
    lrk::grammar<lrk::skip<" +">, lrk::token<"NUMBER", "[0-9]+", lrk::as<signed char>>, lrk::type<"expr", int>,
                 lrk::left<"-">, lrk::nonassoc<"<=>">, lrk::rule<"expr -> expr '-' expr", subtract>,
                 lrk::rule<"expr -> expr '<=>' expr | '(' mark expr ')'", [](int a, int b) { return a + b; }>,
                 lrk::rule<"expr -> NUMBER">, lrk::rule<"mark -> %empty | 'é€'", [] { return 1; }>>;

template <class BackEnd, class... Options>
using with = lrk::grammar<lrk::back_end<BackEnd>, Options..., rules>;

static_assert(lrk::parse<with<lrk::compact, lrk::fixed_stack<7>>>("9 - (2)").value() == 6);
static_assert(lrk::parse<with<lrk::compact, lrk::fixed_stack<7>>>("9 - )").error().expected().size() == 2);

template <class G>
std::string verdict(std::string_view text, unsigned& kinds_seen) {
  const auto result = lrk::parse<G>(text);
  if (result) return std::to_string(*result);
  kinds_seen |= 1U << static_cast<int>(result.error().kind());
  return std::to_string(static_cast<int>(result.error().kind())) + " up to " +
         std::to_string(result.error().where().end) + ' ' + lrk::to_string(result.error(), text);
}

template <class... Options>
unsigned compare_on_random_texts() {
  const std::string_view pieces[] = {"1", "7", "1-7", "200", "-", "<=>", "<=",   "(",        "((",
                                     ")", " ", "é€",  "é",   "è", "\n",  "\xE9", "\xFF\xFE", "\xEF\xBB\xBF"};
  std::mt19937 random(1);
  unsigned kinds_seen = 0;
  for (int round = 0; round < 5000; ++round) {
    std::string text;
    for (auto count = random() % 7; count != 0; --count) text += pieces[random() % std::size(pieces)];
    const std::vector<char> exact(text.begin(), text.end());
    const std::string_view view(exact.data(), exact.size());
    CAPTURE(text);
    REQUIRE(verdict<with<lrk::compact, Options...>>(view, kinds_seen) ==
            verdict<with<lrk::table_driven, Options...>>(view, kinds_seen));
  }
  return kinds_seen;
}

} // namespace

TEST_CASE("the compact back end gives the values and errors of the table-driven one") {
  constexpr unsigned every_kind = (2U << static_cast<int>(lrk::error_kind::action)) - 1;
  constexpr unsigned encoding = 1U << static_cast<int>(lrk::error_kind::encoding);
  CHECK(compare_on_random_texts<lrk::fixed_stack<7>>() == every_kind);
  CHECK(compare_on_random_texts<lrk::bytes, lrk::max_depth<6>>() == every_kind - encoding);
}
