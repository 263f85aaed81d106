// Literals, ties and lexemes; and the compiler's DFA against the run time's.
#include "built_lexer.hpp"
#include "compiled_lexer.hpp"

#include <doctest/doctest.h>

using namespace lexer_test;

namespace {

template <class Dfa>
constexpr word digest(const Dfa& dfa) {
  word sum = dfa.backs_up_far;
  const auto add = [&sum](const auto& column) {
    for (int i = 0; i < column.size; ++i)
      sum = (sum ^ sum >> 31) * 0x9E3779B97F4A7C15U + static_cast<word>(column.at[i]);
  };
  add(dfa.class_of);
  add(dfa.next);
  add(dfa.accept);
  add(dfa.candidate_start);
  add(dfa.candidates);
  add(dfa.edge_start);
  add(dfa.edge_target);
  add(dfa.edge_bytes);
  add(dfa.finisher);
  return sum;
}

template <const std::string_view& Text>
void check_compiled() {
  static_assert(!finished<lexer_job<Text>>::value.problem);
  constexpr word compiled = digest(finished<lexer_job<Text>>::value);
  const built_lexer lexer = from_file(Text);
  CHECK(compiled == digest(lexer));
  CHECK(broken_promise(lexer) == "");
}

} // namespace

TEST_CASE("the compiler builds the same DFA as the run time") {
  check_compiled<json_tokens>();
  check_compiled<language_tokens>();
  check_compiled<contextual_tokens>();
  static_assert(finished<lexer_job<exploding_tokens>>::value.problem.kind == lrk::mistake_kind::too_large);
}

TEST_CASE("the lexer's job can stop after any step") {
  const built_lexer whole = from_file(language_tokens);
  lexer_builder<heap_column> job(whole.grammar);
  do {
    job.work.fuel = 9;
    job.work.visited = 0;
    job.run();
  } while (!job.work.done());
  CHECK(digest(job) == digest(whole));
}

TEST_CASE("an exact literal beats a caseless one, which beats a pattern") {
  const built_lexer lexer = from_file("%token NAME /[a-zA-Z]+/\ns -> NAME 'if'i 'if'");
  CHECK(lexer.match("if") == "'if':2");
  CHECK(lexer.match("iF") == "'if'i:2");
  CHECK(lexer.match("iffy") == "NAME:4");
}

TEST_CASE("the escapes of a literal are characters, or with bytes, bytes") {
  CHECK(from_file(R"(s -> '\\\'\n\t\r\x01\xE9€')").match("\\'\n\t\r\x01é€").ends_with(":11"));
  CHECK(from_file("%bytes\ns -> '\\xE9€'").match("\xE9€").ends_with(":4"));
}

TEST_CASE("contextual lexing lists every lexeme that matches, best first") {
  const built_lexer lexer = from_file(contextual_tokens);
  std::string names;
  for (const int lexeme : lexer.lexemes(lexer.target(lexer.target(1, 'i'), 'f')))
    names += lexer.name(lexeme) + " ";
  CHECK(names == "'if' 'if'i NAME ");
}

TEST_CASE("skips share a lexeme unless a function finishes them") {
  using enum declaration_kind;
  const built_lexer lexer({declare(rule, "s -> A"), declare(token, "A", "a"), declare(finish, "A"),
                           declare(skip, "", "b"), declare(skip, "", "c", 1), declare(skip, "", "d")});
  const auto lexeme = [&](char c) { return lexer.accept.at[lexer.target(1, c)]; };
  const int terminals = lexer.grammar.terminal_count;
  REQUIRE(lexer.finisher.size == terminals + 3);
  CHECK(lexeme('b') == terminals + 1);
  CHECK(lexeme('c') == terminals + 2);
  CHECK(lexeme('d') == terminals + 1);
  CHECK(lexer.finisher.at[lexeme('a')] == 2);
  CHECK(lexer.finisher.at[lexeme('b')] == -1);
  CHECK(lexer.finisher.at[lexeme('c')] == 4);
}

TEST_CASE("a lexer without patterns still has a start") {
  const built_lexer lexer = from_file("%token A\ns -> A");
  REQUIRE_FALSE(lexer.problem);
  CHECK(lexer.state_count == 2);
  CHECK(lexer.class_count == 1);
  CHECK(lexer.match("a") == "none");
}

TEST_CASE("a lexer backs up far only if a long attempt can follow a match") {
  CHECK(from_patterns({"a", "a+b"}).backs_up_far);
  CHECK_FALSE(from_patterns({"a+b"}).backs_up_far);
  CHECK_FALSE(from_file(json_tokens).backs_up_far);
}
