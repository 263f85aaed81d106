// A query that is false says why, and its negation says nothing.
// message: /reduce conflict
// message: the parser can
// large: g++ and clang name a struct, however many declarations it has
#include <lrk/lrk.hpp>

struct assignments : lrk::grammar<lrk::bnf<"S -> L '=' R | R;  L -> '*' R | 'id';  R -> L">> {};
struct merged
    : lrk::grammar<lrk::bnf<"S -> 'a' E 'c' | 'a' F 'd' | 'b' F 'c' | 'b' E 'd';  E -> 'e';  F -> 'e'">> {};
struct sums : lrk::grammar<lrk::left<"+">, lrk::rule<"E -> E '+' E | 'n'">> {};
struct list : lrk::grammar<lrk::rule<"S -> S 'a' | 'a'">> {};

#if defined(USE_1)
static_assert(lrk::is_lr0<assignments>);
#elif defined(USE_2)
static_assert(lrk::is_lr0<list> && lrk::is_knuth_lr0<list>);
#elif defined(USE_3)
static_assert(lrk::is_lalr<merged, 2>);
#elif defined(USE_4)
static_assert(lrk::conflict_free<sums> && lrk::is_lr<sums>); // Precedence leaves no conflict to show.
#elif defined(USE_5)
static_assert(lrk::is_strong_lr<merged>);
#elif defined(USE_6)
static_assert(lrk::conflict_free<assignments, lrk::slr<1>>);
#elif defined(MISTAKE)
static_assert(lrk::is_slr<assignments>);
#else
static_assert(!lrk::is_slr<assignments> && lrk::is_lalr<assignments> && !lrk::is_knuth_lr0<list>);
constexpr bool as_values[] = {lrk::is_lr<sums>, lrk::is_lr<merged>};
static_assert(!as_values[0] && as_values[1] && std::bool_constant<lrk::is_lr0<list>>::value);
#endif
