// always: malformed pattern; correct it
// message: NAME
// message: column 2 of `a[b-z`
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::token<"NAME", "a[b-z">;
#elif defined(REMEDY_2)
using culprit = lrk::token<"NAME", R"(a\[b-z)">;
#else
using culprit = lrk::token<"NAME", "a[b-z]">;
#endif
using language = lrk::grammar<culprit, lrk::rule<"S -> NAME">>;

static_assert(lrk::require<language>);
