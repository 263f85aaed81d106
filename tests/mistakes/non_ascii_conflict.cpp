// always: the grammar has a conflict
// message: shift [E -> E . '<U+00D7>' E]
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::grammar<>;
#else
using culprit = lrk::left<"×">;
#endif
using language = lrk::grammar<culprit, lrk::rule<"E -> E '×' E | 'a'">>;

static_assert(lrk::require<language>);
