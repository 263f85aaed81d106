// always: malformed pattern
// message: a Unicode property needs #include <lrk/unicode.hpp>
#include <lrk/lrk.hpp>
#ifndef MISTAKE
#include <lrk/unicode.hpp>
#endif

using language = lrk::grammar<lrk::token<"WORD", R"(\p{L}+)">, lrk::rule<"S -> WORD">>;

static_assert(lrk::accepts<language>("é"));
