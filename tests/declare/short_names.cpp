// Every call on a grammar whose type is long. check_object.cmake measures the symbols that they leave.
#include <lrk/push.hpp>
#include <lrk/tokens.hpp>

namespace {

template <int Number>
constexpr lrk::fixed_string<60> numbered_rule() {
  lrk::fixed_string<60> text("a_value_with_a_long_name -> '00' a_value_with_a_long_name  ");
  text.text[29] = static_cast<char>('0' + Number / 10);
  text.text[30] = static_cast<char>('0' + Number % 10);
  return text;
}

template <int Number>
constexpr int add(int value) {
  return value + Number;
}

template <int... Number>
lrk::grammar<lrk::rule<numbered_rule<Number>(), &add<Number>>...>
    rules_of(std::integer_sequence<int, Number...>);

constexpr lrk::fixed_string<602> long_pattern() {
  lrk::fixed_string<602> text;
  for (char& c : text.text) c = 'a';
  text.text[0] = '[';
  text.text[600] = ']';
  text.text[601] = '\0';
  return text;
}

using part = decltype(rules_of(std::make_integer_sequence<int, 12>()));
using language = lrk::grammar<part, part, lrk::token<"A", long_pattern()>,
                              lrk::rule<"a_value_with_a_long_name -> A", [](std::string_view) { return 0; }>>;

} // namespace

int calculate(std::string_view text) {
  lrk::push_parser<language> parser;
  parser.feed(text);
  for (const auto token : lrk::tokenize<language>(text)) parser.feed(token);
  return lrk::parse<language>(text).value_or(0) + parser.finish().value_or(0) +
         lrk::parse_tokens<language>(lrk::tokenize<language>(text)).value_or(0) +
         (lrk::accepts<language>(text) && lrk::right_parse<language>(text) && lrk::parse_tree<language>(text)
              ? 1
              : 0);
}
