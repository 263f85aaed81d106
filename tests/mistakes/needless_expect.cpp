// always: lrk::expect does not match the conflicts
// message: remove the declaration, or make it expect<0>
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::expect<1>;
#elif defined(REMEDY_2)
using culprit = lrk::expect<0>;
#else
using culprit = lrk::grammar<>;
#endif
using language = lrk::grammar<culprit, lrk::rule<"S -> 'a'">>;

static_assert(lrk::require<language>);
