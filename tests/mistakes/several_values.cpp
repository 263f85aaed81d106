// always: several values and no action
// message: pair -> NUMBER ',' NUMBER
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::rule<"pair -> NUMBER ',' NUMBER">;
#elif defined(REMEDY_2)
using culprit = lrk::grammar<lrk::rule<"pair -> NUMBER ',' NUMBER">, lrk::type<"pair", void>>;
#else
using culprit = lrk::rule<"pair -> NUMBER ',' NUMBER", [](int a, int b) { return a + b; }>;
#endif
#ifdef REMEDY_2
using user = lrk::rule<"S -> pair", [] { return 0; }>;
#else
using user = lrk::rule<"S -> pair", [](int sum) { return sum; }>;
#endif
using language = lrk::grammar<lrk::token<"NUMBER", "[0-9]+", lrk::as<int>>, user, culprit>;

int sum(std::string_view text) { return *lrk::parse<language>(text); }
