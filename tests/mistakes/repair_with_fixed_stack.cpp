// always: repair cannot work here
// message: the grammar declares both repair and fixed_stack
#include <lrk/tree.hpp>

#ifdef MISTAKE
using depth = lrk::fixed_stack<16>;
#else
using depth = lrk::max_depth<16>;
#endif
using language = lrk::grammar<lrk::repair, depth, lrk::rule<"S -> '<' '>'">>;

static_assert(lrk::accepts<language>("<>"));
