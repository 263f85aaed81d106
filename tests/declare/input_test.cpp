// What can be given as text, and what becomes of a temporary.
#include <array>
#include <span>

#include <lrk/file.hpp>
#include <lrk/push.hpp>
#include <lrk/runtime.hpp>
#include <lrk/tokens.hpp>

#include "checks.hpp"

namespace {

using namespace lrk::testing;

using priced = lrk::grammar<number, lrk::rule<"price -> NUMBER '€'">>;
using words = lrk::grammar<name, blanks, lrk::rule<"words -> NAME+">>;

std::string long_word() { return std::string(40, 'w'); }

template <class Byte>
std::vector<Byte> bytes_of(std::string_view text) {
  std::vector<Byte> bytes;
  for (const char c : text) bytes.push_back(static_cast<Byte>(c));
  return bytes;
}

TEST_CASE("char8_t is text, also in the compiler") {
  CHECK_ALWAYS(lrk::parse<priced>(u8"12€").value() == 12);
  CHECK_ALWAYS(lrk::accepts<priced>(std::u8string_view(u8"12€!", 5)) && !lrk::accepts<priced>(u8"12"));
  CHECK_ALWAYS(lrk::parse<priced>(std::array<unsigned char, 4>{'7', 0xE2, 0x82, 0xAC}).value() == 7);
  CHECK(lrk::parse_tree<priced>(std::u8string(u8"1€"))->root().text() == "1€");
}

TEST_CASE_TEMPLATE("every call takes a range of bytes", Byte, char, unsigned char, std::byte) {
  const std::vector<Byte> good = bytes_of<Byte>("12€");
  const std::vector<Byte> bad = bytes_of<Byte>("\n12");
  int context = 0;
  CHECK(*lrk::parse<priced>(std::span(good), context) == 12);
  CHECK(lrk::right_parse<priced>(good)->size() == 1);
  CHECK(lrk::trace<priced>(good).accepted());
  CHECK(*lrk::parse_tokens<priced>(lrk::tokenize<priced>(good)) == 12);
  CHECK(lrk::to_string(lrk::parse<priced>(bad).error(), bad) ==
        lrk::to_string(lrk::parse<priced>("\n12").error(), "\n12"));
  CHECK(lrk::locate(bad, 2) == lrk::position{2, 2});
  CHECK(*lrk::decode_text(good) == "12€");
  CHECK(lrk::read_grammar(bytes_of<Byte>("S -> '12€'"))->parser()->accepts(good));
  lrk::push_parser<priced> pushed;
  pushed.feed(good);
  CHECK(*pushed.finish() == 12);
}

TEST_CASE("the calls are still functions of a string_view") {
  bool (*const exact)(std::string_view) = lrk::accepts<priced>;
  const auto deduced = lrk::accepts<priced>;
  const char* const text = "1€ and more";
  CHECK((exact("1€") && deduced("1€") && lrk::accepts<priced>({text, 4})));
  CHECK(lrk::locate({text, text + 4}, 9).column == 3);
}

// This file is compiled with warnings as errors, and by CI with a sanitiser.
TEST_CASE("a temporary text is safe wherever the result does not view it") {
  CHECK(*lrk::parse<priced>(std::string("3€")) == 3);
  CHECK(lrk::accepts<words>(long_word()));
  CHECK(lrk::parse<words>(std::string_view("a b"))->size() == 2);

  const auto tree = lrk::parse_tree<words>(long_word());
  const auto steps = lrk::trace<words>(long_word());
  const auto loaded = lrk::read_grammar("%token W /w+/\nS -> W")->parser()->parse_tree(long_word());
  auto tokens = lrk::tokenize<words>(long_word());
  const auto byte_tokens = lrk::tokenize<words>(bytes_of<unsigned char>(long_word()));
  [[maybe_unused]] const std::string overwriting(40, '#');
  CHECK(tree->root().text() == long_word());
  CHECK(steps.steps()[0].remaining_input() == long_word());
  CHECK(loaded->root().text() == long_word());
  CHECK(tokens.begin()->value == long_word());
  CHECK(byte_tokens.begin()->value == long_word());
}

} // namespace
