// Where comments lie in a tree, and where offsets lie in lines.
#include <doctest/doctest.h>

#include <random>

#include <lrk/runtime.hpp>

#include "tree/tree_checks.hpp"

namespace {

using namespace lrk::testing;

/// For each comment, the first word of the lowest node that holds it.
std::string homes_of_comments(const lrk::runtime_parser& parser, std::string_view text) {
  const auto tree = parser.concrete_tree(text);
  CHECK(fault_in(tree, text) == "");
  std::string homes;
  for (const lrk::concrete_node leaf : tree.leaves())
    if (leaf.symbol() == "COMMENT") homes += leaf.parent() == tree.root() ? '-' : leaf.parent()->text()[0];
  return homes;
}

const std::string tokens = "%token N /[a-z]/\n%trivia COMMENT /#[^\\r\\n]*/\n";

static_assert(lrk::line_index("a\nb").position_of(2, lrk::column_unit::byte) == lrk::position{2, 1});

} // namespace

TEST_CASE("a comment lies in the statement of its line, or in the block that it is indented for") {
  const auto parser = *lrk::read_grammar(tokens + "%indentation NEWLINE INDENT DEDENT\n%skip /[ \\t]+/\n"
                                                  "all -> s*\ns -> N NEWLINE | N ':' NEWLINE INDENT s+ DEDENT")
                           ->parser();
  CHECK(homes_of_comments(parser, "a:\n  b # 1") == "b");
  CHECK(homes_of_comments(parser, "a:\n  b:\n    c\n    # 1\n\n    # 2\n  # 3\n# 4\n  # 5\nd\n") == "bba--");
  CHECK(homes_of_comments(parser, "a:\r\n\tb:\r\n\t\tc\r\n\t\t# 1\r\n\t# 2") == "ba");
  CHECK(homes_of_comments(parser, "a:\n  b:\n    c\n    # 1\n  d\n") == "b");
}

TEST_CASE("a comment at a line's end comes before its terminator, in both forms") {
  for (const std::string form : {"%terminator ';' N\n", "%terminator ';'\n"}) {
    const auto parser = *lrk::read_grammar(tokens + form + "%skip /\\s+/\nall -> s*\ns -> N ';'")->parser();
    CHECK(homes_of_comments(parser, "a # 1\n# 2\nb; # 3\nc # 4") == "a--c");
  }
}

TEST_CASE("a line index agrees with counting from the start, and leads back to the offset") {
  using enum lrk::column_unit;
  const std::string_view pieces[] = {"a", "bc", "é", "€", "😀", "\n", "\r\n", "\r"};
  std::mt19937 engine(1);
  for (int round = 0; round != 30; ++round) {
    std::string text = round % 3 == 0 ? "\xEF\xBB\xBF" : "";
    std::vector<std::pair<std::size_t, std::size_t>> columns; // Offsets, with their columns in UTF-16.
    for (std::size_t count = 0, column = 1; count != 200; ++count) {
      const std::string_view piece = pieces[engine() % (round % 2 == 0 ? 8 : 5)];
      if (piece == "\n" && text.ends_with('\r')) continue;
      columns.emplace_back(text.size(), column);
      text += piece;
      column = piece[0] == '\n' || piece[0] == '\r' ? 1 : column + (piece == "bc" || piece == "😀" ? 2 : 1);
    }
    const lrk::line_index lines(text);
    for (std::size_t offset = 3; offset <= text.size() + 1; ++offset)
      REQUIRE(lines.position_of(offset, code_point) == lrk::locate(text, offset));
    for (const auto& [offset, column] : columns) {
      REQUIRE(lines.position_of(offset, utf16).column == column);
      for (const lrk::column_unit unit : {byte, code_point, utf16})
        REQUIRE(lines.offset_of(lines.position_of(offset, unit), unit) == offset);
    }
  }
}

TEST_CASE("a position that the text lacks gives the nearest offset") {
  const lrk::line_index lines(std::string("😀\r\nab"));
  const auto offset = [&](std::size_t line, std::size_t column) {
    return lines.offset_of({line, column}, lrk::column_unit::utf16);
  };
  CHECK((offset(0, 0) == 0 && offset(1, 2) == 0 && offset(1, 99) == 4 && offset(2, 99) == 8 &&
         offset(3, 1) == 8));
  CHECK((lines.line_count() == 2 && lrk::line_index("").offset_of({1, 5}, lrk::column_unit::byte) == 0));
}
