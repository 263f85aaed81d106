// always: do not fit
// always: string_view
// message: in the converter of LETTER
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::token<"LETTER", "[a-z]", [](char letter) { return letter; }>;
#else
using culprit = lrk::token<"LETTER", "[a-z]", [](std::string_view text) { return text[0]; }>;
#endif
using language = lrk::grammar<culprit, lrk::rule<"S -> LETTER">>;

static_assert(lrk::parse<language>("x").value() == 'x');
