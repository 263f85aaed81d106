// A caller of a parser that another file compiles. It sees neither the grammar nor the engine.
#include <thread>
#include <vector>

#include <doctest/doctest.h>

#include "compiled_once.hpp"

TEST_CASE("a parser compiled in another file gives values and errors") {
  CHECK(calculate("2 * (3 + 4)").value() == 14);
  CHECK(lrk::to_string(calculate("2 *").error(), "2 *", "sum") ==
        "sum:1:4: error: unexpected end of input; expected NUMBER, '-' or '('\n"
        "  2 *\n"
        "     ^\n");
}

TEST_CASE("threads share one grammar") {
  int wrong[4]{};
  std::vector<std::thread> threads;
  threads.reserve(4);
  for (int factor = 0; factor < 4; ++factor)
    threads.emplace_back([factor, &wrong] {
      for (int i = 0; i < 500; ++i) {
        const std::string text = std::to_string(factor) + " * " + std::to_string(i);
        if (calculate(text).value_or(-1) != factor * i) ++wrong[factor];
        if (calculate(text + ")").error().offset() != text.size()) ++wrong[factor];
      }
    });
  for (std::thread& thread : threads) thread.join();
  for (const int count : wrong) CHECK(count == 0);
}
