// always: a declared type would view a value that is about to be destroyed
// message: in the converter of WORD
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::type<"WORD", std::string_view>;
#else
using culprit = lrk::type<"WORD", std::string>;
#endif
using language =
    lrk::grammar<culprit, lrk::token<"WORD", "[a-z]+", [](std::string_view text) { return std::string(text); }>,
                 lrk::rule<"S -> WORD">>;

bool check(std::string_view text) { return lrk::parse<language>(text).has_value(); }
