// always: defined twice
// message: the scope a is given to two different parts
#include <lrk/lrk.hpp>

using ones = lrk::grammar<lrk::rule<"one -> '1'">>;
using twos = lrk::grammar<lrk::rule<"two -> '2'">>;

#ifdef MISTAKE
using culprit = lrk::scoped<"a", twos>;
#else
using culprit = lrk::scoped<"b", twos>;
#endif
struct language : lrk::grammar<lrk::scoped<"a", ones>, culprit> {};

static_assert(lrk::accepts<language>("1"));
