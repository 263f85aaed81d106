// Terminators, `^`, `may_end` and lone phrases.
#include "tree/tree_checks.hpp"
#include "tuned/agreement.hpp"

#include <lrk/report.hpp>
#include <lrk/runtime.hpp>
#include <regex>

namespace {

using namespace lrk::testing;

// clang-format off
inline constexpr lrk::fixed_string statements_text = R"lrk(
%token NAME /[a-z]+/
%token HEAD /^#[a-z]*/
%skip /[ \t\r\n]+/
%skip /\/\/[^\r\n]*|\/\*(?s:.)*?\*\//
%left '+'
%precedence '('
%soft 'do'
%push_mode '<' text
%entry e
file -> (statement? ';' | HEAD)*
statement -> e | 'return' e? | 'do' '{' file '}'
e -> NAME | e '+' e | e '(' e? ')' | '<' TEXT? '>'?
%mode text
  %may_end
  %token TEXT /[^>]+/
  %pop_mode '>'
)lrk";
using statements = lrk::grammar<lrk::bnf<statements_text>>;
using after = lrk::grammar<statements, lrk::terminator<"';'", "NAME", "')'", "'}'", "'>'", "TEXT", "'return'">>;
using on_need = lrk::grammar<statements, lrk::terminator<"';'">, lrk::terminator<"';'", "'return'">>;
// Few states and no keyword, so each state has code; and a skip of single blanks.
using numbers = lrk::grammar<lrk::token<"N", "[0-9]+">, lrk::skip<R"(\s)">, lrk::terminator<"END", "N">,
                             lrk::rule<"all -> (N % ',' END | error END)*">>;
// clang-format on

const std::string rules(statements_text.view());
const std::string after_line = "%terminator ';' NAME ')' '}' '>' TEXT 'return'\n";

const std::vector<std::string> samples = {
    "\xEF\xBB\xBF#top\na +\n  b(c) // note\r\n\n#h do { return\rx /* one\ntwo */ y; }\n<text\n> + do\n<open",
    "a\n  (b)  \n\t+ c /* */ (\n)\nreturn  "};
const std::vector<std::string> pieces = {"\n", "\n", "\r", " ",  ";", "a", "+",  "(",      ")", "}",
                                         "#",  "//", "/*", "*/", "<", ">", "do", "return", "@"};

/// A text of tokens, each with the gap before it.
struct spaced_token {
  std::string gap, text;
  bool begins_line() const { return gap.find_first_of("\r\n") != std::string::npos; }
};
std::vector<spaced_token> random_tokens(std::mt19937& engine) {
  const char* const gaps[] = {" ", " ", "\n", "\r\n ", " // c\n", " /* */ ", " /*\r*/ "};
  const char* const tokens[] = {"a", "a", "a", "a", "+", "(", ")", "()", ";", "return"};
  std::vector<spaced_token> all;
  for (auto left = engine() % 6; left != 0; --left)
    all.push_back({gaps[engine() % std::size(gaps)], tokens[engine() % std::size(tokens)]});
  all.push_back({gaps[engine() % std::size(gaps)], ""});
  return all;
}

/// Whether `automatic` parses the tokens as `plain` does with a semicolon wherever `wants(written, index)`.
template <class Wants>
void check_against_written(const lrk::runtime_parser& automatic, const lrk::runtime_parser& plain,
                           const Wants& wants) {
  std::mt19937 engine(11);
  int accepted = 0;
  for (int round = 0; round < 1500; ++round) {
    const std::vector<spaced_token> tokens = random_tokens(engine);
    std::string text, written;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
      if (wants(written, tokens, i)) written += ';';
      written += ' ' + tokens[i].text;
      text += tokens[i].gap + tokens[i].text;
    }
    const auto got = automatic.right_parse(text), right = plain.right_parse(written);
    REQUIRE_MESSAGE(got.has_value() == right.has_value(), text, " against ", written);
    if (got) REQUIRE_MESSAGE(*got == *right, text, " against ", written);
    accepted += got ? 1 : 0;
  }
  CHECK(accepted > 300);
}

lrk::runtime_parser parser_of(const std::string& text) { return lrk::read_grammar(text)->parser().value(); }

static_assert(lrk::accepts<after>("a +\n b\n#c\nreturn <d") && !lrk::accepts<after>("a\n+ b"));
static_assert(lrk::accepts<on_need>("a\n+ b\nc") && !lrk::accepts<on_need>("a #c"));
static_assert(lrk::accepts<lrk::from<after, "e">>("a + b\n\n") &&
              !lrk::accepts<lrk::from<after, "e">>("a\n+ b"));

} // namespace

TEST_CASE("a terminator follows the listed tokens at the end of a line") {
  const auto wants = [](const std::string&, const std::vector<spaced_token>& tokens, std::size_t i) {
    return i != 0 && (tokens[i].begins_line() || tokens[i].text.empty()) &&
           std::string_view("a)n").find(tokens[i - 1].text.back()) != std::string_view::npos;
  };
  check_against_written(parser_of(after_line + rules), parser_of(rules), wants);
  check_against_written(parser_of("%method glr\n" + after_line + rules), parser_of(rules), wants);
  check_against_written(parser_of("%method lalr2\n" + after_line + rules), parser_of(rules), wants);
}

TEST_CASE("a lone terminator stands where the parser needs it") {
  const lrk::runtime_parser plain = parser_of(rules);
  const auto goes_on = [&](const std::string& text) {
    const auto parsed = plain.right_parse(text);
    return parsed || parsed.error().offset() == text.size();
  };
  const auto wants = [&](const std::string& written, const std::vector<spaced_token>& tokens, std::size_t i) {
    const std::string first = tokens[i].text == "()" ? "(" : tokens[i].text;
    const bool fits = first.empty() ? plain.accepts(written) : goes_on(written + ' ' + first);
    return (i == 0 || tokens[i].begins_line() || first.empty()) && !fits && goes_on(written + ';');
  };
  for (const char* const method : {"lalr1", "glr", "lalr2"})
    check_against_written(parser_of(std::string("%terminator ';'\n%method ") + method + '\n' + rules), plain,
                          wants);
}

TEST_CASE("a terminator is decided on every stack of a GLR parse") {
  const auto parser = parser_of("%method glr\n%terminator ';'\n%skip /\\s+/\n"
                                "s -> (a 'x' ';' | b 'x' 'y' ';' | 'z' ';')*  a -> 'w'  b -> 'w'");
  CHECK(parser.accepts("w x\ny\nw x\nz"));
  CHECK_FALSE(parser.accepts("w\nz"));
}

TEST_CASE("an automatic terminator changes the mode as a written one does") {
  const auto parser =
      parser_of("%terminator ';' WORD\n%skip /\\s+/\n%push_mode '#' line\ns -> ('#' WORD+ ';' | 'a')*\n"
                "%mode line\n%token WORD /[a-z]+/\n%skip /\\s+/\n%pop_mode ';'");
  CHECK(parser.accepts("# a b\na # c; a # d"));
  CHECK(parser.right_parse("a #").error().offset() == 2);
}

TEST_CASE("back ends agree on terminators, anchors and an end inside a mode") {
  int accepted = 0;
  for (const std::string& text : mutations(samples, pieces, 300)) {
    accepted += is_acceptance(agreed_outcome<after, tuning::ahead, tuning::lazy>(text)) ? 1 : 0;
    accepted += is_acceptance(agreed_outcome<on_need, tuning::lazy, tuning::lazy>(text)) ? 1 : 0;
  }
  CHECK(accepted > 100);
  for (const std::string& text : mutations({"1,\n2 \n\n3\r\n4 "}, {"\n", " ", ",", "5", "@"}, 200))
    agreed_outcome<numbers, tuning::by_state, tuning::by_state>(text);
}

TEST_CASE("they agree on repairs there, and every text has a tree") {
  const lrk::runtime_parser parsers[] = {parser_of(after_line + rules), parser_of("%terminator ';'\n" + rules),
                                         parser_of("%method lalr2\n" + after_line + rules),
                                         parser_of(after_line + rules).from("e").value()};
  for (const std::string& text : mutations(samples, pieces, 50)) {
    agreed_outcome<lrk::grammar<after, lrk::repair>, tuning::ahead, tuning::lazy>(text);
    for (const lrk::runtime_parser& parser : parsers) {
      const lrk::concrete_syntax_tree tree = parser.concrete_tree(text);
      REQUIRE_MESSAGE(fault_in(tree, text) == "", text);
      REQUIRE_MESSAGE(tree.errors().empty() == parser.accepts(text), text);
      REQUIRE_MESSAGE(!tree.root().is_error(), text);
    }
  }
}

TEST_CASE("a repair knows that an edit can bring a terminator or take it away") {
  const lrk::runtime_parser parser = parser_of(after_line + rules);
  const auto said = [&](std::string_view text) {
    std::string all;
    const lrk::concrete_syntax_tree tree = parser.concrete_tree(text);
    for (const lrk::error& problem : tree.errors()) all += lrk::to_string(problem);
    return all;
  };
  CHECK(said("f(a\nb\nc") == "1:4: error: unexpected ';'; it stands for the end of the line; insert ')'\n");
  CHECK(said("a @\nb\nc") == "1:3: error: unexpected character; delete it\n");
  CHECK(said("do { a +\n}\nb").starts_with("2:1: error: unexpected '}'; insert NAME"));
}

TEST_CASE("a text with those that is cut at any offset gives the result of the whole") {
  for (const std::string& text : mutations(samples, pieces, 6)) {
    check_every_cut<lrk::grammar<after, lrk::type<"file", void>>>(text);
    check_every_cut<lrk::grammar<on_need, lrk::type<"file", void>>>(text);
  }
  for (const std::string& text : mutations({"a + b(c) // d\n\n"}, pieces, 30))
    check_every_cut<lrk::from<lrk::grammar<after, lrk::type<"file", void>>, "e">>(text);
}

TEST_CASE("text that is no token does not lose the line before it") {
  CHECK(lrk::parse_prefix<lrk::grammar<on_need, lrk::type<"file", void>>>("a\nb\n%>").length() == 3);
}

TEST_CASE("an entry takes a lone phrase") {
  CHECK(lrk::concrete_tree<lrk::from<after, "e">>("a + b\n").errors().empty());
  const std::string blocks = "%indentation NEWLINE INDENT DEDENT\n%skip / +|#[a-z]*/\n%token N /[0-9]/\n"
                             "file -> line*  line -> e NEWLINE  e -> N % '+'\n";
  const std::string lines = "%terminator END N\n%skip /\\s+|#[a-z]*/\n%token N /[0-9]/\n"
                            "file -> line*  line -> e END  e -> N % '+'\n";
  for (const std::string& text : {blocks, lines, blocks + "%entry e line", lines + "%entry e line"}) {
    const lrk::runtime_parser phrase = parser_of(text).from("e").value(),
                              line = parser_of(text).from("line").value();
    for (const char* const sound : {"1+2", "1+2\n", "1+2 #a\r\n\n  #b\n"})
      CHECK((phrase.accepts(sound) && line.accepts(sound)));
    for (const char* const wrong : {"1\n+2", "1\n\n  2", "1+"}) CHECK_FALSE(phrase.accepts(wrong));
  }
}

TEST_CASE("an anchor matches where that of a regular expression library does") {
  std::mt19937 engine(3);
  for (const char* const pattern : {"^a+b?", "^(a|b)*c|ba", "^a?b?c", "^a+?b|^c", "^[^c]c"}) {
    const auto parser = parser_of(std::string("%token T /") + pattern + "/\n%skip /(?s)./\ns -> T*");
    const std::regex expected(pattern, std::regex::ECMAScript | std::regex::multiline);
    for (int round = 0; round < 60; ++round) {
      std::string text;
      for (auto left = engine() % 12; left != 0; --left) text += "aabbc\n"[engine() % 6];
      std::vector<std::size_t> right, got;
      for (std::sregex_iterator found(text.begin(), text.end(), expected), end; found != end; ++found)
        right.push_back(static_cast<std::size_t>(found->position()));
      const lrk::syntax_tree tree = parser.parse_tree(text).value();
      for (const auto& node : tree.nodes())
        if (node.symbol() == "T") got.push_back(node.span().begin);
      REQUIRE_MESSAGE(got == right, pattern, " on ", text);
    }
  }
  const auto parser = parser_of("%token T /^[a\\n]/\n%skip /\\r/\ns -> T*");
  CHECK(parser.accepts("\xEF\xBB\xBF"
                       "a\ra"));
  CHECK_FALSE(parser.accepts("a\r\n"));
}

TEST_CASE("mistakes in terminators name their token") {
  const std::pair<std::string, std::string> mistakes[] = {
      {"%terminator SEMI", "SEMI is to be the terminator, but is no token of any rule"},
      {"%terminator ';' NAEM", "NAEM is neither a token nor a literal of any rule"},
      {"%terminator ';' ';'", "';' cannot be followed by the terminator, since it is that"},
      {"%terminator ';'\n%terminator '+'", "'+' is a second terminator; a grammar has one"},
      {"%terminator ';'\n%indentation A B C",
       "';' is a terminator, but indentation already makes a token of each line end"}};
  for (const auto& [line, message] : mistakes)
    CHECK(lrk::read_grammar(std::string(line).append("\n").append(rules)).error().message() == message);
}

TEST_CASE("samples have their line ends") {
  const auto grammar =
      lrk::read_grammar("%terminator END N\n%token N /[0-9]/\n%token H /^#/\n%skip /\\s/\ns -> (H N END)+");
  for (const std::string& text : lrk::sample(grammar->tables().value(), {.count = 10}))
    CHECK(grammar->parser()->accepts(text));
}
