// An error names its true cause, however the text comes to the lexer; and trivia keep their names.
#include <doctest/doctest.h>

#include <lrk/file.hpp>
#include <lrk/push.hpp>
#include <lrk/runtime.hpp>
#include <lrk/tree.hpp>

#include "stream/transcript.hpp"
#include "tree/tree_checks.hpp"

namespace {

using namespace lrk::testing;
using namespace std::literals;

constexpr lrk::fixed_string commented_text = R"g(
    %token N /[0-9]+/
    %skip /[ \n]+/
    %skip /\/\*(?s:.)*?\*\//
    %skip /\(\*(?s:.)*?\*\)/
    %skip /<!--(?s:.)*?-->/
    s -> ~N (('/' | '*' | '<') ('(' ~N ')' | ~N))*
)g";
struct commented : lrk::grammar<lrk::bnf<commented_text>> {};

// clang-format off
/// The string has no mode's tokens but its own, though its rule asks for others.
struct quoted : lrk::grammar<
    lrk::token<"NAME", "[a-z]+">, lrk::push_mode<"'\"'", "string">, lrk::push_mode<"'#'", "string">,
    lrk::mode<"string", lrk::token<"TEXT", "[a-z ]+">, lrk::pop_mode<"'\"'">>,
    lrk::rule<"s -> '\"' (~TEXT | '(' ~NAME ')' | 'if')* '\"' | '#' ~TEXT | '\"' '\"' '\"' '('">> {};
// clang-format on

lrk::runtime_parser parser_for(std::string_view grammar) { return *lrk::read_grammar(grammar)->parser(); }

template <class G>
void check_every_cut(std::string_view text) {
  const std::string whole = transcript(lrk::parse<G>(text));
  lrk::push_parser<G> parser;
  for (std::size_t cut = 0; cut <= text.size(); ++cut) {
    parser.feed(text.substr(0, cut));
    parser.feed(text.substr(cut));
    REQUIRE(transcript(parser.finish()) == whole);
  }
}

constexpr std::size_t to_line_end(std::string_view, std::string_view rest) { return rest.find('\n'); }

} // namespace

TEST_CASE("an ill-formed byte in a comment is the error, also where the opener begins with a token") {
  const lrk::runtime_parser loaded = parser_for(commented_text.view());
  const lrk::runtime_parser contextual = parser_for("%contextual_lexing\n"s + commented_text.text);
  for (const std::string_view comment : {"/* ?X */"sv, "(* a\nb ?*)"sv, "<!-- é ? -->"sv, "/* ?"sv})
    for (const std::string_view bad : {"\xE9"sv, "\x92"sv, "\xF0\x9F\x98"sv}) {
      std::string text = "1 " + std::string(comment) + " / 2";
      const std::size_t at = text.find('?');
      text.replace(at, 1, bad);
      CAPTURE(text);
      for (const lrk::error& problem :
           {lrk::parse<commented>(text).error(), loaded.right_parse(text).error(),
            contextual.right_parse(text).error(), loaded.concrete_tree(text).errors()[0]}) {
        CHECK(problem.kind() == lrk::error_kind::encoding);
        CHECK(problem.offset() == at);
      }
      CHECK(lrk::parse_tokens<commented>(lrk::tokenize<commented>(text))
                .error()
                .message()
                .starts_with("ill-formed"));
      check_every_cut<commented>(text);
    }
  CHECK(lrk::parse<commented>("1 / / \xE9").error().kind() == lrk::error_kind::syntax);
}

TEST_CASE("a parser calls a short text UTF-16 or UTF-32 exactly if decode_text does") {
  constexpr char bytes[] = {'\0', 'x', '\xFF', '\xFE'};
  std::vector<std::string> texts{""};
  for (std::size_t i = 0; texts[i].size() < 4; ++i)
    for (const char byte : bytes) texts.push_back(texts[i] + byte);
  for (const std::string& text : texts) {
    CAPTURE(text);
    const lrk::file_text decoded = lrk::decode_text(text);
    const std::string message(lrk::parse<commented>(text).error().message());
    CHECK(message.starts_with("the text is UTF-") == (!decoded || *decoded != text));
    CHECK(message.starts_with("the text is UTF-32") == decoded.error().starts_with("the text is UTF-32"));
    check_every_cut<commented>(text);
  }
}

TEST_CASE("a token that the mode lacks is not expected") {
  const auto headline = [](std::string_view text) {
    check_every_cut<quoted>(text);
    const std::string all = to_string(lrk::parse<quoted>(text).error(), text);
    return all.substr(0, all.find('\n'));
  };
  CHECK(headline("\"a(b)\"") ==
        "1:3: error: unexpected character `(`; the lexer's mode here has no '('; expected '\"' or TEXT");
  CHECK(headline("\"a!\"") == "1:3: error: unexpected character `!`; expected '\"' or TEXT");
  CHECK(headline("\"\"\"if") == "1:4: error: unexpected TEXT `if`; the lexer's mode here has no '('");
  CHECK(headline("#a!") == "1:3: error: unexpected character `!`");
  CHECK(headline("#a") == "1:1: error: the input ends inside the mode that was opened by this token `#`");
  CHECK(lrk::parse_tokens<quoted>(lrk::tokenize<quoted>("#a")).error().expected().empty());
}

TEST_CASE("trivia keep their names, whatever their ends depend on") {
  // clang-format off
  struct noted : lrk::grammar<
      lrk::token<"ID", "[a-z]+">, lrk::skip<" +">, lrk::trivia<"HASH", R"(#[^\n]*(?=\n))">,
      lrk::trivia<"DASH", "--">, lrk::finish<"DASH", to_line_end>,
      lrk::trivia<"CALL", "!", [](int& heard, std::string_view) { ++heard; }>,
      lrk::rule<R"(file -> (ID* '\n')*)">> {};
  // clang-format on
  const std::string_view text = "a # one\n! b -- two\n";
  const std::string wanted = R"(file(ID:a HASH:# one '\n' CALL:! ID:b DASH:-- two '\n'))";
  int heard = 0;
  CHECK(sketch(lrk::concrete_tree<noted>(text, heard).root()) == wanted);
  CHECK(heard == 0);
  CHECK(sketch(lrk::concrete_tree<noted>(lrk::tokenize<noted>(text), text).root()) == wanted);

  // These tokens disagree with the lexer, for which the comment runs on.
  const std::vector<lrk::lexeme<>> own{{lrk::kind<noted, "ID">, "b", {4, 5}},
                                       {lrk::kind<noted, R"('\n')">, "\n", {8, 9}}};
  const auto tree = lrk::concrete_tree<noted>(own, "#a! b ! \n");
  CHECK(fault_in(tree, "#a! b ! \n") == "");
  CHECK(sketch(tree.root()).ends_with(R"(ID:b CALL:! '\n'))"));
}

TEST_CASE("a contextual lexer's trivia keep their names where a token matches the same") {
  const auto tree =
      parser_for("%contextual_lexing\n%token RAW /#[a-z]+/\n%trivia NOTE /#[a-z]+/\ns -> '=' RAW '.'")
          .concrete_tree("#a=#b.#c");
  CHECK(sketch(tree.root()) == "s(NOTE:#a '=' RAW:#b '.' NOTE:#c)");
}

TEST_CASE("whatever a run-time parser gives keeps the names in its errors") {
  const auto dying = [] { return parser_for("%method glr\nlist -> 'a' ';' | list 'a' ';'"); };
  const std::string wanted = "1:2: error: unexpected 'a'; expected ';'\n";
  const lrk::result<std::vector<int>> rules = dying().right_parse("aa");
  const lrk::result<lrk::syntax_forest> forest = dying().parse_forest("aa");
  const lrk::parse_trace steps = dying().trace("aa");
  std::optional<lrk::result<lrk::syntax_tree>> tree = dying().parse_tree("aa");
  const lrk::result<lrk::syntax_tree> copy = *tree;
  tree.reset();
  const lrk::concrete_syntax_tree concrete = parser_for("list -> 'a' ';'").concrete_tree("aa;");
  const lrk::runtime_parser other =
      parser_for("%method glr\nlist -> 'x' ',' | list 'x' ','"); // It reuses memory.
  for (const lrk::error& problem : {rules.error(), forest.error(), steps.error(), copy.error()})
    CHECK(to_string(problem) == wanted);
  CHECK(to_string(concrete.errors()[0]) == "1:2: error: unexpected 'a'; delete 'a'\n");
  CHECK(other.accepts("x,"));
}

TEST_CASE("a repair does not advise a token that the mode lacks") {
  const auto parser = *lrk::read_grammar("s -> '[' N '=' N ']'\n%push_mode '[' inside\n"
                                         "%mode inside\n%token N /[a-z]/\n%pop_mode ']'")
                           ->parser();
  const auto tree = parser.concrete_tree("[a=b]");
  CHECK(sketch(tree.root()) == "s('[' N:a ?'=' error:= N:b ']')");
  CHECK(to_string(tree.errors().at(0)) ==
        "1:3: error: unexpected character; the lexer's mode here has no '='\n");
}

TEST_CASE("text whose finishing function finds no end stays no token, also where tokens are refined") {
  // clang-format off
  using raw = lrk::grammar<lrk::token<"NAME", "[a-z]">, lrk::token<"RAW", "<">,
      lrk::finish<"RAW", [](std::string_view, std::string_view) { return lrk::unclosed; }>,
      lrk::refine<"TYPE", "NAME", [](std::string_view name) { return name == "t"; }>,
      lrk::rule<"s -> ~(first (NAME | TYPE | RAW))">, lrk::rule<"first -> '#' | '#' '!'">>;
  // clang-format on
  CHECK(lrk::parse<raw>("#<ab").error().kind() == lrk::error_kind::lexical);
  CHECK(lrk::parse<raw>("#<a\xFF").error().kind() == lrk::error_kind::encoding);
}
