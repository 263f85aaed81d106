// always: the actions take a context, and none that fits was given
// always: needs_the_context<
#include <lrk/lrk.hpp>

struct scope {
  int depth = 0;
};
using language = lrk::grammar<
    lrk::token<"NAME", "[a-z]+">,
    lrk::rule<"S -> NAME", [](const scope& known, lrk::locations, std::string_view) { return known.depth; }>>;

#ifdef MISTAKE
bool check(std::string_view text) { return lrk::parse<language>(text).has_value(); }
#else
bool check(std::string_view text) { return lrk::parse<language>(text, scope{}).has_value(); }
#endif
