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
using language = lrk::grammar<lrk::token<"NUMBER", "[0-9]+", lrk::as<int>>,
                              lrk::rule<"S -> pair", [](auto... sum) { return (0 + ... + sum); }>, culprit>;

int sum(std::string_view text) { return *lrk::parse<language>(text); }
