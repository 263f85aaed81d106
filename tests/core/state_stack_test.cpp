// The trail, against copies of the stack.
#include <doctest/doctest.h>

#include <lrk/core/state_stack.hpp>
#include <random>
#include <vector>

TEST_CASE("the trail undoes any reductions, and makes any number of them again") {
  std::minstd_rand random(1);
  const auto below = [&](std::size_t count) { return static_cast<int>(random() % count); };
  for (int round = 0; round < 200; ++round) {
    lrk::detail::state_stack<int, 0, 8, true> states(100);
    const auto copy = [&] { return std::vector<int>(states.first, states.top); };
    for (int state = 1; state < 12; ++state) states.enter(state);
    states.unchanged_height();

    std::vector<std::vector<int>> history{copy()};
    std::size_t least = states.size();
    for (int count = below(9); count != 0; --count) {
      states.reduce(below(std::min<std::size_t>(states.size(), 4)), 100 + count, true);
      history.push_back(copy());
      least = std::min(least, states.size() - 1);
    }
    REQUIRE(states.unchanged_height() == least);
    states.rewind();
    REQUIRE(copy() == history.front());
    REQUIRE(states.unchanged_height() == least);

    const auto wanted = static_cast<std::size_t>(below(history.size()));
    std::size_t made = 0;
    states.replay_while([&](int top) {
      CHECK(top == history[made].back());
      return made++ != wanted;
    });
    REQUIRE(copy() == history[wanted]);
    REQUIRE(states.trail_size == 0);
  }
}
