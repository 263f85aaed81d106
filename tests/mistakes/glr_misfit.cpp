// always: GLR cannot work here
// message: GLR
#include <lrk/glr.hpp>

constexpr bool is_known(int& known, std::string_view) { return known != 0; }

using rules = lrk::grammar<lrk::method<lrk::glr>, lrk::token<"NAME", "[a-z]">, lrk::rule<"S -> S S | NAME">>;
#if defined(USE_1)
struct language : lrk::grammar<rules, lrk::refine<"TYPE", "NAME", is_known>> {};
#elif defined(MISTAKE)
struct language : lrk::grammar<rules, lrk::fixed_stack<10>> {};
#else
struct language : rules {};
#endif

int main() {
  int known = 0;
  return lrk::parse<language>("ab", known) ? 0 : 1;
}
