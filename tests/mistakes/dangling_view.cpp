// always: a value holds std::string_view, which would dangle
// message: in the value of names
#include <lrk/push.hpp>

#ifdef MISTAKE
using text = std::string_view;
#else
using text = std::string;
#endif

struct begin_list {
  std::vector<text> operator()(std::string_view name) const { return {text(name)}; }
};
using names = lrk::grammar<lrk::token<"NAME", "[a-z]+">, lrk::rule<"names -> NAME", begin_list{}>>;

int main() {
  lrk::push_parser<names> parser;
  parser.feed("a");
  return parser.finish().has_value() ? 0 : 1;
}
