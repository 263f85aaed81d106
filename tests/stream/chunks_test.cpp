#include <algorithm>
#include <set>

#include <doctest/doctest.h>
#include <lrk/push.hpp>
#include <lrk/tokens.hpp>

#include "grammars.hpp"
#include "transcript.hpp"

namespace {

using namespace lrk::testing;
using namespace std::string_literals;
using lrk::push_status;
using kinds = std::set<lrk::error_kind>;

/// Feeds a copy that dies at once, so that a sanitizer sees any view that is kept.
template <class Parser>
void feed_copy(Parser& parser, std::string_view chunk) {
  const std::vector<char> copy(chunk.begin(), chunk.end());
  parser.feed(std::string_view(copy.data(), copy.size()));
}

/// Cuts each text at every offset, and into single bytes. Returns the kinds of error that were met.
template <class G, std::size_t BufferSize = lrk::default_token_buffer>
kinds check_cuts(const std::vector<std::string>& texts) {
  kinds met;
  lrk::push_parser<G, lrk::no_context, BufferSize> parser;
  for (const std::string_view text : texts) {
    CAPTURE(text);
    const auto whole = lrk::parse<G>(text);
    const std::string wanted = transcript(whole);
    if (!whole) met.insert(whole.error().kind());
    for (std::size_t cut = 0; cut <= text.size(); ++cut) {
      CAPTURE(cut);
      feed_copy(parser, text.substr(0, cut));
      const push_status status = parser.status();
      if (status == push_status::wrong) REQUIRE_FALSE(whole.has_value());
      if (status != push_status::wrong)
        REQUIRE((status == push_status::done) == lrk::accepts<G>(text.substr(0, cut)));
      feed_copy(parser, text.substr(cut));
      REQUIRE(transcript(parser.finish()) == wanted);
    }
    for (const char c : text) feed_copy(parser, {&c, 1});
    REQUIRE(transcript(parser.finish()) == wanted);
  }
  return met;
}

std::vector<std::string> statement_texts() {
  return mutations({"", "1 + a;\r\n\"é\r\n\" / (€ + 2);", "\xEF\xBB\xBF? ; (* a (* b *) *) #é# / 1;\r\r\n?;",
                    "1;\n(é +\n 2) / (0);", "a;\n é / é 1;", "é;\n !\n;", "((((((((((1))))))))));",
                    "1;99999999999;", "1\0;\0"s, "\0001\0;"s,
                    "\xFF\xFE"
                    "1\0"s,
                    "#éè\xFF", "1; @; 2;"},
                   {";", "(", "\"", "\r\n", "é", "\xE2\x82", "\xFF", "@", "(*", "/0", "è", "#", "\0"s}, 10);
}

TEST_CASE("a text cut anywhere gives the result of the whole") {
  using enum lrk::error_kind;
  const kinds all{lexical, syntax, encoding, too_deep, number, action};
  CHECK(check_cuts<statements>(statement_texts()) == all);
  CHECK(check_cuts<recovering>(statement_texts()) == all);
}

TEST_CASE("a token that waits for more lookahead keeps its text") {
  CHECK(lrk::parse<two_ahead>("ab cd.ef\ngh!").value() == "[[ [ab cd]] [ef2 gh]]");
  const auto texts = mutations({"ab   cd.ef\n  gh  !x y.", "a b c. d e!"}, {".", "!", " q ", "@"}, 40);
  check_cuts<two_ahead>(texts);
  check_cuts<lrk::grammar<two_ahead, lrk::fixed_stack<8>>, 12>(texts); // The window slides under the tokens.
}

TEST_CASE("contextual lexing in chunks") {
  using settings = lrk::grammar<lrk::contextual_lexing, lrk::token<"NAME", "[a-z]+">, lrk::skip<" +">,
                                lrk::rule<"list ->", no_text{}>, lrk::rule<"list -> list item", join_two{}>,
                                lrk::rule<"item -> 'type' NAME '=' NAME | '<' NAME '>' '>>' NAME", join_two{}>>;
  CHECK(lrk::accepts<settings>("type type = on <a>>>b"));
  check_cuts<settings>(mutations({"type type = on <a>>>b typex=type"}, {"type", " ", ">", "=", "@"}, 60));
}

TEST_CASE("backing up far in chunks") {
  using runs =
      lrk::grammar<lrk::bytes, lrk::token<"A", "a">, lrk::token<"RUN", "[ac]*b">, lrk::skip<" ">,
                   lrk::rule<"list ->", no_text{}>, lrk::rule<"list -> list (A | RUN)", join_two{}>,
                   lrk::rule<"list -> list error ' ;'", [](std::string&& list) { return list + '?'; }>>;
  const std::string run(40, 'a');
  check_cuts<runs>(mutations({run + ' ' + run + 'b', run + "caa ;a"}, {"b", " ", "c", "\xC3", " ;"}, 4));
}

TEST_CASE("a recognizer gives the first error and runs nothing") {
  lrk::push_recognizer<recovering> recognizer;
  for (const std::string& text : statement_texts()) {
    for (const char c : text) recognizer.feed({&c, 1});
    const auto rules = lrk::right_parse<recovering>(text);
    CHECK(transcript(recognizer.finish()) == (rules ? "accepted" : transcript(rules.error())));
  }
}

TEST_CASE("lrk's tokens, fed back in, give the result of the text") {
  lrk::push_parser<recovering> parser;
  int compared = 0;
  for (const std::string& text : statement_texts()) {
    CAPTURE(text);
    const auto whole = lrk::parse<recovering>(text);
    const auto again = lrk::parse_tokens<recovering>(lrk::tokenize<recovering>(text));
    REQUIRE(again.error_count() == whole.error_count());
    REQUIRE(again.recovered() == whole.recovered());
    const auto tokens = lrk::tokenize<recovering>(text);
    auto next = tokens.begin();
    for (; next != tokens.end(); ++next) parser.feed(*next);
    REQUIRE(transcript(parser.finish(next.ending())) == transcript(again));
    // Only a parser that sees the text can say why some of it is no token.
    if (std::ranges::any_of(tokens, [](const auto& token) { return token.kind == lrk::no_token; })) continue;
    REQUIRE(transcript(again) == transcript(whole));
    ++compared;
  }
  CHECK(compared > 20);
}

TEST_CASE("a push parser answers as a REPL needs") {
  lrk::push_parser<statements> parser;
  CHECK(parser.status() == push_status::done);
  parser.feed("(1 + a");
  CHECK(parser.status() == push_status::need_more);
  CHECK(joined_names(parser.expected()) == joined_names(lrk::parse<statements>("(1 + a").error().expected()));
  parser.feed(" + \"open");
  CHECK(parser.expected().contains("STRING"));
  parser.feed("\");");
  CHECK(parser.status() == push_status::done);
  CHECK_FALSE(parser.feed(")"));
  CHECK(parser.status() == push_status::wrong);
  CHECK(parser.expected().empty());
  parser.reset();
  parser.feed(")");
  CHECK(parser.status() == push_status::wrong);
}

TEST_CASE("ten megabytes in one token, in small chunks") {
  lrk::push_parser<statements> parser;
  const std::string chunk(100, 'x');
  parser.feed("(*");
  for (int i = 0; i < 2'000; ++i) parser.feed(chunk);
  parser.feed("*)\"");
  for (int i = 0; i < 100'000; ++i) parser.feed(chunk);
  parser.feed("\";");
  CHECK(parser.finish().value().size() == 10'000'000 + std::string_view("[ \"\"]").size());
}

} // namespace
