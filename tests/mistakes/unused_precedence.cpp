// always: nothing uses a name in a precedence level
// message: NEGATE has a precedence level, but
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::rule<"E -> '-' E">;
#else
using culprit = lrk::rule<"E -> '-' E %prec NEGATE">;
#endif
using language = lrk::grammar<lrk::left<"-">, lrk::right<"NEGATE">, culprit, lrk::rule<"E -> E '-' E | 'a'">>;

static_assert(lrk::require<language>);
