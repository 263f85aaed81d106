// How GLR's time grows on the most ambiguous input. Twice the tokens should take about eight times as long.
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <lrk/glr.hpp>
#include <string>

#include "harness/memory.hpp"

namespace {

using threes = lrk::grammar<lrk::method<lrk::glr>, lrk::bnf<"S -> S S S | S S | 'b'">>;
using any_reading = lrk::grammar<threes, lrk::merge<"S">>;

constexpr std::size_t sizes[] = {25, 50, 100, 200};
constexpr int rounds = 7;

/// The sizes take turns, and the best time of each counts. A smaller one is parsed eight times as often as the
/// next, so that all meet the same noise.
template <class Parse>
void measure(const char* name, const Parse& parse) {
  double best[std::size(sizes)];
  std::ranges::fill(best, 1e9);
  for (int round = 0; round < rounds; ++round)
    for (std::size_t i = 0; i < std::size(sizes); ++i) {
      const std::string text(sizes[i], 'b');
      const std::size_t count = std::size_t{1} << 3 * (std::size(sizes) - 1 - i);
      const auto before = std::chrono::steady_clock::now();
      for (std::size_t done = 0; done != count; ++done)
        if (!parse(text)) {
          std::puts("FAILED: the text was refused");
          std::exit(1);
        }
      const std::chrono::duration<double, std::milli> taken = std::chrono::steady_clock::now() - before;
      best[i] = std::min(best[i], taken.count() / static_cast<double>(count));
    }
  std::printf("%-14s %8.2f", name, best[0]);
  for (std::size_t i = 1; i < std::size(sizes); ++i)
    std::printf(" %8.2f (%4.1f)", best[i], best[i] / best[i - 1]);
  std::puts("");
}

} // namespace

int main() {
  speed::keep_freed_memory();
  std::printf("ms (growth) for 25, 50, 100 and 200 tokens\n");
  measure("accepts", [](std::string_view text) { return lrk::accepts<threes>(text); });
  measure("parse", [](std::string_view text) { return lrk::parse<any_reading>(text); });
  measure("parse_forest", [](std::string_view text) { return lrk::parse_forest<threes>(text); });
}
