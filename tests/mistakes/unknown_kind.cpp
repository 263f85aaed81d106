// always: write a literal with its single quotes
// message: no token is named +
#include <lrk/tokens.hpp>

using sums = lrk::grammar<lrk::token<"NUMBER">, lrk::rule<"sum -> NUMBER | sum '+' NUMBER">>;

#ifdef MISTAKE
constexpr int plus = lrk::kind<sums, "+">;
#else
constexpr int plus = lrk::kind<sums, "'+'">;
#endif
static_assert(plus != lrk::kind<sums, "NUMBER">);
