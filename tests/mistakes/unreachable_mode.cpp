// always: a declaration of modes
// message: the token '>' is in no mode that lexing can reach: nothing pushes string
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::grammar<>;
#else
using culprit = lrk::push_mode<"'<'", "string">;
#endif
using language = lrk::grammar<culprit, lrk::mode<"string", lrk::pop_mode<"'>'">>, lrk::rule<"S -> '<' '>'">>;

static_assert(lrk::accepts<language>("<>"));
