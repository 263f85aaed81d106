// Grammars that the compiler draws from a seed, with whatever conflicts they have, on all short texts.
#include "agreement.hpp"

#include <lrk/tree.hpp>

namespace {

using namespace lrk::testing;

struct generator {
  std::uint32_t state;
  constexpr int below(int bound) {
    return static_cast<int>((state = state * 1664525U + 1013904223U) >> 16) % bound;
  }
};

/// Each nonterminal's first rule has only terminals, so all derive something. A rule that has a
/// nonterminal has a terminal too, so none derives itself, which tuned code leaves to the tables.
/// Three grammars in four have `error` rules.
constexpr lrk::fixed_string<300> random_rules(std::uint32_t seed) {
  const std::string_view terminals[] = {" 'a'", " 'b'", " 'c'", " 'ab'", " 'abc'", " 'bbb'", " RUN"};
  generator random{seed * 2654435761U};
  lrk::detail::basic_message<299> text;
  text << "%token RUN /d+(cd+)*/\n%max_depth " << 5 + random.below(6) << '\n';
  for (char lhs = 'A'; lhs <= 'C'; ++lhs)
    for (int rule = 0; rule < 3; ++rule) {
      text << lhs << " ->";
      const int length = rule == 0 ? random.below(2) : 1 + random.below(3);
      const int fixed = random.below(length + (length == 0 ? 1 : 0));
      for (int i = 0; i < length; ++i)
        if (i == fixed || random.below(3) == 0)
          text << terminals[random.below(3 + random.below(5))];
        else
          text << ' ' << static_cast<char>('A' + random.below(3));
      text << '\n';
    }
  for (std::uint32_t i = 0; i < seed % 4; ++i)
    text << static_cast<char>('A' + random.below(3)) << " ->"
         << (random.below(3) == 0 ? terminals[random.below(3)] : "") << " error"
         << (random.below(3) != 0 ? terminals[random.below(3)] : "") << '\n';
  lrk::fixed_string<300> padded;
  for (int i = 0; i < 299; ++i) padded.text[i] = i < text.size ? text.text[i] : ' ';
  return padded;
}

constexpr tuning tunings[] = {tuning::ahead, tuning::lazy, tuning::by_state};

template <class G>
bool is_all_tokens(std::string_view text) {
  for (const auto token : lrk::tokenize<G>(text))
    if (token.kind == lrk::no_token) return false;
  return true;
}

/// Of all texts of the letters a to d, the `count` shortest.
template <std::uint32_t Seed, class... More>
int accepted_texts(int count) {
  using rules =
      lrk::grammar<lrk::bnf<random_rules(Seed)>, lrk::method<lrk::lalr<Seed % 3 == 0 ? 2 : 1>>, More...>;
  using grammar = lrk::grammar<rules, lrk::expect<lrk::tables<rules>.shift_reduce_conflicts(),
                                                  lrk::tables<rules>.reduce_reduce_conflicts()>>;
  INFO("seed ", Seed);
  int accepted = 0;
  for (int code = 0; code < count; ++code) {
    std::string text;
    for (int rest = code; rest != 0; rest = (rest - 1) / 4) text += static_cast<char>('a' + (rest - 1) % 4);
    const int reject_every = code % 3 == 0 ? 2 + code % 7 : 0;
    const std::string outcome =
        agreed_outcome<grammar, tunings[Seed % 3], tunings[Seed / 2 % 3]>(text, reject_every);
    if (reject_every == 0) REQUIRE(lrk::accepts<grammar>(text) == is_acceptance(outcome));
    if (is_all_tokens<grammar>(text)) REQUIRE_MESSAGE(as_tokens<grammar>(text, reject_every) == outcome, text);
    accepted += is_acceptance(outcome);
  }
  return accepted;
}

} // namespace

TEST_CASE("the back ends agree on random grammars") {
  const int accepted = []<std::uint32_t... Seed>(std::integer_sequence<std::uint32_t, Seed...>) {
    return (accepted_texts<Seed + 1>(5461) + ...);
  }(std::make_integer_sequence<std::uint32_t, LRK_RANDOM_GRAMMARS>());
  CHECK(accepted > 3 * LRK_RANDOM_GRAMMARS);
}

TEST_CASE("they agree on repairs, with and without error rules") {
  CHECK(accepted_texts<4, lrk::repair>(341) + accepted_texts<5, lrk::repair>(341) +
            accepted_texts<12, lrk::repair>(341) >
        3);
}
