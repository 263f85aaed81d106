// always: an action's parameters do not fit
// always: would_be_passed<int, int>
// message: sum -> NUMBER '+' NUMBER
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::rule<"sum -> NUMBER '+' NUMBER", [](int a, char, int b) { return a + b; }>;
#else
using culprit = lrk::rule<"sum -> NUMBER '+' NUMBER", [](int a, int b) { return a + b; }>;
#endif
using language = lrk::grammar<lrk::token<"NUMBER", "[0-9]+", lrk::as<int>>, culprit>;

static_assert(lrk::parse<language>("1+2").value() == 3);
