// How an error shows text that is long, or that a terminal would misread.
#include <doctest/doctest.h>

#include <lrk/runtime.hpp>

#include "support/copies.hpp"

using lrk::testing::copies_of;

namespace {

std::string error_in(const std::string& text) {
  const auto parser = *lrk::read_grammar(R"(
      %token TEXT /"[^"]*"/
      %skip /[ \t\r\né]+/
      s -> 'a'*)")
                           ->parser();
  return to_string(parser.right_parse(text).error(), text);
}

} // namespace

TEST_CASE("a quoted token has its tabs and line ends escaped, and is cut when it is long") {
  CHECK(error_in("\"\t\r\n\"").starts_with("1:1: error: unexpected TEXT `\"\\t\\r\\n\"`; expected"));
  CHECK(error_in('"' + copies_of("x", 50) + '"').find("`\"" + copies_of("x", 39) + "...`") !=
        std::string::npos);
}

TEST_CASE("the source line ends at a carriage return, and a tab in it takes one cell") {
  CHECK(error_in("a\ra\t\"\"\ra").ends_with("\n  a \"\"\n    ^~\n"));
}

TEST_CASE("a long line is cut between characters") {
  CHECK(error_in(copies_of("é", 50) + "a\"\"")
            .ends_with("\n  ..." + copies_of("é", 29) + "a\"\"\n" + copies_of(" ", 35) + "^~\n"));
}
