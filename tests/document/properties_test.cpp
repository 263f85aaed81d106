// After seeded edits a document equals a fresh parse. Its pieces are tiny here, so that every move meets a
// border.
#include <doctest/doctest.h>

#include <lrk/runtime.hpp>

#include "document/document_checks.hpp"
#include "grammar/random_ebnf.hpp"
#include "support/copies.hpp"
#include "support/parser_if_any.hpp"
#include "support/random_grammar.hpp"
#include "support/seed_count.hpp"
#include "text/grammars.hpp"
#include "tree/tree_checks.hpp"

namespace {

using namespace lrk::testing;

bool have_same_path(lrk::concrete_node a, lrk::concrete_node b) {
  for (; are_alike(a, b) && a.parent() && b.parent(); a = *a.parent()) b = *b.parent();
  return are_alike(a, b) && !a.parent() && !b.parent();
}

/// Whether each leaf with text outside the span was in the old tree.
bool is_same_outside(const lrk::concrete_syntax_tree& before, const lrk::concrete_syntax_tree& after,
                     lrk::span changed) {
  for (const lrk::concrete_node leaf : after.leaves()) {
    const lrk::span where = leaf.span();
    if (where.empty() || (where.end > changed.begin && where.begin < changed.end)) continue;
    const std::size_t begin =
        where.end <= changed.begin ? where.begin : where.begin + before.text().size() - after.text().size();
    const std::optional<lrk::concrete_node> old = before.node_at(begin);
    if (!old || old->span().begin != begin || old->text() != leaf.text() || !have_same_path(*old, leaf))
      return false;
  }
  return true;
}

void check_edits(const lrk::runtime_parser& parser, const std::string& text, random_editor editor, int count,
                 bool checks_all = true) {
  lrk::any_document document = parser.document<lrk::detail::document_opener<8>>(text);
  REQUIRE(difference(document.tree(), parser.concrete_tree(text)) == "");
  for (int round = 0; round != count; ++round) {
    const lrk::concrete_syntax_tree before = document.tree();
    const random_editor::change next = editor.next(document.text());
    const lrk::span changed = document.replace(next.where, next.added);
    const lrk::concrete_syntax_tree& tree = document.tree();
    const lrk::concrete_syntax_tree fresh = parser.concrete_tree(document.text());
    CAPTURE(round);
    CAPTURE(before.text().substr(0, 600));
    CAPTURE(next.where.begin);
    CAPTURE(next.where.end);
    CAPTURE(next.added);
    REQUIRE(difference(tree, fresh) == "");
    if (!checks_all) continue;
    REQUIRE(fault_in(tree, document.text()) == "");
    REQUIRE(std::ranges::equal(tree.nodes(), fresh.nodes(), are_alike));
    REQUIRE(is_same_outside(before, tree, changed));
  }
}

/// A random sentence, as far as a few tries at each letter find one.
std::string likely_sentence(const lrk::runtime_parser& parser, std::mt19937& engine) {
  std::string text;
  for (int left = 12; left != 0 && !(parser.accepts(text) && engine() % 3 == 0); --left) {
    const std::string longer = text + static_cast<char>('a' + engine() % 4);
    const lrk::concrete_syntax_tree tree = parser.concrete_tree(longer);
    if (tree.errors().empty() || tree.errors()[0].offset() == longer.size()) text = longer;
  }
  return text;
}

} // namespace

TEST_CASE("a document of a random grammar equals a fresh parse, by every kind of table") {
  int tried = 0;
  for (std::uint32_t seed = 0; seed < seed_count(40); ++seed) {
    const std::array methods = {
        "", "%method glr\n", "%method lalr2\n", "%inline B\n", "%hidden A\n", "%method strong1\n"};
    const std::string phrase = seed % 2 == 0 ? random_grammar(seed) : random_ebnf(seed).text();
    const std::string rules = std::string(methods[seed / 2 % methods.size()]) +
                              "%max_repair_moves 500\n%skip /[ \\n]/\n%trivia NOTE /#[^\\n]*/\n" +
                              "S -> x=T* | y=T* '.'\nT -> a=A ';' | '(' T* ')'\n" + phrase;
    const auto parser = parser_if_any(rules), inner = parser_if_any("%method glr\n" + phrase);
    if (!parser || !inner) continue;
    CAPTURE(rules);
    std::mt19937 engine(seed);
    std::string text;
    for (int line = 0; line != 12; ++line)
      text.append(line % 6 == 2 ? "(\n " : "")
          .append(likely_sentence(*inner, engine))
          .append(line % 6 == 4 ? ";)\n" : ";\n");
    check_edits(*parser, text, {seed, {"a", "b", "c", "d", ";", "(", ")", ".", " ", "\n", "#", "?"}}, 12);
    ++tried;
  }
  CHECK(tried > 10);
}

TEST_CASE("a document with modes, indentation and soft keywords equals a fresh parse") {
  const auto parser = parser_if_any(std::string("%max_repair_moves 2000\n").append(blocks_text.view())).value();
  for (std::uint32_t seed = 0; seed < seed_count(6); ++seed)
    check_edits(parser, copies_of(block_samples[seed % 2] + '\n', 3), {seed, block_pieces}, 20);
}

TEST_CASE("a document with terminators, lookahead and contextual lexing equals a fresh parse") {
  const std::string rules = R"(%max_repair_moves 2000
%token NAME /[a-z]+(?!!)/
%token CALL /[a-z]+!/
%token LABEL /^@[a-z]*/
%token STRING /"[^"]*"/
%trivia COMMENT /\/\/[^\r\n]*|\/\*(?s:.)*?\*\//
%skip /\s+/
%hidden statement
%left '/' '*'
file -> statement*
statement -> target=NAME '=' value=e ';' | 'if' e then=block ';' | LABEL
block -> '{' statement* '}'
e -> NAME | STRING | e '/' e | e '*' e | CALL '(' (e % ',')? ')'
)";
  const std::string text = copies_of(
      "a = b / c\r\nif x {\n  y = f!(\"é\",\n    z) // z\n@l\n  if q {\n    r = s\n  }\n}\n/* c */\n", 4);
  const std::array first = {"%terminator ';' NAME STRING ')' '}'\n", "%terminator ';'\n",
                            "%contextual_lexing\n%terminator ';'\n"};
  for (std::uint32_t seed = 0; seed < seed_count(6); ++seed)
    check_edits(
        parser_if_any(first[seed % first.size()] + rules).value(), text,
        {seed,
         {"{", "}", "(", ")", "\n", "\r", "/*", "*/", "//", "\"", "if ", "x", "!", "@", " ", "=", "\xC3"}},
        20);
}

TEST_CASE("errors far from an edit move with the text") {
  const auto parser = parser_if_any(R"(%max_repair_moves 2000
%token NAME /[a-z]+/
%skip /\s+/
file -> statement*
statement -> NAME '=' NAME ';' | NAME '{' statement* '}'
)")
                          .value();
  // A repair looks far ahead, so only a long text has errors that an edit leaves alone.
  const std::string lines = copies_of("  a = " + std::string(300, 'b') + ";\n", 30),
                    block = "f {\n" + lines + "}\n";
  const std::string text =
      block + "g {\n  x = = y;\n" + lines + "}\n" + block + block + "h {\n" + lines + block;
  for (std::uint32_t seed = 0; seed < seed_count(2); ++seed)
    check_edits(parser, text, {seed, {"{", "}", "\n", " ", "x", ";", "="}}, 20, false);
}

TEST_CASE("a document whose tokens depend on a context parses afresh") {
  struct typed : lrk::grammar<lrk::token<"NAME", "[a-z]+">, lrk::skip<" ">, lrk::rule<"s -> (NAME | TYPE)*">,
                              lrk::refine<"TYPE", "NAME", [](const std::string& type, std::string_view name) {
                                return name == type;
                              }>> {};
  std::string type = "a";
  lrk::document<typed> document(copies_of("a b b ", 1000), type);
  type = "b";
  CHECK(document.replace({0, 0}, " ").size() > 5000);
  CHECK(document.tree().root().children("TYPE").size() == 2000);
}
