// A grammar too large for one constant expression, or for a fold over its declarations, on default flags.
#include "checks.hpp"

namespace {

constexpr int level_count = 50;
constexpr int keyword_count = 160;

/// `pattern`, with each `@@@` replaced by `number` and each `###` by the next number.
template <std::size_t Size>
constexpr lrk::fixed_string<Size> numbered(const char (&pattern)[Size], int number) {
  lrk::fixed_string<Size> filled(pattern);
  for (std::size_t at = 0; at < Size; ++at)
    if (pattern[at] == '@' || pattern[at] == '#') {
      const int value = pattern[at] == '@' ? number : number + 1;
      for (const int digit : {value / 100, value / 10 % 10, value % 10})
        filled.text[at++] = static_cast<char>('0' + digit);
    }
  return filled;
}

template <int Level>
constexpr int combine(int left, int right) {
  return 2 * left + right + Level;
}
template <int Keyword>
constexpr int apply(int inner) {
  return inner + Keyword;
}

template <int... Level, int... Keyword>
lrk::grammar<lrk::testing::number, lrk::testing::blanks,
             lrk::rule<numbered("e@@@ -> e@@@ 'op@@@' e###", Level), &combine<Level>>...,
             lrk::rule<numbered("e@@@ -> e###", Level), &apply<0>>...,
             lrk::rule<numbered("e@@@ -> call | NUMBER | '(' e000 ')'", level_count)>,
             lrk::rule<numbered("call -> 'f@@@' NUMBER", Keyword), &apply<Keyword>>...>*
tower_of(std::integer_sequence<int, Level...>, std::integer_sequence<int, Keyword...>) {
  return nullptr;
}

using tower = std::remove_pointer_t<decltype(tower_of(std::make_integer_sequence<int, level_count>(),
                                                      std::make_integer_sequence<int, keyword_count>()))>;

} // namespace

TEST_CASE("263 rules and 213 tokens") {
  // Three states for each level and two for each keyword. The other seven are the first, and those after
  // call, NUMBER, '(', '(' e000, ')', and the whole.
  static_assert(lrk::tables<tower>.state_count() == 3 * level_count + 2 * keyword_count + 7);
  CHECK_ALWAYS(*lrk::parse<tower>("1 op003 f159 2 op049 5") == combine<3>(1, combine<49>(161, 5)));
  CHECK(*lrk::parse<tower>("(1 op003 2) op049 f007 0") == combine<49>(combine<3>(1, 2), 7));
  CHECK(lrk::parse<tower>("1 op000").error().expected().size() == keyword_count + 2);
}
