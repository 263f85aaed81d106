// always: wrong number of arguments
// message: pair takes 2 arguments, but is given 1
// message: column 8
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::rule<"all -> pair<'x'>">;
#else
using culprit = lrk::rule<"all -> pair<'x', 'y'>">;
#endif
using language = lrk::grammar<culprit, lrk::rule<"pair<A, B> -> A ':' B">>;

static_assert(lrk::accepts<language>("x:y"));
