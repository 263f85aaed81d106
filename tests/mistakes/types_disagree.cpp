// always: disagree on its value type
// always: this_alternative_gives<double>
// always: but_the_nonterminal_is<int>
// message: value -> 'half'
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::grammar<>;
#else
using culprit = lrk::type<"value", double>;
#endif
using language = lrk::grammar<lrk::rule<"value -> 'one'", [] { return 1; }>,
                              lrk::rule<"value -> 'half'", [] { return 0.5; }>, culprit>;

bool check(std::string_view text) { return lrk::parse<language>(text).has_value(); }
