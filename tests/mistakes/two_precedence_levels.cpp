// always: a token is at two precedence levels; keep one
// message: '+' is given a precedence twice: at level 1 and at level 2
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::left<"*", "+">;
#elif defined(REMEDY_2)
using culprit = lrk::grammar<lrk::left<"*", "SIGN">, lrk::start<"E">, lrk::rule<"E -> '+' E %prec SIGN">>;
#else
using culprit = lrk::left<"*">;
#endif
using language = lrk::grammar<lrk::left<"+">, culprit, lrk::rule<"E -> E '+' E | E '*' E | 'a'">>;

static_assert(lrk::require<language>);
