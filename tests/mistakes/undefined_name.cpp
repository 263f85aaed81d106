// always: undefined name; correct its spelling
// message: NUMBRE is neither a token nor a nonterminal; the nearest defined name is NUMBER
// message: column 8
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::rule<"sum -> NUMBRE">;
#elif defined(REMEDY_2)
using culprit = lrk::grammar<lrk::rule<"sum -> NUMBRE">, lrk::rule<"NUMBRE -> NUMBER">>;
#elif defined(REMEDY_3)
using culprit =
    lrk::grammar<lrk::rule<"sum -> NUMBER | NUMBRE">, lrk::token<"NUMBRE", "#[0-9]+", lrk::as<int>>>;
#else
using culprit = lrk::rule<"sum -> NUMBER">;
#endif
using language = lrk::grammar<lrk::token<"NUMBER", "[0-9]+", lrk::as<int>>, culprit>;

static_assert(lrk::parse<language>("1").value() == 1);
