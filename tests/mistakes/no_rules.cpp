// always: the grammar has no rules; declare one
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::bytes;
#else
using culprit = lrk::rule<"S -> 'a'">;
#endif
using language = lrk::grammar<culprit>;

static_assert(lrk::require<language>);
