// always: an action that can end the parse must give the start symbol's type
// message: item -> 'stop'
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using stop = lrk::outcome<void, char>;
#else
using stop = lrk::outcome<void, int>;
#endif
using language = lrk::grammar<lrk::rule<"S -> item", [] { return 1; }>,
                              lrk::rule<"item -> 'stop'", []() -> stop { return lrk::succeed('x'); }>>;

bool run(std::string_view text) { return lrk::parse<language>(text).has_value(); }
