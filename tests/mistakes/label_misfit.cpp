// always: a label does not fit the struct that lrk::make<T> fills
// message: point ->
#include <boost/hana/define_struct.hpp>
#include <lrk/lrk.hpp>

struct point {
  BOOST_HANA_DEFINE_STRUCT(point, (int, x), (int, y));
};

#if !defined(MISTAKE)
using culprit = lrk::rule<"point -> y=N ',' x=N", lrk::make<point>>;
#elif defined(USE_1)
using culprit = lrk::rule<"point -> y=N ',' N", lrk::make<point>>;
#elif defined(USE_2)
using culprit = lrk::rule<"point -> x=N ',' x=N", lrk::make<point>>;
#elif defined(USE_3)
using culprit = lrk::rule<"point -> y=N x=',' ~N", lrk::make<point>>;
#elif defined(USE_4)
using culprit = lrk::rule<"point -> y=N ',' x=@N", lrk::make<point>>;
#elif defined(USE_5)
using culprit = lrk::rule<"point -> (y=N ',' x=N)?", lrk::make<point>>;
#else
using culprit = lrk::rule<"point -> z=N ',' x=N", lrk::make<point>>;
#endif
using language = lrk::grammar<lrk::token<"N", "[0-9]+", lrk::as<int>>, culprit>;

int second() { return lrk::parse<language>("1,2")->y; }
