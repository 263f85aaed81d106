// always: the grammar has a conflict
// message: Remedy: declare inlined<"names">, which removes this conflict
// message: to let the shift win, which loses sentences
// message: names -> 'x' % ','
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::grammar<>;
#else
using culprit = lrk::inlined<"names">;
#endif
using language =
    lrk::grammar<lrk::rule<"list -> '(' names ','? ')'">, lrk::rule<"names -> 'x' % ','">, culprit>;

static_assert(lrk::accepts<language>("(x,x,)"));
