// always: this is not a declaration
// always: lrk::lalr<1>
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::lalr<1>;
#else
using culprit = lrk::method<lrk::lalr<1>>;
#endif
using language = lrk::grammar<lrk::rule<"S -> 'a'">, culprit>;

static_assert(lrk::parse<language>("a").has_value());
