// always: the grammar has a conflict; add a precedence level
// message: 'a' '+' 'a', with lookahead '+'
// message: shift [E -> E . '+' E] or reduce [E -> E '+' E .]
// message: Remedy: declare left<
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::grammar<>;
#elif defined(REMEDY_2)
using culprit = lrk::right<"+">;
#elif defined(REMEDY_3)
using culprit = lrk::expect<1>;
#else
using culprit = lrk::left<"+">;
#endif
using language = lrk::grammar<culprit, lrk::rule<"E -> E '+' E | 'a'">>;

bool check(std::string_view text) { return lrk::parse<language>(text).has_value(); }
