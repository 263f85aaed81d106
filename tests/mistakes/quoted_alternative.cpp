// always: an action's parameters do not fit
// message: in alternative 2 of the rule `list  ::=  NUMBER|'('  NUMBER%','  ')'`
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::rule<"list  ::=  NUMBER|'('  NUMBER%','  ')'", [](int n) { return n; }>;
#else
using culprit = lrk::rule<"list  ::=  NUMBER|'('  NUMBER  ')'", [](int n) { return n; }>;
#endif
using language = lrk::grammar<lrk::token<"NUMBER", "[0-9]+", lrk::as<int>>, culprit>;

static_assert(lrk::parse<language>("(1)").value() == 1);
