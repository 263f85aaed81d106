// always: drop them with lrk::type<name, void>
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::grammar<>;
#else
using culprit = lrk::type<"STOP", void>;
#endif
using language = lrk::grammar<culprit, lrk::token<"N", "[0-9]+", lrk::as<int>>, lrk::token<"STOP", ";">,
                              lrk::rule<"S -> line", [](int n) { return n; }>, lrk::rule<"line -> N STOP">>;

bool check(std::string_view text) { return lrk::parse<language>(text).has_value(); }
