// always: write a literal in quotes
// message: id is neither a token nor a nonterminal; the nearest defined name is E; a literal is written in
// quotes, as 'id' and '+'
#include <lrk/lrk.hpp>

#ifdef MISTAKE
struct sums : lrk::grammar<lrk::bnf<"E -> E + T | T; T -> id">> {};
#else
struct sums : lrk::grammar<lrk::bnf<"E -> E '+' T | T; T -> 'id'">> {};
#endif

static_assert(lrk::is_slr<sums>);
