// always: GLR cannot work here
// message: <lrk/glr.hpp> is not included
#ifdef MISTAKE
#include <lrk/lrk.hpp>
#else
#include <lrk/glr.hpp>
#endif

using language = lrk::grammar<lrk::bnf<"%method glr\nS -> S S | 'x'">>;

int main() { return lrk::accepts<language>("xxx") ? 0 : 1; }
