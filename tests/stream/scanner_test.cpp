#include <optional>
#include <random>
#include <string>
#include <tuple>
#include <vector>

#include <doctest/doctest.h>
#include <lrk/lexer/build_lexer.hpp>
#include <lrk/lexer/scanner.hpp>
#include <lrk/runtime/loaded_parser.hpp>

#include "support/read_model.hpp"

namespace {

using namespace lrk::detail;
using cut = std::tuple<int, std::size_t, std::size_t>; // A lexeme, its beginning and its end.

loaded_lexer lexer_of(const std::string& declarations, bool contextual) {
  const auto grammar =
      lrk::testing::read_model(declarations + (contextual ? "\n%contextual_lexing" : "") + "\nS -> A B C");
  REQUIRE_FALSE(bool(grammar.problem));
  const lexer_dfa<heap_column> dfa = build_lexer(grammar);
  REQUIRE_FALSE(bool(dfa.problem));
  REQUIRE(dfa.backs_up_far);
  return {dfa, grammar.terminal_count, contextual, true, {}};
}

/// Stands for a parser: all tokens but one are allowed, and which that is changes along the text.
struct all_but {
  int forbidden;
  bool operator()(int terminal) const { return terminal != forbidden; }
};
all_but opinion_at(const loaded_lexer& lexer, std::size_t offset) {
  return {lexer.contextual ? 3 + static_cast<int>(offset / 50 % 3) : -1};
}

/// The definition: from each token's beginning, run the DFA until it dies, and keep the last match.
std::vector<cut> naive_cuts(const loaded_lexer& lexer, std::string_view text) {
  std::vector<cut> cuts;
  for (std::size_t begin = 0; begin < text.size(); begin = std::get<2>(cuts.back())) {
    std::optional<cut> best;
    std::size_t at = begin;
    for (int state = start_state; at < text.size(); ++at) {
      state = state_past(lexer, state, whole_text{text}, &text[at]);
      if (state == dead_state) break;
      if (const int lexeme = lexer.accept.at[state]; lexeme != 0 && opinion_at(lexer, begin)(lexeme))
        best = {lexeme, begin, at + 1};
    }
    cuts.push_back(best.value_or(cut{lexer.terminal_count, begin, at == begin ? at + 1 : at}));
  }
  return cuts;
}

/// Lets the scanner see `step` more bytes whenever it asks.
std::vector<cut> scanned_cuts(const loaded_lexer& lexer, std::string_view text, std::size_t step, int& doomed) {
  std::vector<cut> cuts;
  scanner<loaded_lexer, false, partial_text> source(lexer, 0);
  for (std::size_t seen = 0;;) {
    all_but allowed = opinion_at(lexer, source.offset());
    const scanned_token next =
        source.next_lexeme(partial_text{text.substr(0, seen), 0, seen >= text.size()}, allowed);
    if (next.kind == end_of_input) return cuts;
    if (next.kind == needs_more_text) {
      seen += step;
      continue;
    }
    cuts.emplace_back(next.kind, next.where.begin, next.where.end);
    doomed += source.has_doomed_threads() ? 1 : 0;
  }
}

void check_against_naive(const loaded_lexer& lexer, const std::vector<std::string>& pieces) {
  std::mt19937 engine(7);
  int doomed = 0;
  for (int round = 0; round < 60; ++round) {
    std::string text;
    while (text.size() < 300) {
      const std::string& piece = pieces[engine() % pieces.size()];
      for (auto count = engine() % 2 == 0 ? 1 : engine() % 60; count != 0; --count) text += piece;
    }
    CAPTURE(text);
    const std::vector<cut> wanted = naive_cuts(lexer, text);
    for (const std::size_t step : {1, 37, 1000}) REQUIRE(scanned_cuts(lexer, text, step, doomed) == wanted);
  }
  CHECK(doomed > 1000);
}

TEST_CASE("doomed threads change no token") {
  check_against_naive(lexer_of("%token A /a/\n%token B /[ac]*b/\n%token C /d/", false),
                      {"a", "b", "c", "d", "x"});
  check_against_naive(lexer_of("%token A /a/\n%token B /(aaa)*b/\n%token C /(aa)*c/", false),
                      {"a", "a", "b", "c"});
  check_against_naive(lexer_of("%token A /[ab]/\n%token B /(ab)+c/\n%token C /b[abc]*d/", false),
                      {"ab", "a", "c", "d", "ba", "x"});
  check_against_naive(lexer_of("%token A /a(?!c)/\n%token B /[ac]*b(?=a)/\n%token C /[bc]/", false),
                      {"a", "a", "b", "c", "ba"});
}

TEST_CASE("a thread that was doomed for some tokens does not stop a scan for others") {
  const loaded_lexer lexer = lexer_of("%token A /[abc]/\n%token B /a+b/\n%token C /a[ab]*c/", true);
  check_against_naive(lexer, {"a", "a", "b", "c", "ab"});
}

} // namespace
