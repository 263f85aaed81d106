// Every value is destroyed exactly once, however a parse ends.
#include <memory>
#include <random>
#include <set>
#include <stdexcept>

#include "checks.hpp"

using namespace lrk::testing;

namespace {

/// Knows every `tracked` that is alive, and throws at the chosen construction.
struct registry {
  std::set<const void*> alive;
  int misuses = 0;
  int until_throw = -1;
} objects;

/// It has no copy, no assignment and no default constructor.
struct tracked {
  int value;

  explicit tracked(int given) : value(given) {
    if (objects.until_throw-- == 0) throw std::runtime_error("on purpose");
    objects.misuses += objects.alive.insert(this).second ? 0 : 1;
  }
  tracked(tracked&& other) : tracked(other.value) { // NOLINT(performance-noexcept-move-constructor)
    objects.misuses += objects.alive.contains(&other) ? 0 : 1;
  }
  ~tracked() { objects.misuses += objects.alive.erase(this) == 1 ? 0 : 1; }
};

struct node {
  tracked label;
  std::vector<std::unique_ptr<node>> children;
};
using tree = std::unique_ptr<node>;

std::string show(const node& root) {
  std::string text = std::to_string(root.label.value);
  for (const tree& child : root.children) text += '(' + show(*child) + ')';
  return text;
}

constexpr auto digit = [](std::string_view text) { return tracked(text[0] - '0'); };
constexpr auto leaf = [](tracked label) -> lrk::outcome<tree> {
  if (label.value == 9) return lrk::fail("nine");
  return std::make_unique<node>(node{std::move(label), {}});
};
constexpr auto branch = [](std::optional<tracked> label, std::vector<tree> children) {
  return std::make_unique<node>(node{label ? std::move(*label) : tracked(0), std::move(children)});
};
constexpr auto damaged = [](auto&&) { return std::make_unique<node>(node{tracked(-1), {}}); };

using trees =
    lrk::grammar<lrk::token<"DIGIT", "[0-9]", digit>, lrk::max_depth<200>, lrk::rule<"tree -> label", leaf>,
                 lrk::rule<"tree -> label? '(' tree % ',' ')'", branch>, lrk::rule<"label -> DIGIT">,
                 lrk::rule<"tree -> label? '(' error ')'", damaged>>;

void check_all_gone() {
  CHECK(objects.alive.empty());
  CHECK(objects.misuses == 0);
}

} // namespace

TEST_CASE("a tree of unique_ptrs through lists and recovery") {
  CHECK(show(**lrk::parse<trees>("1(2,(3,4))")) == "1(2)(0(3)(4))");
  {
    const auto repaired = lrk::parse<trees>("1(2(3,4 5),6,7(8,,))");
    CHECK(!repaired.has_value());
    CHECK(repaired.error_count() == 2);
    CHECK(show(**repaired.recovered()) == "1(-1)(6)(-1)");
  }
  CHECK(!lrk::parse<trees>("1(2,3(4").recovered());
  CHECK(lrk::parse<trees>("1(2,3(9))").error().message() == "nine");
  check_all_gone();
}

TEST_CASE("a throw at any construction leaves nothing behind") {
  std::string deep; // Deep enough for the stacks to move to the heap.
  for (int i = 0; i < 80; ++i) deep += "1(";
  for (const std::string& text : {std::string("1(2(3,4 5),6,7(8))"), deep}) {
    int throws = 0;
    for (bool finished = false; !finished;) {
      objects.until_throw = throws;
      try {
        (void)lrk::parse<trees>(text);
        finished = true;
      } catch (const std::runtime_error&) {
        ++throws;
      }
      REQUIRE(objects.alive.empty());
    }
    CHECK(throws > 20);
  }
  objects.until_throw = -1;
  check_all_gone();
}

TEST_CASE("damaged texts leave nothing behind, and are never taken for clean ones") {
  std::mt19937 random(4);
  int recoveries = 0;
  for (int round = 0; round < 2000; ++round) {
    std::string text = "1(2(3,4),(5,6(7)),8)";
    for (int edits = round % 4; edits > 0; --edits) text[random() % text.size()] = "(),1@"[random() % 5];
    const exact_text input(text);
    const auto result = lrk::parse<trees>(input);
    REQUIRE(result.has_value() == lrk::accepts<trees>(input));
    REQUIRE(result.has_value() == result.errors().empty());
    recoveries += !result && result.recovered() ? 1 : 0;
  }
  CHECK(recoveries > 100);
  check_all_gone();
}
