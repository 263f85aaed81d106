// always: malformed rule
// message: this '(' is never closed (at column 10 of `S -> 'a' ('b' 'c'`)
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::rule<"S -> 'a' ('b' 'c'">;
#else
using culprit = lrk::rule<"S -> 'a' ('b' 'c')">;
#endif
using language = lrk::grammar<culprit>;

static_assert(lrk::tables<language>.state_count() == 6);
