// always: the grammar has a conflict
// message: reduce [A -> 'a' .] or reduce [B -> 'a' .]
// message: declare method<lalr<2>>
// message: expect<0, 1>
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::grammar<>;
#elif defined(REMEDY_2)
using culprit = lrk::expect<0, 1>;
#else
using culprit = lrk::method<lrk::lalr<2>>;
#endif
using language = lrk::grammar<culprit, lrk::rule<"S -> A 'x' 'y' | B 'x' 'z'">, lrk::rule<"A -> 'a'">,
                              lrk::rule<"B -> 'a'">>;

static_assert(lrk::require<language>);
