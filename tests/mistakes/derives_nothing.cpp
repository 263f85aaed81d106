// always: a nonterminal derives nothing; give it an alternative
// message: list derives nothing
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::rule<"list -> list 'a'">;
#else
using culprit = lrk::rule<"list -> list 'a' | 'a'">;
#endif
using language = lrk::grammar<lrk::rule<"S -> list">, culprit>;

static_assert(lrk::is_lalr<language>);
