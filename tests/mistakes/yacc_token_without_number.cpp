// always: does not fit lrk::yacc::parse
// message: 'x' needs a lrk::yacc::token to give its number
#include <lrk/yacc.hpp>

#ifdef MISTAKE
using letter = lrk::grammar<>;
#else
using letter = lrk::yacc::token<"'x'", 'x'>;
#endif

struct language : lrk::grammar<lrk::yacc::token<"YYEOF", 0>, lrk::yacc::token<"error", 256>, letter,
                               lrk::rule<"YYINPUT -> s YYEOF">, lrk::rule<"s -> 'x'">> {};

int main() {
  int waiting = 'x', errors = 0, value = 0;
  return lrk::yacc::parse<language>(
      {}, [&] { return lrk::yacc::variables<int>{waiting, errors, value}; }, [] { return 0; },
      [](const char*) {}, [](auto action, auto& yy) { action(yy); });
}
