// Lines and columns counted by blocks, and backwards, against counting byte by byte.
#include <random>
#include <string>
#include <vector>

#include <doctest/doctest.h>
#include <lrk/support/span.hpp>
#include <lrk/text/position_finder.hpp>

TEST_CASE("positions do not depend on how they are reached") {
  using namespace lrk::detail;
  const std::string pieces[] = {
      "\n", "\r", "\r\n", "é", "😀", "a", "bc ", std::string(70, 'x'), std::string(200, '\n')};
  std::mt19937 engine(3);
  for (int round = 0; round < 300; ++round) {
    std::string text;
    const std::size_t first_piece = engine() % 4;
    for (auto count = engine() % (round % 10 == 0 ? 600 : 60); count != 0; --count)
      text += pieces[first_piece + engine() % (8 + round % 2 - first_piece)];
    line_counter singly;
    std::vector<lrk::position> wanted{singly.where};
    for (const char& c : text) {
      singly.pass(&c, &c + 1);
      wanted.push_back(singly.where);
    }

    position_finder<false> finder(0);
    position_finder<true> fixed_finder(0);
    for (int question = 0; question < 30; ++question) {
      const std::size_t offset = engine() % wanted.size();
      REQUIRE(lrk::locate(text, offset) == wanted[offset]);
      REQUIRE(finder.position_of(whole_text{text}, offset) == wanted[offset]);
      REQUIRE(fixed_finder.position_of(whole_text{text}, offset) == wanted[offset]);
    }
  }
}
