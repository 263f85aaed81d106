// What `make<T>` builds, and what it refuses.
#include <doctest/doctest.h>

#include <any>
#include <array>
#include <deque>
#include <functional>
#include <lrk/lrk.hpp>
#include <memory>
#include <set>
#include <span>
#include <variant>

namespace {

using std::optional, std::string, std::string_view, std::tuple, std::vector;

template <class T, class... Values>
constexpr bool can_make = std::is_invocable_v<decltype(lrk::make<T>), Values...>;

template <class Member>
struct holding {
  int number;
  Member member;
};
template <class Member, class Value>
constexpr bool can_hold = can_make<holding<Member>, int, Value>;

struct name {
  string_view text;
};

// A view of what is about to be destroyed, however deep it lies.
static_assert(!can_hold<string_view, string> && !can_hold<name, string>);
static_assert(!can_hold<optional<string_view>, string> && !can_hold<optional<string_view>, optional<string>>);
static_assert(!can_hold<std::variant<int, string_view>, string>);
static_assert(!can_hold<tuple<string_view, int>, tuple<string, int>>);
static_assert(!can_hold<optional<tuple<int, string_view>>, optional<tuple<int, string>>>);
static_assert(!can_hold<std::span<const int>, vector<int>> && !can_hold<std::array<string_view, 1>, string>);
static_assert(!can_make<optional<string_view>, string> && !can_make<vector<string_view>, string, string>);
static_assert(!can_make<std::pair<string_view, string>, string, string>);
static_assert(!can_make<std::unique_ptr<holding<optional<string_view>>>, int, optional<string>>);
static_assert(!can_hold<const string&, string> && !can_hold<const string&, string_view>);
static_assert(!can_hold<string&&, string> && !can_hold<const int&, int>);
static_assert(can_hold<const string, string> && can_hold<const int, int> && can_hold<const std::any, int>);
static_assert(can_hold<const optional<string>, string> &&
              can_hold<const int&, std::reference_wrapper<const int>>);
// Their twins that own the text, or view the input.
static_assert(can_hold<string, string> && can_hold<name, string_view>);
static_assert(can_hold<optional<string>, string> && can_hold<optional<string>, optional<string>>);
static_assert(can_hold<optional<string_view>, optional<string_view>>);
static_assert(can_hold<std::variant<string, string_view>, string>);
static_assert(can_hold<tuple<string, string_view>, tuple<string, string_view>>);
static_assert(can_make<std::pair<string_view, string>, string_view, string>);

// No number is narrowed to an element, or taken for a count in its place.
static_assert(!can_make<vector<int>, double, double> && !can_make<vector<char>, int, int>);
static_assert(!can_make<vector<int>, std::size_t> && !can_make<string, int, int> &&
              !can_make<vector<int>, bool, int>);

} // namespace

TEST_CASE("values that could be a container's elements are") {
  CHECK(lrk::make<vector<double>>(2, 7) == vector<double>{2, 7});
  CHECK(lrk::make<vector<double>>(5) == vector<double>{5});
  CHECK(lrk::make<vector<long>>(2, 7L) == vector<long>{2, 7});
  CHECK(lrk::make<std::deque<float>>(3, 0.5F) == std::deque<float>{3, 0.5F});
  CHECK(lrk::make<std::set<double>>(2, 7) == std::set<double>{2, 7});
  CHECK(lrk::make<vector<optional<int>>>(2, 7) == vector<optional<int>>{2, 7});
  CHECK(lrk::make<vector<string>>(string_view("a"), string_view("b")) == vector<string>{"a", "b"});
}

TEST_CASE("other values go to a constructor") {
  CHECK(lrk::make<string>(3, 'x') == "xxx");
  CHECK(lrk::make<string>(string_view("ab")) == "ab");
  CHECK(lrk::make<vector<int>>(vector<int>{1, 2}) == vector<int>{1, 2});
  CHECK(lrk::make<vector<string>>(2, string("a")) == vector<string>{"a", "a"});
}

TEST_CASE("the alternatives of a group need not agree where its value is dropped") {
  static int made = 0;
  using parts = lrk::grammar<lrk::token<"N", "[0-9]+", lrk::as<int>>, lrk::token<"W", "[a-z]+">,
                             lrk::rule<"owned -> '$'", [] { return std::make_unique<int>(++made); }>>;
  struct dropping
      : lrk::grammar<lrk::rule<"s -> @(N | W owned | owned)+ ';' ~('(' (N | owned)? ')') N % (W | owned) end",
                               [](string_view text, const vector<int>& numbers) {
                                 return string(text) + std::to_string(numbers.size());
                               }>,
                     lrk::rule<"end -> '.' (N | owned)">, lrk::type<"end", void>, parts> {};
  CHECK(lrk::parse<dropping>("1a$$;($)1b2$3.$").value() == "1a$$3");
  CHECK(made == 5);
}
