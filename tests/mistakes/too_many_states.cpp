// always: the grammar is too large
// always: lrk_precompute
// message: the automaton has more than 5 states
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::max_states<5>;
#else
using culprit = lrk::max_states<8>;
#endif
using language = lrk::grammar<culprit, lrk::rule<"S -> 'a' 'a' 'a' 'a' 'a' 'a'">>;

static_assert(lrk::require<language>);
