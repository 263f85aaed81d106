// always: a token matches nothing; correct its pattern
// message: ANY
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::token<"ANY", "[^\\s\\S]">;
#else
using culprit = lrk::token<"ANY", "[\\s\\S]">;
#endif
using language = lrk::grammar<culprit, lrk::rule<"S -> ANY">>;

static_assert(lrk::require<language>);
