// A document of a grammar type. In an optimised build it runs tuned code.
#include <atomic>
#include <cstdlib>
#include <new>
#include <thread>

#include <doctest/doctest.h>

#include "document/document_checks.hpp"
#include "support/copies.hpp"
#include "support/seed_count.hpp"

namespace {

thread_local std::ptrdiff_t live_blocks = 0;
thread_local std::size_t allocations = 0, failing_allocation = 0;

} // namespace

void* operator new(std::size_t size, const std::nothrow_t&) noexcept {
  if (++allocations == failing_allocation) return nullptr;
  ++live_blocks;
  return std::malloc(size == 0 ? 1 : size);
}
void* operator new(std::size_t size) {
  if (void* const block = operator new(size, std::nothrow)) return block;
  throw std::bad_alloc();
}
// Inlined, these would make g++ take `free` for a mismatch with `new`.
LRK_DETAIL_NOINLINE void operator delete(void* block) noexcept {
  if (block != nullptr) --live_blocks;
  std::free(block);
}
LRK_DETAIL_NOINLINE void operator delete(void* block, std::size_t) noexcept { operator delete(block); }

namespace {

using namespace lrk::testing;

std::size_t blocks_finished = 0;

std::size_t to_closer(std::string_view, std::string_view rest) {
  ++blocks_finished;
  if (rest.starts_with("throw")) throw std::runtime_error("as asked");
  const std::size_t closer = rest.find('>');
  return closer == std::string_view::npos ? lrk::unclosed : closer + 1;
}

struct script
    : lrk::grammar<lrk::token<"NAME", "[a-z]+">, lrk::token<"BLOCK", "<">, lrk::finish<"BLOCK", to_closer>,
                   lrk::skip<R"(\s+)">, lrk::trivia<"COMMENT", "#[^\r\n]*">, lrk::soft<"let">,
                   lrk::terminator<"';'", "NAME", "BLOCK", "'}'">, lrk::max_repair_moves<2000>,
                   lrk::max_errors<5>, lrk::rule<"file -> items=statement*">,
                   lrk::rule<"statement -> 'let'? name=NAME '=' (NAME | BLOCK) ';' | '{' statement* '}' ';'">> {
};

const std::string sample = copies_of("let a = <é\n𝄞> # one\r\n{\n  b = let\n}\n", 150);
const std::vector<std::string> phrases = {"{", "}",    "<", ">", "\n",   "\r",  "#",
                                          " ", "let ", "=", "x", "\xC3", "\xA9"};

std::string difference_from_fresh(const lrk::any_document& document) {
  return difference(document.tree(), lrk::concrete_tree<script>(document.text()));
}

bool has_fresh_lines(const lrk::any_document& document, std::size_t near) {
  const lrk::line_index fresh(document.text());
  bool is_same = document.lines().line_count() == fresh.line_count();
  for (const std::size_t offset : {near, near + 1, near + 300, document.text().size()})
    for (const auto unit : {lrk::column_unit::byte, lrk::column_unit::code_point, lrk::column_unit::utf16}) {
      const lrk::position place = fresh.position_of(offset, unit);
      is_same = is_same && document.lines().position_of(offset, unit) == place &&
                document.lines().offset_of(place, unit) == fresh.offset_of(place, unit);
    }
  return is_same;
}

} // namespace

TEST_CASE("edits that cut characters and line ends leave the tree, the errors and the lines of a fresh parse") {
  for (std::uint32_t seed = 0; seed < seed_count(2); ++seed) {
    lrk::any_document document =
        lrk::detail::document_of<lrk::detail::parser_for_tree<script>, void>(sample, nullptr, 0, 64);
    random_editor editor(seed, phrases);
    for (int round = 0; round != 40; ++round) {
      const auto [where, added] = editor.next(document.text());
      document.replace(where, added);
      CAPTURE(seed);
      CAPTURE(round);
      REQUIRE(difference_from_fresh(document) == "");
      REQUIRE(has_fresh_lines(document, where.begin));
    }
  }
}

TEST_CASE("completion in an edited document is that of a new one") {
  lrk::any_document document =
      lrk::detail::document_of<lrk::detail::parser_for_tree<script>, void>(sample, nullptr, 0, 64);
  random_editor editor(1, phrases);
  for (int round = 0; round != 30; ++round) {
    const auto [where, added] = editor.next(document.text());
    document.replace(where, added);
    const std::size_t cursor = std::min(document.text().size(), where.begin + 40);
    const lrk::any_document in_one_piece = lrk::detail::document_of<lrk::detail::parser_for_tree<script>, void>(
        document.text(), nullptr, 0, document.text().size() + 1);
    const lrk::expectations found = document.expected_at(cursor), wanted = in_one_piece.expected_at(cursor);
    CHECK(found.word() == wanted.word());
    CHECK(std::ranges::equal(found.tokens(), wanted.tokens()));
    CHECK(std::ranges::equal(found.rules(), wanted.rules()));
  }
}

TEST_CASE("a cursor in or before a byte-order mark is at the start of the text") {
  const lrk::document<script> document("\xEF\xBB\xBF"
                                       "a = b\n");
  for (const std::size_t offset : {0U, 1U, 2U, 3U}) {
    CHECK(document.expected_at(offset).word() == lrk::span{3, 4});
    CHECK(document.expected_at(offset).tokens().size() == 3);
  }
}

TEST_CASE("an edit beside a block's opener leaves the far errors in that block alone") {
  const std::string lines = copies_of("  a = <>\n", 3000);
  lrk::document<script> document("{\n" + lines + copies_of("  a = = <>\n" + lines, 4) + "}\n");
  blocks_finished = 0;
  document.replace({8, 8}, " ");
  CHECK(blocks_finished < 1500);
  CHECK(difference_from_fresh(document) == "");
  document.replace({0, 0}, "  "); // Now the opener has no indented body.
  CHECK(difference_from_fresh(document) == "");
}

TEST_CASE("an edit gives the span of what has changed in the tree") {
  lrk::document<script> document("a = b\nc = d\ne = f\n");
  const auto text_of = [&](lrk::span where) { return document.text().substr(where.begin, where.size()); };
  CHECK(text_of(document.replace({7, 7}, "x")) == "cx");
  CHECK(text_of(document.replace({6, 6}, "#")) == "#cx = d");
  CHECK(document.replace({0, document.text().size()}, document.text()).empty());
  CHECK(text_of(document.replace({0, 0}, document.text().substr(0, 6))).starts_with("a = b"));
  CHECK(document.text() == "a = b\na = b\n#cx = d\ne = f\n");
}

TEST_CASE("a document may be empty, and may be moved") {
  lrk::document<script> empty;
  CHECK(empty.tree().root().children().empty());
  empty.replace({0, 0}, u8"a = b");
  const lrk::concrete_node name = *empty.tree().node_at(0);
  lrk::document<script> moved = std::move(empty);
  CHECK(name.parent()->field("name") == name);
  moved.replace({0, 5}, "");
  CHECK(difference_from_fresh(moved) == "");
}

TEST_CASE("an edit that fails leaves the document as it was") {
  const std::string text = sample + "x = = y\n";
  lrk::document<script> document(text);
  const auto is_as_it_was = [&] {
    return document.text() == text && difference_from_fresh(document).empty() &&
           has_fresh_lines(document, 3000);
  };
  CHECK_THROWS_WITH(document.replace({1, text.size() + 1}, ""),
                    "the span from 1 to 5859 is not within the document's 5858 bytes");
  CHECK_THROWS_AS(document.replace({2, 1}, ""), lrk::inspection_error);
  CHECK_THROWS_AS(document.expected_at(text.size() + 1), lrk::inspection_error);
  CHECK_THROWS_WITH(document.replace({4, 5}, "<throw"), "as asked");
  CHECK(is_as_it_was());

  const std::string added = "{ = \n" + sample;
  std::size_t failures = 0;
  for (;; ++failures) {
    failing_allocation = allocations + 1 + failures;
    try {
      document.replace({3000, 3010}, added);
      break;
    } catch (const std::bad_alloc&) {
      REQUIRE(document.text() == text);
      if (failures % 16 == 0) REQUIRE(is_as_it_was());
    }
  }
  failing_allocation = 0;
  CHECK(failures > 50);
  CHECK(difference_from_fresh(document) == "");
}

TEST_CASE("in a long list an edit scans little of the text, and memory does not grow") {
  constexpr std::size_t items = 100'000;
  lrk::document<script> document(copies_of("a = <>\n", items));
  const auto type_and_undo = [&](std::size_t item) {
    for (const std::string_view added : {"b = <>\n", "b = "}) {
      const std::size_t at = 7 * item;
      blocks_finished = 0;
      document.replace({at, at}, added);
      REQUIRE(document.tree().root().fields("items").size() >= items);
      document.replace({at, at + added.size()}, "");
      REQUIRE(blocks_finished < items / 20);
    }
  };
  const std::ptrdiff_t before = live_blocks;
  for (const std::size_t item : {0U, 33'333U, 99'999U}) type_and_undo(item);
  for (std::size_t round = 0; round != 200; ++round)
    document.replace({7 * round, 7 * round + 1}, round % 2 ? "b" : "c");
  CHECK(live_blocks < before + 100);
}

TEST_CASE("a copy of the tree is read by another thread while editing goes on, and outlives its document") {
  std::optional<lrk::document<script>> document(sample);
  const lrk::concrete_syntax_tree copy = document->tree(), fresh = lrk::concrete_tree<script>(sample);
  std::atomic<bool> is_edited = false;
  std::string found;
  std::thread reader([&] {
    while (found.empty() && !is_edited) found = difference(copy, fresh);
  });
  for (std::size_t at = 0; at != 20; ++at) document->replace({100 * at, 100 * at}, " ");
  document.reset();
  is_edited = true;
  reader.join();
  CHECK(found == "");
  CHECK(difference(copy, fresh) == "");
}
