// Must compile under the flags that change what a compiler accepts; see CMakeLists.txt.
#include <any>
#include <lrk/lrk.hpp>

namespace {

using sum =
    lrk::grammar<lrk::token<"N", "[0-9]+", lrk::as<short>>, lrk::token<"NAME", "[a-z]+">,
                 lrk::rule<"sum -> sum '+' N", [](int a, int b) { return a + b; }>,
                 lrk::rule<"sum -> NAME", [](std::string_view name) { return static_cast<int>(name.size()); }>>;

// No state needs the second token.
using needless = lrk::grammar<lrk::method<lrk::lalr<2>>, lrk::rule<"s -> 'a' s | 'b'">>;

// A list of anything could be made of `locations`' arguments too, but is the context.
using counted =
    lrk::grammar<lrk::rule<"s -> 'a'", [](const std::vector<std::any>& context) { return context.size(); }>>;

using recovering = lrk::grammar<lrk::rule<"s -> ('a' ';' | error ';')*">>;

} // namespace

int main(int count, char**) {
  std::size_t errors = 0;
  for (const lrk::error& error : lrk::parse<recovering>("aa;a;;").errors()) errors += error.expected().size();
  return lrk::parse<sum>("ab+3").value() == 5 && lrk::parse_tree<sum>("a+1").has_value() &&
                 lrk::parse<needless>(count == 1 ? "aab" : "a").has_value() &&
                 lrk::parse<counted>("a", std::vector<std::any>(10)).value() == 10 && errors == 3
             ? 0
             : 1;
}
