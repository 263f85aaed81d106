// always: the grammar has a conflict
// message: end the reduced rule with %prec NAME and declare precedence<"NAME"> before precedence<"a">
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::rule<"E -> E E">;
#else
using culprit = lrk::grammar<lrk::precedence<"NAME">, lrk::precedence<"a">, lrk::rule<"E -> E E %prec NAME">>;
#endif
using language = lrk::grammar<culprit, lrk::rule<"E -> 'a'">>;

static_assert(lrk::require<language>);
