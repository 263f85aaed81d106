// always: disagree on its value type
// always: this_alternative_gives<double>
// always: but_the_nonterminal_is<int>
// message: value -> 'half'
#include <lrk/lrk.hpp>

using half = lrk::rule<"value -> 'half'", [] { return 0.5; }>;

#ifdef MISTAKE
using culprit = half;
#elif defined(REMEDY_2)
using culprit = lrk::rule<"value -> 'half'", [] { return 0; }>;
#else
using culprit = lrk::grammar<half, lrk::type<"value", double>>;
#endif
using language = lrk::grammar<lrk::rule<"value -> 'one'", [] { return 1; }>, culprit>;

bool check(std::string_view text) { return lrk::parse<language>(text).has_value(); }
