// always: a function that finishes a token takes
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using culprit = lrk::skip<"#", [](std::string_view rest) { return rest.size(); }>;
#else
using culprit = lrk::skip<"#", [](std::string_view, std::string_view rest) { return rest.size(); }>;
#endif
using language = lrk::grammar<lrk::rule<"S -> 'a'">, culprit>;

static_assert(lrk::accepts<language>("a#b"));
