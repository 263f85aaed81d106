// always: the grammar's entries differ in type
// message: item -> 'stop'
#include <lrk/lrk.hpp>

using stop = lrk::outcome<void, int>;
using language = lrk::grammar<
#ifdef MISTAKE
    lrk::entries<"item">,
#endif
    lrk::rule<"S -> item", [] { return 1; }>,
    lrk::rule<"item -> 'stop'", []() -> stop { return lrk::succeed(2); }>>;

bool run(std::string_view text) { return lrk::parse<language>(text).has_value(); }
