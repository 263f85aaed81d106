// always: the grammar has no such node or field
// message: the nearest is call
#include <lrk/tree.hpp>

struct language : lrk::grammar<lrk::token<"NAME", "[a-z]+">, lrk::rule<"call -> callee=NAME '(' ')'">> {};

bool has_name(lrk::concrete_node any) {
#if !defined(MISTAKE)
  return !lrk::node_cast<language, "call">(any)->get<"callee">().text().empty();
#elif defined(USE_1)
  return !lrk::node_cast<language, "call">(any)->get<"calee">().text().empty();
#else
  return !lrk::node_cast<language, "cal">(any)->get<"callee">().text().empty();
#endif
}
