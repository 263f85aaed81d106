// always: the function of a merge does not fit
// message: in the value of sum
#include <lrk/glr.hpp>

#ifdef MISTAKE
constexpr auto either = [](int a) { return a; };
#else
constexpr auto either = [](int a, int) { return a; };
#endif

struct language
    : lrk::grammar<lrk::method<lrk::glr>, lrk::rule<"sum -> 'x'", [] { return 1; }>,
                   lrk::rule<"sum -> sum sum", [](int a, int b) { return a + b; }>, lrk::merge<"sum", either>> {
};

int main() { return lrk::parse<language>("xxx").value() == 3 ? 0 : 1; }
