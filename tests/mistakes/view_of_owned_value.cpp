// always: a declared type would view a value that is about to be destroyed
// message: in the rule `name -> QUOTED`
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::type<"name", std::optional<std::string_view>>;
#else
using culprit = lrk::type<"name", std::optional<std::string>>;
#endif
using language = lrk::grammar<culprit, lrk::token<"QUOTED", "'[a-z]*'">, lrk::type<"QUOTED", std::string>,
                              lrk::rule<"name -> QUOTED">>;

bool check(std::string_view text) { return lrk::parse<language>(text).has_value(); }
