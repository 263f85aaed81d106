// always: lrk::make<T> cannot build a T from the rule's values
// always: would_be_passed<int, int, bool>
// always: point
// message: point -> N ',' N ';'?
#include <lrk/lrk.hpp>

struct point {
  int x, y;
};

#ifdef MISTAKE
using culprit = lrk::rule<"point -> N ',' N ';'?", lrk::make<point>>;
#else
using culprit = lrk::rule<"point -> N ',' N ~';'?", lrk::make<point>>;
#endif
using language = lrk::grammar<lrk::token<"N", "[0-9]+", lrk::as<int>>, culprit>;

int second() { return lrk::parse<language>("1,2")->y; }
