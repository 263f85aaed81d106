#include <lrk/lrk.hpp>

using lists = lrk::grammar<lrk::rule<"S -> '(' L ')' | 'x'">, lrk::rule<"L -> S | L ',' S">>;

int main() { return lrk::accepts<lists>("(x,(x))") && !lrk::accepts<lists>("(x") ? 0 : 1; }
