// always: nothing uses a name in a precedence level
// message: TIMES has a precedence level, but
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::left<"TIMES">;
#elif defined(REMEDY_2)
using culprit = lrk::grammar<>;
#else
using culprit = lrk::left<"TIME">;
#endif
using language = lrk::grammar<lrk::token<"TIME", "[0-9]+:[0-9]+">, culprit, lrk::rule<"S -> TIME">>;

static_assert(lrk::require<language>);
