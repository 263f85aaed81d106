// always: several values and no action
// message: pair -> NUMBER ',' NUMBER
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::rule<"pair -> NUMBER ',' NUMBER">;
#else
using culprit = lrk::rule<"pair -> NUMBER ',' NUMBER", [](int a, int b) { return a + b; }>;
#endif
using language = lrk::grammar<lrk::token<"NUMBER", "[0-9]+", lrk::as<int>>,
                              lrk::rule<"S -> pair", [](int sum) { return sum; }>, culprit>;

int sum(std::string_view text) { return *lrk::parse<language>(text); }
