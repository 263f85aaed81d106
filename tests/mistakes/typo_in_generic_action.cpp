// always: sise
// always: the body of an action does not compile
// message: in the rule `S -> NAME`
// second: the compiler's own error comes first
#include <lrk/lrk.hpp>

struct language : lrk::grammar<lrk::token<"NAME", "[a-z]+">,
#ifdef MISTAKE
                               lrk::rule<"S -> NAME", [](auto name) { return name.sise(); }>
#else
                               lrk::rule<"S -> NAME", [](auto name) { return name.size(); }>
#endif
                               > {
};

bool check(std::string_view text) { return lrk::parse<language>(text).has_value(); }
