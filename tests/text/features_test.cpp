// What each of the lexer's declarations means to a user.
#include <doctest/doctest.h>

#include <lrk/push.hpp>
#include <lrk/tokens.hpp>
#include <set>

#include "grammars.hpp"
#include "stream/transcript.hpp"

namespace {

using namespace lrk::testing;

template <class G = blocks>
std::string first_error(std::string_view text) {
  const auto parsed = lrk::parse<G>(text);
  return parsed ? "none" : lrk::to_string(parsed.error());
}

std::string kinds_in(std::string_view text) {
  std::string all;
  for (const auto& [kind, value, where, start] : lrk::tokenize<blocks>(text))
    all.append(kind == lrk::no_token ? "?" : lrk::kind_name<blocks>(kind)).append(value.empty() ? "~ " : " ");
  return all;
}

static_assert(lrk::accepts<blocks>("when when:\n  f(\"${ é }\"\n1..2) /* /* */ */\nif x"));
static_assert(lrk::parse<blocks>("when a:\n  b\n c").error().line() == 3);

struct scope {
  std::set<std::string, std::less<>> types;
  std::string log, terminator;
};

// clang-format off
struct declarations : lrk::grammar<
    lrk::skip<" +">, lrk::token<"NAME", "[A-Za-z]+", [](std::string_view text) { return std::string(text); }>,
    lrk::trivia<"NOTE", "#[0-9]*", [](scope& s, std::string_view text) { s.log += text; }>,
    lrk::refine<"TYPE", "NAME", [](const scope& s, std::string_view name) { return s.types.contains(name); }>,
    lrk::method<lrk::lalr<2>>,
    lrk::rule<"file -> statement*">,
    lrk::rule<"statement -> 'type' NAME '!'?", [](scope& s, const std::string& name, bool) { s.types.insert(name); }>,
    lrk::rule<"statement -> TYPE '*' NAME ';'", [](scope& s, const std::string& type, const std::string&) { s.log += type; }>,
    lrk::rule<"statement -> left '*' NAME ';' | right '*' '*' ';'", [](scope& s, auto&&...) { s.log += '*'; }>,
    lrk::rule<"left -> NAME">, lrk::rule<"right -> NAME">> {};

constexpr std::size_t rest_of_document(const scope& s, std::string_view, std::string_view rest) {
  const std::size_t end = rest.find(s.terminator);
  return end == std::string_view::npos ? lrk::unclosed : end + s.terminator.size();
}
struct documents : lrk::grammar<
    lrk::token<"OPENER", "<<[A-Z]+", [](scope& s, std::string_view text) { s.terminator = text.substr(2); }>,
    lrk::token<"BODY", "\n">, lrk::finish<"BODY", rest_of_document>,
    lrk::rule<"all -> (OPENER ';'? BODY)+", [](scope& s, const auto& all) { for (const auto& [flag, body] : all) s.log += body; }>> {};

struct sums : lrk::grammar<
    lrk::token<"N", "[0-9]+", lrk::as<int>>, lrk::token<"CALL", R"(f(?=\())">, lrk::skip<" +">,
    lrk::rule<"sum -> N | sum ~CALL">,
    lrk::rule<"sum -> sum '+' N", [](int& runs, int a, int b) -> lrk::outcome<int> {
      if (b == 0) return lrk::fail("zero");
      ++runs;
      return a + b;
    }>> {};
// clang-format on

template <class G>
void check_log(const std::string& text, const std::string& wanted) {
  scope whole;
  CHECK(lrk::parse<G>(text, whole).has_value());
  CHECK(whole.log == wanted);
  for (std::size_t cut = 0; cut <= text.size(); ++cut) {
    scope pushed;
    lrk::push_parser<G, scope> parser(pushed);
    parser.feed(text.substr(0, cut));
    static_cast<void>(parser.status());
    parser.feed(text.substr(cut));
    CHECK(parser.finish().has_value());
    CHECK(pushed.log == wanted);
  }
}

} // namespace

TEST_CASE("indentation makes its tokens as Python's tokenizer does") {
  CHECK(kinds_in("a\n  b\n\n # c\n    (\nd)\ne") ==
        "NAME NEWLINE INDENT~ NAME NEWLINE INDENT~ '(' NAME ')' NEWLINE DEDENT~ DEDENT~ NAME NEWLINE~ ");
  CHECK(kinds_in(" a\r\n \f b\r") == "INDENT~ NAME NEWLINE NAME NEWLINE DEDENT~ ");
  CHECK(kinds_in("\n  \n# only\n").empty());
  CHECK(kinds_in("a\n    b\n  c\n  d") ==
        "NAME NEWLINE INDENT~ NAME NEWLINE ?~ NAME NEWLINE NAME NEWLINE~ DEDENT~ ");
}

TEST_CASE("a block ends with its last line") {
  const auto tree = lrk::parse_tree<blocks>("when a:\n  b\n\n# note\nc");
  int found = 0;
  for (const lrk::tree_node node : tree->nodes()) {
    found += node.symbol() == "statement" && node.text() == "when a:\n  b\n" ? 1 : 0;
    for (const lrk::tree_node child : node.children()) CHECK(child.span().end <= node.span().end);
  }
  CHECK(found == 1);
}

TEST_CASE("faults of indentation and of modes are located, and say what they are") {
  CHECK(first_error("when a:\n    b\n  c").starts_with("3:3: error: the indentation of this line matches no"));
  CHECK(first_error("when a:\n\tb\n        c").starts_with("3:9: error: the indentation mixes tabs"));
  CHECK(first_error("when a:\n  when b:\n\tc").starts_with("3:2: error: the indentation mixes tabs"));
  CHECK(first_error("a\n\"b ${ \"c\"\n").starts_with("2:4: error: the input ends inside the mode"));
  CHECK(first_error("a /* /* */").starts_with("1:3: error: the input ends inside the mode"));
  using closers = lrk::grammar<lrk::pop_mode<"'}'">, lrk::rule<"s -> 'a' '}'">>;
  CHECK(first_error<closers>("a}").starts_with("1:2: error: no mode has been pushed"));
}

TEST_CASE("a stream remembers where a mode was opened") {
  lrk::push_parser<lrk::grammar<blocks, lrk::type<"block", void>>> parser;
  parser.feed("a\nf(\"");
  for (int i = 0; i < 1000; ++i) parser.feed("${x}\n");
  CHECK(parser.status() == lrk::push_status::need_more);
  CHECK(lrk::to_string(parser.finish().error()).starts_with("2:3: error: the input ends inside"));
  parser.feed("when a:\n  b");
  CHECK(parser.status() == lrk::push_status::done);
  CHECK(joined_names(parser.expected()) == "NEWLINE '(' ");
}

TEST_CASE("modes and indentation obey the limit on depth") {
  using shallow =
      lrk::grammar<lrk::fixed_stack<4>, lrk::indentation<"NL", "IN", "OUT">, lrk::push_mode<"'<'", "main">,
                   lrk::pop_mode<"'>'">, lrk::rule<"s -> ('<' | '>' | NL | IN | OUT)*">>;
  CHECK(lrk::accepts<shallow>("<<<<>>>>\n <\n  >\n   <\n    >"));
  CHECK(lrk::parse<shallow>("<<<<<>>>>>").error().kind() == lrk::error_kind::too_deep);
  CHECK(first_error<shallow>(" <\n  >\n   <\n    >\n     <>")
            .starts_with("5:6: error: the text is nested too deeply"));
}

TEST_CASE("refine sees the actions that ran while its token waited, and trivia is heard once") {
  check_log<declarations>("T * x; #1 type T T * x;#2 U * * ; type U! U * y;", "*#1T#2*U");
}

TEST_CASE("contextual lexing offers a name where only its refinement can come") {
  using typed = lrk::grammar<lrk::contextual_lexing, lrk::token<"NAME", "[a-z]+">, lrk::skip<" ">,
                             lrk::refine<"TYPE", "NAME", [](std::string_view name) { return name == "new"; }>,
                             lrk::rule<"s -> 'new' TYPE">>;
  CHECK(lrk::accepts<typed>("new new"));
  CHECK_FALSE(lrk::accepts<typed>("new old"));
}

TEST_CASE("a here-document ends at the word that began it") {
  check_log<documents>("<<AB;\nxA\nAB<<C\nAB C", "\nxA\nAB\nAB C");
}

TEST_CASE("parse_prefix runs the actions of the longest sentence alone") {
  int runs = 0;
  const auto parsed = lrk::parse_prefix<sums>("1 + 2 + 3 + + 4", runs);
  CHECK((*parsed == 6 && parsed.length() == 9 && runs == 2));
  CHECK(lrk::parse_prefix<sums>("1 f(", runs).length() == 3);
  CHECK(lrk::parse_prefix<sums>(std::string("7  "), runs).length() == 1);
  CHECK(lrk::to_string(lrk::parse_prefix<sums>(" + 1", runs).error()) ==
        "1:2: error: unexpected '+'; expected N\n");
  CHECK(lrk::parse_prefix<sums>("1 + 0 + 2", runs).error().message() == "zero");
  using shallow = lrk::grammar<lrk::max_depth<4>, lrk::rule<"s -> 'a' s?">>;
  CHECK(lrk::parse_prefix<shallow>("aaaaaa").error().kind() == lrk::error_kind::too_deep);
  static_assert(lrk::parse_prefix<blocks>("a\nwhen b:\n  c\nwhen").length() == 14);
}

TEST_CASE("a bad token keeps its cause on the way to the parser") {
  for (const char* const text : {"a ?", "a\n\"b", "when a:\n    b\n  c", "\"\xE9\"", "\xFF\xFE"}) {
    std::vector<lrk::lexeme<>> tokens;
    for (const lrk::lexeme<>& token : lrk::tokenize<blocks>(text)) tokens.push_back(token);
    const lrk::error direct = lrk::parse<blocks>(text).error(),
                     indirect = lrk::parse_tokens<blocks>(tokens).error();
    CHECK(indirect.message() == direct.message());
    CHECK(indirect.line() == direct.line());
  }
  const lrk::lexeme<> own[] = {{lrk::no_token, "0x", {0, 2}, {1, 1}, "a number needs digits"}};
  CHECK(lrk::parse_tokens<blocks>(own).error().message() == "a number needs digits");
}
