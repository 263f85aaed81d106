// always: lrk::expect does not match the conflicts
// message: expects 2 shift/reduce conflicts, but LALR(1) has 1 shift/reduce conflict
// message: expect<1>
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::expect<2>;
#else
using culprit = lrk::expect<1>;
#endif
using language = lrk::grammar<culprit, lrk::rule<"S -> 'i' S | 'i' S 'e' S | 'a'">>;

static_assert(lrk::require<language>);
