// always: undefined name
// message: without names trem, but its part has no rule or token of that name
#include <lrk/lrk.hpp>

using base = lrk::grammar<lrk::rule<"sum -> term % '+'">, lrk::rule<"term -> '1'">>;

#ifdef MISTAKE
using culprit = lrk::without<base, "trem">;
#else
using culprit = lrk::without<base, "term">;
#endif
struct language : lrk::grammar<culprit, lrk::rule<"term -> '2'">> {};

static_assert(lrk::accepts<language>("2+2"));
