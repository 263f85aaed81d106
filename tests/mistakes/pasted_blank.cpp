// always: malformed rule
// message: (found U+00A0)
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::rule<"S -> 'a'\u00A0'b'">;
#else
using culprit = lrk::rule<"S -> 'a' 'b'">;
#endif
using language = lrk::grammar<culprit>;

static_assert(lrk::require<language>);
