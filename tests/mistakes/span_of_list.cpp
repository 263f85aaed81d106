// always: a declared type would view a value that is about to be destroyed
// message: in the rule `all ->
#include <span>

#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::type<"all", std::span<const int>>;
#else
using culprit = lrk::type<"all", std::vector<int>>;
#endif
using language = lrk::grammar<culprit, lrk::token<"N", "[0-9]", lrk::as<int>>, lrk::rule<"all -> N+">>;

bool check(std::string_view text) { return lrk::parse<language>(text).has_value(); }
