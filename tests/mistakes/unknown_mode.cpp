// always: undefined name
// message: pushes the mode strnig, which is not declared
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::push_mode<"'<'", "strnig">;
#else
using culprit = lrk::push_mode<"'<'", "string">;
#endif
using language = lrk::grammar<culprit, lrk::mode<"string", lrk::pop_mode<"'>'">>, lrk::rule<"S -> '<' '>'">>;

static_assert(lrk::accepts<language>("<>"));
