// A typo in a text that the compiler parses.
// always: the text of lrk::constant does not parse
// always: in_line<2
// always: in_column<4
// message: line 2, column 4, at `; 5`: unexpected
// spelled: the compiler names the variable that it was instantiating
#include <lrk/constant.hpp>
#include <lrk/lrk.hpp>

using numbers = lrk::grammar<
    lrk::skip<R"(\s+)">, lrk::token<"NUMBER", "[0-9]+", lrk::as<int>>,
    lrk::rule<"list -> NUMBER % ',' ';'?", [](std::vector<int>&& all, bool) { return std::move(all); }>>;

#ifdef MISTAKE
constexpr auto primes = lrk::constant<numbers, "2,\n3, ; 5">;
#else
constexpr auto primes = lrk::constant<numbers, "2,\n3, 5">;
static_assert(primes == std::array{2, 3, 5});
#endif

int sum() {
  int total = 0;
  for (const int prime : primes) total += prime;
  return total;
}
