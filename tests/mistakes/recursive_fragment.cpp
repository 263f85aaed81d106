// always: an inlined rule, a fragment or a rule with parameters expands without end
// message: a fragment cannot hold itself, as does DIGITS
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::fragment<"DIGITS", "[0-9]{DIGITS}?">;
#else
using culprit = lrk::fragment<"DIGITS", "[0-9]+">;
#endif
using language = lrk::grammar<culprit, lrk::token<"NUMBER", "{DIGITS}">, lrk::rule<"sum -> NUMBER">>;

static_assert(lrk::accepts<language>("12"));
