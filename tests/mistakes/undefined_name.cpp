// always: undefined name; correct its spelling
// message: NUMBRE is neither a token nor a nonterminal; the nearest defined name is NUMBER
// message: column 8
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::rule<"sum -> NUMBRE">;
#else
using culprit = lrk::rule<"sum -> NUMBER">;
#endif
using language = lrk::grammar<lrk::token<"NUMBER", "[0-9]+", lrk::as<int>>, culprit>;

static_assert(lrk::parse<language>("1").value() == 1);
