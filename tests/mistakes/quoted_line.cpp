// always: several values and no action
// message: in the rule for pair that is written `|  NUMBER ','  NUMBER`
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::bnf<"pair: NUMBER\n  |  NUMBER ','  NUMBER\n  | '(' pair ')'">;
#else
using culprit = lrk::bnf<"pair: NUMBER\n  | '(' pair ')'">;
#endif
using language = lrk::grammar<lrk::token<"NUMBER", "[0-9]+", lrk::as<int>>, lrk::type<"pair", int>, culprit>;

static_assert(lrk::parse<language>("(1)").value() == 1);
