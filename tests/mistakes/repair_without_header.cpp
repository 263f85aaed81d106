// always: repair cannot work here
// message: <lrk/tree.hpp> is not included
#ifdef MISTAKE
#include <lrk/lrk.hpp>
#else
#include <lrk/tree.hpp>
#endif

using language = lrk::grammar<lrk::bnf<"%repair\nS -> '<' '>'">>;

int main() { return lrk::parse<language>("<").error_count() == 1 ? 0 : 1; }
