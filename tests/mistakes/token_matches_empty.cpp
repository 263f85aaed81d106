// always: a token matches the empty string; make it
// message: DIGITS
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::token<"DIGITS", "[0-9]*">;
#else
using culprit = lrk::token<"DIGITS", "[0-9]+">;
#endif
using language = lrk::grammar<culprit, lrk::rule<"S -> DIGITS">>;

static_assert(lrk::require<language>);
