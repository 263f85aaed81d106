// always: a name is defined twice; remove or rename
// message: item is declared as a token and also has rules
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::token<"item", "b">;
#elif defined(REMEDY_2)
using culprit = lrk::grammar<>;
#else
using culprit = lrk::token<"ITEM", "b">;
#endif
using language = lrk::grammar<lrk::rule<"S -> item">, lrk::rule<"item -> 'a'">, culprit>;

static_assert(lrk::require<language>);
