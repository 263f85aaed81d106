// Grammars that differ have different keys, and so never share tables.
#include <set>

#include "checks.hpp"
#include "twin.hpp"

namespace {

template <lrk::detail::word Hash>
constexpr lrk::detail::word number_of(lrk::detail::key<Hash>) {
  return Hash;
}

template <class... Declarations>
constexpr auto key = number_of(lrk::detail::key_of<lrk::grammar<Declarations...>>{});

template <int... N>
void add_settings(std::multiset<lrk::detail::word>& keys, std::integer_sequence<int, N...>) {
  (keys.insert({key<lrk::max_depth<N + 1>>, key<lrk::fixed_stack<N + 1>>, key<lrk::max_states<N + 1>>,
                key<lrk::expect<N + 1>>, key<lrk::expect<0, N>>, key<lrk::expect<N + 1, 1>>,
                key<lrk::method<lrk::lalr<N + 1>>>, key<lrk::method<lrk::lr<N>>>}),
   ...);
}

TEST_CASE("no change to one field of a declaration makes up for a change to another") {
  std::multiset keys{key<>,
                     key<lrk::bytes>,
                     key<lrk::contextual_lexing>,
                     key<lrk::bytes, lrk::bytes>,
                     key<lrk::token<"AB", "c">>,
                     key<lrk::token<"A", "Bc">>,
                     key<lrk::rule<"a">>,
                     key<lrk::bnf<"a">>,
                     key<lrk::left<"a">>,
                     key<lrk::right<"a">>,
                     key<lrk::start<"a">>,
                     key<lrk::skip<"a">>,
                     key<lrk::skip<"\0a">>,
                     key<lrk::left<"a">, lrk::left<"b">>,
                     key<lrk::left<"b">, lrk::left<"a">>,
                     key<lrk::left<"a", "b">>};
  add_settings(keys, std::make_integer_sequence<int, 20>());
  CHECK(std::set(keys.begin(), keys.end()).size() == keys.size());
}

TEST_CASE("grammars that differ only in their actions share a key") {
  CHECK(key<lrk::rule<"S ->">> == key<lrk::rule<"S ->", [] { return 1; }>>);
}

int act() { return 1; }
int other_act() { return 2; }

TEST_CASE("but each keeps its own actions, in one file and in several") {
  using namespace lrk::testing;
  CHECK(twin_values<twin<act>>() == 11);
  CHECK(twin_values<twin<other_act>>() == 22);
  CHECK(values_in_other_file() == 33);
}

TEST_CASE("an action with a default argument is called without the context if it can be") {
  using defaulted =
      lrk::grammar<lrk::testing::number, lrk::rule<"S -> NUMBER", [](int a, int b = 5) { return 10 * a + b; }>>;
  int context = 7;
  CHECK(lrk::parse<defaulted>("1", context).value() == 15);
}

} // namespace
