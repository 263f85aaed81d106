// always: the grammar has a conflict
// message: with lookahead '.'
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::grammar<>;
#elif defined(REMEDY_2)
using culprit = lrk::expect<1>;
#else
using culprit = lrk::left<".">;
#endif
using language = lrk::grammar<
    lrk::token<"NAME", "[a-z]+">,
    lrk::rule<"path -> NAME", [](std::string_view name) { return std::string(name); }>,
    lrk::rule<"path -> path '.' path", [](const std::string& a, const std::string& b) { return a + b; }>,
    culprit>;

// None of these uses adds an error of its own.
std::string describe(std::string_view text) {
  auto parsed = lrk::parse<language>(text);
  if (!parsed) return lrk::to_string(parsed.error(), text);
  const bool short_one = lrk::accepts<language>(text) && parsed->size() < 9;
  return short_one ? std::move(*parsed) : parsed.value().substr(9);
}
lrk::result<std::string> pass_on(std::string_view text) { return lrk::parse<language>(text, 0); }
