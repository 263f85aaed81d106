// always: an inlined rule, a fragment or a rule with parameters expands without end
// message: nest expands without end
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::rule<"nest<X> -> X | '[' nest<X+> ']'">;
#else
using culprit = lrk::rule<"nest<X> -> X | '[' nest<X> ']'">;
#endif
using language = lrk::grammar<lrk::rule<"all -> nest<'x'>">, culprit>;

static_assert(lrk::accepts<language>("[[x]]"));
