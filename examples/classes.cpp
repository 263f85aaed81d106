// Which class a grammar belongs to is a constant expression. If this file compiles, all of it is true.
#include <lrk/lrk.hpp>

using lists = lrk::grammar<lrk::rule<"S -> '(' L ')' | 'x'">, lrk::rule<"L -> S | L ',' S">>;
static_assert(lrk::is_lr0<lists>);
static_assert(lrk::tables<lists>.state_count() == 9);

// After an 'x', only the next token tells whether the sum goes on.
using right_sums = lrk::grammar<lrk::rule<"sum -> 'x' '+' sum | 'x'">>;
static_assert(!lrk::is_lr0<right_sums> && lrk::is_slr<right_sums>);

// '=' can follow an R, but not an R that began the input. FOLLOW sets cannot tell.
using assignments = lrk::grammar<lrk::bnf<"S -> L '=' R | R;  L -> '*' R | 'id';  R -> L">>;
static_assert(!lrk::is_slr<assignments> && lrk::is_lalr<assignments>);

// Merging the two states that 'c' leads to mixes their lookaheads.
using crossed =
    lrk::grammar<lrk::bnf<"S -> 'a' A 'd' | 'b' B 'd' | 'a' B 'e' | 'b' A 'e';  A -> 'c';  B -> 'c'">>;
static_assert(lrk::smallest_class<crossed> == lrk::lr<1>::id);

// No lookahead finds the middle of a palindrome.
using palindromes = lrk::grammar<lrk::rule<"S -> 'a' S 'a' | 'b' S 'b' | %empty">>;
static_assert(!lrk::smallest_class<palindromes, 2>);

int main() {}
