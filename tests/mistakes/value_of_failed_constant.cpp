// A failed parse is asked for its value in a constant expression: the error is at line 2, column 4.
// always: 2004
// spelled: the compiler lists the calls that it was evaluating
#include <lrk/lrk.hpp>

struct seconds
    : lrk::grammar<lrk::token<"N", "[0-9]+", lrk::as<int>>, lrk::skip<"\n">, lrk::rule<"time -> N 's'">> {};

#ifdef MISTAKE
constexpr int timeout = *lrk::parse<seconds>("\n300x");
#else
constexpr int timeout = *lrk::parse<seconds>("\n300s");
#endif

int twice() { return 2 * timeout; }
