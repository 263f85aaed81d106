// always: the readings of a merge can share this value, so it must be copyable
// message: in the value of names
#include <lrk/glr.hpp>
#include <memory>

#ifdef MISTAKE
using names = std::vector<std::unique_ptr<int>>;
#else
using names = std::vector<std::shared_ptr<int>>;
#endif
/// What is merged is not shared, so it need not be copyable.
using whole = std::unique_ptr<int>;

struct language
    : lrk::grammar<lrk::method<lrk::glr>,
                   lrk::rule<"whole -> names 'y' | names 'y'", [](const names&) { return whole(); }>,
                   lrk::rule<"names -> 'x'", [] { return names(); }>,
                   lrk::merge<"whole", [](whole first, whole) { return first; }>> {};

int main() { return lrk::parse<language>("xy") ? 0 : 1; }
