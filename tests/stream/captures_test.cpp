// `@X` over tokens, in a range and pushed, against `parse` of the text.
#include <doctest/doctest.h>

#include <lrk/glr.hpp>
#include <lrk/push.hpp>
#include <lrk/tree.hpp>

#include "stream/transcript.hpp"

namespace {

using namespace lrk::testing;

// clang-format off
using phrases = lrk::grammar<
    lrk::token<"N", "[0-9]+">, lrk::skip<"[ \n]+">,
    lrk::rule<"all ->", [] { return std::string(); }>,
    lrk::rule<"all -> all @e ';' ~N?", [](std::string&& all, std::string_view e) { return std::move(all.append(e) += '|'); }>,
    lrk::rule<"e -> '-' e | '(' e (',' ~N)* ')' | '[' ']'">>;
struct recovering : lrk::grammar<phrases, lrk::rule<"e -> '(' error ')' | '<' error">> {};
struct repairing : lrk::grammar<phrases, lrk::repair> {};
struct forking : lrk::grammar<phrases, lrk::method<lrk::glr>, lrk::rule<"e -> a e '!' | b e '?'">,
                              lrk::rule<"a -> '*'">, lrk::rule<"b -> '*'">> {};
struct fixed : lrk::grammar<phrases, lrk::fixed_stack<16>> {};
// clang-format on

template <class Result>
std::string value_of(Result&& parsed) {
  if constexpr (requires { parsed.recovered(); })
    return parsed.recovered().value_or("none");
  else
    return parsed.value_or("none");
}

template <class G>
std::string pushed(std::string_view text) {
  lrk::push_parser<G> parser;
  for (const lrk::lexeme<> token : lrk::tokenize<G>(text)) parser.feed(token);
  return value_of(parser.finish());
}

/// Long enough for a push parser to forget its beginning several times.
std::string many_of(std::string_view piece) {
  std::string text;
  while (text.size() < 6000) text += piece;
  return text;
}

} // namespace

TEST_CASE("@X has the text between its tokens, also where it holds an error") {
  for (const std::string& text : mutations({"( - [ ] , 2 ) ; 7 -[];", "([] 1  2) ;\n( 3 );"},
                                           {"(", ")", "<", " 4 ", "- ", ";", "$"}, 60)) {
    CAPTURE(text);
    const std::string whole = value_of(lrk::parse<recovering>(text));
    REQUIRE(value_of(lrk::parse_tokens<recovering>(lrk::tokenize<recovering>(text))) == whole);
    REQUIRE(pushed<recovering>(text) == whole);
  }
}

TEST_CASE("@X over pushed tokens goes with repair, GLR and a fixed stack") {
  const std::string sound = many_of("( - [ ] ,  2 ) ; 7\n -[];");
  CHECK(pushed<fixed>(sound) == lrk::parse<fixed>(sound).value());
  const std::string forked = many_of("* ( * [ ] ? , 1 ) ! ;");
  CHECK(pushed<forking>(forked) == lrk::parse<forking>(forked).value());
  const std::string broken = many_of("( - [ ] , , 2 ) ; 7 - [ ] ; -[]; -[];");
  CHECK(pushed<repairing>(broken) == lrk::parse<repairing>(broken).recovered().value());
}

TEST_CASE("pushed tokens may view one line each, which is then overwritten") {
  lrk::push_parser<forking> parser;
  std::string line(20, ' ');
  std::size_t offset = 0;
  for (const std::string_view next : {" - [ ]", "; 1", "( [] )  ;"}) {
    line.replace(0, std::string::npos, next);
    for (lrk::lexeme<> token : lrk::tokenize<forking>(line)) {
      token.where = {token.where.begin + offset, token.where.end + offset};
      parser.feed(token);
    }
    offset += line.size() + 1;
  }
  CHECK(parser.finish().value() == "- [ ]|( [] )|");
}

TEST_CASE("a long stream of such lines is forgotten piece by piece, and no needed piece is") {
  lrk::push_parser<forking> parser;
  std::string wanted;
  for (std::size_t offset = 0; offset < 40'000; offset += 20) {
    const std::string line = offset % 40 == 0 ? "- - [ ]" : ";";
    for (lrk::lexeme<> token : lrk::tokenize<forking>(line)) {
      token.where = {token.where.begin + offset, token.where.end + offset};
      parser.feed(token);
    }
    wanted += line == ";" ? "|" : line;
  }
  CHECK(parser.finish().value() == wanted);
}

TEST_CASE("@X over tokens that view no one input is an error, and never other text") {
  lrk::push_parser<forking> parser;
  for (const lrk::lexeme<> token : lrk::tokenize<forking>("[ ] ;"))
    parser.feed(lrk::lexeme<std::string>{token.kind, std::string(token.value), token.where, token.start});
  CHECK(parser.finish().error().kind() == lrk::error_kind::bad_token);

  const std::string too_long = "[" + std::string(300, ' ') + "];";
  CHECK(pushed<fixed>(too_long) == "none");
}

TEST_CASE("@X over tokens is a constant expression") {
  using pair = lrk::grammar<lrk::skip<" +">,
                            lrk::rule<"s -> @('a' 'b')", [](std::string_view text) { return text.size(); }>>;
  static_assert(lrk::parse_tokens<pair>(lrk::tokenize<pair>("a  b ")).value() == 4);
  constexpr auto pushed_size = [](std::string_view first, std::string_view second) {
    lrk::push_parser<lrk::grammar<pair, lrk::fixed_stack<4>>> parser;
    parser.feed(lrk::lexeme<>{lrk::kind<pair, "'a'">, first, {0, 1}});
    parser.feed(lrk::lexeme<>{lrk::kind<pair, "'b'">, second, {3, 4}});
    return parser.finish().value_or(0);
  };
  constexpr std::string_view text = "a  b";
  static_assert(pushed_size(text.substr(0, 1), text.substr(3)) == 4 && pushed_size("a", "b") == 0);
  CHECK(pushed_size(text.substr(0, 1), text.substr(3)) == 4);
}

TEST_CASE("@X keeps its text after a token that points back at an unclosed mode") {
  using quoted = lrk::grammar<lrk::repair, lrk::push_mode<"'\"'", "inside">,
                              lrk::mode<"inside", lrk::token<"TEXT", "[a-z]+">, lrk::pop_mode<"'\"'">>,
                              lrk::rule<R"(s -> @('"' TEXT? '"'))", lrk::make<std::string>>>;
  lrk::push_parser<quoted> parser;
  for (const lrk::lexeme<> token : lrk::tokenize<quoted>("\"abc")) parser.feed(token);
  CHECK(parser.finish({4, {1, 5}}).recovered() == "\"abc");
}
