// always: undefined name; correct its spelling
// large: it has more declarations than clang may print
// Each call is the first to meet the mistake in one of the builds with -DUSE_1 and so on.
#include <lrk/push.hpp>
#include <lrk/tree.hpp>

#ifdef MISTAKE
using culprit = lrk::rule<"S -> NAME NAMES", [](std::string_view, std::string_view) { return 1; }>;
#else
using culprit = lrk::rule<"S -> NAME NAME", [](std::string_view, std::string_view) { return 1; }>;
#endif
using three = lrk::grammar<lrk::skip<" ">, lrk::max_depth<9>, lrk::bytes>;
using language = lrk::grammar<lrk::token<"NAME", "[a-z]">, culprit, three, three, three, three>;

int use(const std::vector<unsigned char>& bytes, [[maybe_unused]] std::vector<lrk::lexeme<>>& tokens) {
#if defined(USE_1)
  lrk::push_parser<language> parser;
  return parser.feed(bytes) ? 1 : 0;
#elif defined(USE_2)
  lrk::push_recognizer<language> parser;
  return parser.feed(bytes) ? 1 : 0;
#elif defined(USE_3)
  return lrk::parse_tokens<language>(tokens).value_or(bytes[0]);
#elif defined(USE_4)
  return lrk::tokenize<language>(bytes).begin()->kind;
#elif defined(USE_5)
  return lrk::parse_tree<language>(bytes) && lrk::right_parse<language>(bytes) ? 1 : 0;
#elif defined(USE_6)
  static_assert(lrk::is_lalr<language> && lrk::conflict_free<language>);
  return bytes[0];
#elif defined(USE_7)
  [[maybe_unused]] constexpr int rules = lrk::productions<language>.rule_count();
  return bytes[0];
#elif defined(USE_8)
  return lrk::kind<language, "NAME"> + bytes[0];
#elif defined(USE_9)
  return lrk::concrete_tree<language>(bytes).errors().empty() ? 1 : 0;
#else
  return lrk::parse<language>(bytes).value_or(0);
#endif
}
