// always: GLR cannot work here
// message: GLR
#include <lrk/glr.hpp>
#include <lrk/tree.hpp>

constexpr bool is_known(int& known, std::string_view) { return known != 0; }

using rules = lrk::grammar<lrk::method<lrk::glr>, lrk::token<"NAME", "[a-z]">, lrk::rule<"S -> S S | NAME">>;
#if defined(USE_1)
struct language : lrk::grammar<rules, lrk::fixed_stack<10>> {};
#elif defined(USE_2)
struct language : lrk::grammar<rules, lrk::refine<"TYPE", "NAME", is_known>> {};
#elif defined(MISTAKE) && !defined(USE_3)
struct language : lrk::grammar<rules, lrk::repair> {};
#else
struct language : rules {};
#endif

int main() {
  int known = 0;
#ifdef USE_3
  static_cast<void>(lrk::concrete_tree<language>("ab"));
#endif
  return lrk::parse<language>("ab", known) ? 0 : 1;
}
