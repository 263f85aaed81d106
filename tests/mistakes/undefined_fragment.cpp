// always: malformed pattern
// message: the token NUMBER, at offset 2 of its pattern: there is no fragment named DIGIT
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::token<"NUMBER", "-?{DIGIT}">;
#else
using culprit = lrk::token<"NUMBER", "-?{DIGITS}">;
#endif
using language = lrk::grammar<lrk::fragment<"DIGITS", "[0-9]+">, culprit, lrk::rule<"sum -> NUMBER">>;

static_assert(lrk::accepts<language>("12"));
