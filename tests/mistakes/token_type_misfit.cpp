// always: disagree on its value type
// message: in the token WORD
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::type<"WORD", int>;
#else
using culprit = lrk::type<"WORD", std::string>;
#endif
using language = lrk::grammar<culprit, lrk::token<"WORD", "[a-z]+">, lrk::rule<"S -> WORD">>;

bool check(std::string_view text) { return lrk::parse<language>(text).has_value(); }
