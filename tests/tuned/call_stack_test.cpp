// The call stack that a parse takes, measured by painting the stack before it.
#include <doctest/doctest.h>

#include <algorithm>
#include <cstdint>
#include <lrk/push.hpp>
#include <lrk/tokens.hpp>
#include <string>

#include "support/copies.hpp"

namespace {

using lrk::testing::copies_of;

constexpr std::size_t most_bytes = std::size_t{16} * 1024;
constexpr std::size_t large_frame = std::size_t{64} * 1024;

constexpr std::size_t painted_bytes = std::size_t{512} * 1024;
constexpr unsigned char paint = 0xA5;

volatile std::uintptr_t lowest_painted = 0;

/// Paints the stack below its caller.
[[gnu::noinline]] void paint_stack() {
  volatile unsigned char area[painted_bytes];
  for (volatile unsigned char& byte : area) byte = paint;
  lowest_painted = reinterpret_cast<std::uintptr_t>(area);
}

template <class Work>
[[gnu::noinline]] void run_apart(const Work& work) {
  work();
}

template <class Work>
[[gnu::noinline]] std::size_t stack_used_by(const Work& work) {
  paint_stack();
  // NOLINTNEXTLINE(performance-no-int-to-ptr): as a pointer, the address of a dead array would be warned of.
  const auto* const area = reinterpret_cast<const volatile unsigned char*>(lowest_painted);
  run_apart(work);
  std::size_t untouched = 0;
  while (untouched != painted_bytes && area[untouched] == paint) ++untouched;
  return painted_bytes - untouched;
}

/// Without what the first call of a shared library takes.
template <class Work>
std::size_t stack_needed_by(const Work& work) {
  work();
  return stack_used_by(work);
}

void touch(char* bytes, std::size_t size) { std::fill_n(bytes, size, 1); }
void (*volatile const use)(char*, std::size_t) = touch;

template <std::size_t Size>
constexpr auto add = [](int a, int b) {
  char local[Size];
  use(local, Size);
  return a + b;
};

template <std::size_t Size>
using sums = lrk::grammar<lrk::token<"N", "[0-9]+", lrk::as<int>>, lrk::token<"TEXT", R"("([^"\\]|\\.)*")">,
                          lrk::skip<"[ \n]|#[^\n]*">, lrk::rule<"list -> item">,
                          lrk::rule<"list -> list ';' item", add<Size>>, lrk::rule<"item -> N">,
                          lrk::rule<"item -> '-' item", [](int n) { return -n; }>,
                          lrk::rule<"item -> TEXT", [](std::string_view) { return 0; }>,
                          lrk::rule<"item -> error", [] { return 0; }>>;

const std::string text = copies_of("1;", 2001) + copies_of("-", 2000) + "1;\"" + copies_of("\\n", 2000) + '"' +
                         copies_of("# note\n", 2000) + ";@;1";

/// It has more states than a byte can number.
constexpr lrk::fixed_string<1208> long_rule() {
  lrk::fixed_string<1208> rule;
  for (std::size_t i = 0; i < 1207; ++i) rule.text[i] = i < 7 ? "item ->"[i] : " '!'"[(i - 7) % 4];
  return rule;
}

} // namespace

TEST_CASE("a parse takes a bounded call stack, errors included") {
  int sum = 0;
  CHECK(stack_needed_by([&] { sum = lrk::parse<sums<1>>(text).recovered().value_or(0); }) <= most_bytes);
  CHECK(sum == 2003);
  CHECK(stack_needed_by([&] {
          lrk::push_parser<sums<1>> parser;
          parser.feed(text);
          sum = parser.finish().recovered().value_or(0);
        }) <= most_bytes);
  CHECK(sum == 2003);
}

TEST_CASE("a grammar whose states take two bytes parses alike, and within the bound") {
  using large = lrk::grammar<sums<1>, lrk::rule<long_rule(), [] { return 5; }>>;
  static_assert(lrk::tables<large>.state_count() > 256);
  const std::string longer = text + ';' + std::string(300, '!');
  int sum = 0;
  CHECK(stack_needed_by([&] { sum = lrk::parse<large>(longer).recovered().value_or(0); }) <= most_bytes);
  CHECK(sum == 2008);
  lrk::push_parser<large> parser;
  for (const auto token : lrk::tokenize<large>("1;--2;-3")) parser.feed(token);
  CHECK(parser.finish().value() == 0);
  for (const char c : longer) parser.feed({&c, 1});
  CHECK(parser.finish().recovered().value_or(0) == 2008);
  static_assert(lrk::parse<large>("--2").value() == 2);
}

TEST_CASE("no cycle of the lexer escapes the bound") {
  // Each cycle passes through the state after a token's first byte.
  using cycles = lrk::grammar<lrk::token<"RUN", "ab((c|de)ab)*f">, lrk::token<"LONG", "x(yzwvutx)*">,
                              lrk::rule<"all -> (RUN | LONG)*">>;
  const std::string runs = copies_of("abcabde", 2000) + "abf" + copies_of("xyzwvut", 2000) + 'x';
  bool accepted = false;
  CHECK(stack_needed_by([&] { accepted = lrk::accepts<cycles>(runs); }) <= most_bytes);
  CHECK(accepted);
}

TEST_CASE("a skip's function is called once, however deep the call stack is") {
  constexpr auto count = [](int& calls, std::string_view, std::string_view) {
    ++calls;
    return std::size_t{1};
  };
  using commented = lrk::grammar<lrk::skip<"#", count>, lrk::rule<"all -> 'x'*">>;
  int calls = 0;
  CHECK(lrk::parse<commented>(copies_of("#!", 2000) + 'x', calls).has_value());
  CHECK(calls == 2000);
}

TEST_CASE("the frame of an action is taken only once") {
  const std::size_t needed = stack_needed_by([&] { (void)lrk::parse<sums<large_frame>>(text); });
  CHECK(needed >= large_frame);
  CHECK(needed <= large_frame + most_bytes);
}
