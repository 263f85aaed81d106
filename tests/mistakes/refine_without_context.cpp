// always: a function of the lexer does not fit, or lacks its context
// message: the predicate of TYPE is given (text), and returns bool
#include <lrk/push.hpp>
#include <lrk/tokens.hpp>

constexpr bool is_type(const int& longest, std::string_view name) { return int(name.size()) <= longest; }

using language =
    lrk::grammar<lrk::token<"NAME", "[a-z]+">, lrk::refine<"TYPE", "NAME", is_type>, lrk::rule<"S -> TYPE">>;

bool is_sound() {
#if defined(USE_1)
  return lrk::parse<language>("a").has_value();
#elif defined(USE_2)
  return lrk::parse_tree<language>("a").has_value();
#elif defined(USE_3)
  return lrk::push_parser<language>().feed("a");
#elif defined(MISTAKE)
  return lrk::accepts<language>("a");
#else
  return lrk::parse<language>("a", 1) &&
         lrk::tokenize<language>("a").begin()->kind == lrk::kind<language, "NAME">;
#endif
}
