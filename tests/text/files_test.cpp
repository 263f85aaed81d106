// The lexer's declarations in grammar files.
#include <doctest/doctest.h>

#include <lrk/report.hpp>
#include <lrk/runtime.hpp>

#include "grammars.hpp"
#include "stream/transcript.hpp"

using namespace lrk::testing;

TEST_CASE("a grammar read at run time lexes as its type does") {
  const lrk::runtime_parser parser = lrk::read_grammar(blocks_text.view())->parser().value();
  for (const std::string& text : mutations(block_samples, block_pieces, 200)) {
    const auto loaded = parser.right_parse(text), compiled = lrk::right_parse<blocks>(text);
    REQUIRE(loaded.has_value() == compiled.has_value());
    if (loaded) REQUIRE(*loaded == *compiled);
    if (!loaded) REQUIRE(transcript(loaded.error()) == transcript(compiled.error()));
  }
}

TEST_CASE("samples have modes and indentation") {
  std::string all;
  for (const std::string& text :
       lrk::sample(lrk::read_grammar(blocks_text.view())->tables().value(), {.count = 40})) {
    CHECK(lrk::accepts<blocks>(text));
    all += text;
  }
  CHECK(all.find("${") != std::string::npos);
  CHECK(all.find("\n  ") != std::string::npos);
}

TEST_CASE("modes that have the same tokens stay apart") {
  const auto parser =
      lrk::read_grammar("%push_mode '<' one\n%uses 'ab' '>'\n%mode one\n%uses main\n%pop_mode '>'\n"
                        "s -> ('<' | '>' | 'ab')*")
          ->parser();
  CHECK(parser->accepts("ab><ab<>ab>>"));
  CHECK_FALSE(parser->accepts("<<ab>"));
}

TEST_CASE("a mode takes a change from the nearest mode that it uses") {
  const auto parser = lrk::read_grammar("%push_mode '<' outer\n%push_mode '>' inner\n%mode outer\n%uses inner\n"
                                        "%mode inner\n%uses main\n%pop_mode '>'\ns -> '<' '>'")
                          ->parser();
  CHECK(parser->accepts("<>"));
}

TEST_CASE("each mistake in them is named") {
  std::string many_modes;
  for (int mode = 0; mode < 31; ++mode) many_modes += "%mode m" + std::to_string(mode) + "\n";
  const std::pair<std::string, const char*> mistakes[] = {
      {"%push_mode 'ab' other", "'ab' pushes the mode other, which is not declared"},
      {"%mode other\n%token T /t/", "the token T is in no mode that lexing can reach: nothing pushes other"},
      {"%mode other\n%skip / /", "a skip is in no mode"},
      {"%push_mode 'ab' other\n%pop_mode '('\n%mode other", "no pop_mode stands in that"},
      {"%pop_mode 'c'", "'c' is neither a token nor a literal of any rule"},
      {"%uses s", "s is neither a token"},
      {"%token T\n%pop_mode T", "T has no pattern"},
      {"%push_mode 'ab' main\n%push_mode 'ab' other\n%mode other", "pushes two different modes"},
      {"%soft 'ab'", "no other token matches its text"},
      {"%brackets 'ab' '('", "means nothing without indentation"},
      {"%indentation A B C\n%brackets 'ab'", "no closer is listed"},
      {"%indentation A B C\n%brackets 'ab' 'ab'", "both opens and closes"},
      {"%indentation A B C\n%skip /\\s+/", "the skip \"\\s+\" matches a line end"},
      {"%indentation A B A", "A is declared as a token twice"},
      {"%indentation A B C\n%indentation D E F", "a second indentation"},
      {"%indentation A B", "expected a name"},
      {"%trivia s /x/", "s is declared as trivia, and as something else"},
      {"%trivia T /x/\ns -> T", "T is neither a token nor a nonterminal, but trivia"},
      {"%trivia T /x*/", "matches the empty string"},
      {"%bytes\n%token T /\\p{L}/", "with bytes, there are no Unicode properties"},
      {many_modes, "m30 is one mode too many"},
  };
  for (const auto& each : mistakes) {
    const auto grammar = lrk::read_grammar("s -> 'ab' '('\n" + each.first);
    const auto parser = grammar ? grammar->parser() : grammar.error();
    REQUIRE_MESSAGE(!parser, each.first);
    CHECK_MESSAGE(parser.error().message().find(each.second) != std::string::npos, parser.error().message());
    CHECK(parser.error().line() > 1 - int{each.first == "%soft 'ab'"});
  }
}
