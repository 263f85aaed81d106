// A sentence of English that is ambiguous, and a grammar that is in no LR class. A merge keeps every meaning.
//
//     ambiguous 'we saw the man on the hill with the telescope'
#include <iostream>
#include <lrk/glr.hpp>
#include <string>
#include <vector>

/// All the ways to bracket a phrase.
using meanings = std::vector<std::string>;

constexpr auto word = [](std::string_view text) { return meanings{std::string(text)}; };

constexpr auto phrase = [](const meanings& heads, const meanings& tails) {
  meanings all;
  for (const std::string& head : heads)
    for (const std::string& tail : tails)
      all.push_back(std::string("(").append(head).append(" ").append(tail) += ')');
  return all;
};

constexpr auto both = [](meanings some, const meanings& others) {
  some.insert(some.end(), others.begin(), others.end());
  return some;
};

// clang-format off
struct english : lrk::grammar<
    lrk::method<lrk::glr>,
    lrk::skip<" +">,
    lrk::rule<"sentence -> thing deed", phrase>,
    lrk::rule<"thing -> @('we' | 'the' ('man' | 'hill' | 'telescope'))", word>,
    lrk::rule<"thing -> thing detail", phrase>,
    lrk::rule<"deed -> verb thing | deed detail", phrase>,
    lrk::rule<"detail -> preposition thing", phrase>,
    lrk::rule<"verb -> @('saw' | 'met')", word>,
    lrk::rule<"preposition -> @('on' | 'with')", word>,
    lrk::merge<"thing", both>,
    lrk::merge<"deed", both>> {};
// clang-format on

int main(int argc, char** argv) {
  const std::string_view text = argc > 1 ? argv[1] : "we saw the man with the telescope";
  const auto forest = lrk::parse_forest<english>(text);
  if (!forest) {
    std::cerr << lrk::to_string(forest.error(), text);
    return 1;
  }
  // Each further detail multiplies the meanings. A forest counts them without making them.
  std::cout << "meanings: " << forest->count() << '\n';
  if (forest->count() > 100) return 0;
  for (const std::string& meaning : lrk::parse<english>(text).value()) std::cout << meaning << '\n';
}
