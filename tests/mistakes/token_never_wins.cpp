// always: a token can never win; declare it earlier
// message: KEYWORD
// message: NAME
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::grammar<lrk::token<"NAME", "[a-z]+">, lrk::token<"KEYWORD", "if|do">>;
#elif defined(REMEDY_2)
using culprit =
    lrk::grammar<lrk::token<"NAME", "[a-z]+">, lrk::token<"KEYWORD", "if|do">, lrk::contextual_lexing>;
#else
using culprit = lrk::grammar<lrk::token<"KEYWORD", "if|do">, lrk::token<"NAME", "[a-z]+">>;
#endif
using language = lrk::grammar<culprit, lrk::rule<"S -> KEYWORD NAME">>;

static_assert(lrk::require<language>);
