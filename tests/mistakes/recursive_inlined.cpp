// always: an inlined rule, a fragment or a rule with parameters expands without end
// message: term is inlined but holds itself
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::rule<"term -> '(' term* ')'">;
#else
using culprit = lrk::rule<"term -> '(' sum* ')'">;
#endif
using language = lrk::grammar<lrk::inlined<"term">, lrk::rule<"sum -> term % '+'">, culprit>;

static_assert(lrk::accepts<language>("()+(())"));
