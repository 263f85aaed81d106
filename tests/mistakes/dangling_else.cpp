// always: the grammar has a conflict
// message: declare precedence<"i"> before precedence<"e"> to shift, or after it to reduce
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::grammar<>;
#elif defined(REMEDY_2)
using culprit = lrk::grammar<lrk::precedence<"e">, lrk::precedence<"i">>;
#else
using culprit = lrk::grammar<lrk::precedence<"i">, lrk::precedence<"e">>;
#endif
using language = lrk::grammar<culprit, lrk::rule<"S -> 'i' S | 'i' S 'e' S | 'a'">>;

static_assert(lrk::require<language>);
