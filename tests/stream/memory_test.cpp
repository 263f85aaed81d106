#include <cstdlib>
#include <new>

#include <doctest/doctest.h>
#include <lrk/push.hpp>
#include <lrk/tokens.hpp>

namespace {

std::size_t bytes_allocated = 0;

} // namespace

void* operator new(std::size_t size, const std::nothrow_t&) noexcept {
  bytes_allocated += size;
  return std::malloc(size == 0 ? 1 : size);
}
void* operator new(std::size_t size) {
  if (void* const block = operator new(size, std::nothrow)) return block;
  throw std::bad_alloc();
}
// Inlined, these would make g++ take `free` for a mismatch with `new`.
LRK_DETAIL_NOINLINE void operator delete(void* block) noexcept { std::free(block); }
LRK_DETAIL_NOINLINE void operator delete(void* block, std::size_t) noexcept { std::free(block); }

namespace {

using lengths =
    lrk::grammar<lrk::token<"NAME", "[a-z]+">, lrk::skip<" +">, lrk::rule<"total ->", [] { return 0; }>,
                 lrk::rule<"total -> total NAME '=' NAME ';'",
                           [](lrk::locations, int total, std::string_view a, std::string_view b) {
                             return total + int(a.size() + b.size());
                           }>,
                 lrk::rule<"total -> total error ';'">>;
using fixed = lrk::grammar<lengths, lrk::fixed_stack<8>>;

TEST_CASE("with a fixed stack nothing is allocated, errors included") {
  const std::size_t before = bytes_allocated;
  lrk::push_parser<fixed, lrk::no_context, 32> parser;
  for (int i = 0; i < 100; ++i) {
    parser.feed("abcdefghijklmnopqrstuvwxyz = ");
    parser.feed("abcd;");
  }
  const bool done = parser.status() == lrk::push_status::done;
  const std::size_t expected = parser.expected().size();
  parser.feed("a = @; b = c;");
  const auto result = parser.finish();
  const std::size_t allocated = bytes_allocated - before;
  CHECK(allocated == 0);
  CHECK(done);
  CHECK(expected == 2);
  CHECK(result.error_count() == 1);
  CHECK(result.recovered() == 3002);
}

TEST_CASE("a token and the character after it must fit the fixed buffer, however the text is cut") {
  lrk::push_parser<fixed, lrk::no_context, 32> parser;
  for (std::size_t length = 28; length < 40; ++length) {
    const std::string text = "a = " + std::string(length, 'x') + ';';
    for (std::size_t cut = 0; cut < text.size(); ++cut) {
      parser.feed(text.substr(0, cut));
      parser.feed(text.substr(cut));
      const auto result = parser.finish();
      REQUIRE(result.has_value() == (length < 32));
      if (!result)
        REQUIRE(lrk::to_string(result.error()) == "1:5: error: a token does not fit the buffer of 32 bytes\n");
    }
  }
  const std::string name(33, 'x');
  parser.feed(lrk::lexeme<>{lrk::kind<fixed, "NAME">, name});
  CHECK(parser.finish().error().kind() == lrk::error_kind::too_long);
}

constexpr int pushed_by_the_compiler() {
  lrk::push_parser<fixed, lrk::no_context, 8> parser;
  parser.feed("abc = d");
  parser.feed("e; f = g;");
  return parser.status() == lrk::push_status::done ? parser.finish().value() : -1;
}
static_assert(pushed_by_the_compiler() == 7);

TEST_CASE("memory follows neither the stream nor the chunk") {
  std::string text;
  while (text.size() < 600'000) text += "abc = def; ";
  const std::size_t before = bytes_allocated;
  lrk::push_parser<lengths> parser;
  parser.feed(text);
  CHECK(parser.finish().value() == text.size() / 11 * 6);
  CHECK(bytes_allocated - before < 64'000);
}

using pairs = lrk::grammar<lrk::skip<" +">, lrk::rule<"total ->", [] { return std::size_t{0}; }>,
                           lrk::rule<"total -> total @('a' 'b')", [](std::size_t total, std::string_view text) {
                             return total + text.size();
                           }>>;

TEST_CASE("nor does the text that pushed tokens leave for an @") {
  std::string text;
  while (text.size() < 200'000) text += "a  b ";
  const std::size_t before = bytes_allocated;
  lrk::push_parser<pairs> parser;
  for (const lrk::lexeme<> token : lrk::tokenize<pairs>(text)) parser.feed(token);
  CHECK(parser.finish().value() == text.size() / 5 * 4);
  CHECK(bytes_allocated - before < 16'000);
}

} // namespace
