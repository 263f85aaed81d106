// Actions that need no lambda, and text for parameters that own it.
#include <doctest/doctest.h>

#include <boost/hana/define_struct.hpp>
#include <lrk/push.hpp>
#include <memory>
#include <nlohmann/json.hpp>
#include <random>
#include <sstream>

namespace {

using namespace lrk;
using strings = std::vector<std::string>;

struct call {
  BOOST_HANA_DEFINE_STRUCT(call, (std::string, name), (strings, arguments), (bool, is_quiet),
                           (std::optional<std::string>, note), (std::unique_ptr<call>, next));
};
struct point {
  BOOST_HANA_DEFINE_STRUCT(point, (int, x), (int, y));
};

// clang-format off
using words = grammar<token<"NAME", "[a-z]+">, token<"N", "[0-9]+", as<int>>, skip<" +">>;
struct calls : grammar<words,
    rule<"chain -> is_quiet='!'? name=NAME '(' (arguments=NAME % ',')? ')' ('#' note=NAME)? ~N?"
         " | 'then' next=chain name=NAME | 'nothing'", make<std::unique_ptr<call>>>> {};
struct points : grammar<words, rule<"p -> '(' N ',' N ')'", make<point>>, rule<"p -> swapped<N>">,
    rule<"swapped<X> -> y=X x=X?", make<point>>> {};
// clang-format on
static_assert(parse<points>("1")->x == 0);
static_assert(parse<points>("(1, 2)")->x == 1 && parse<points>("1 2")->x == 2 && parse<points>("1 2")->y == 1);

struct notebook {
  std::string log;
  std::string_view kept;

  void note(std::string_view text) & { log.append(text); }
  int measure(const std::string& text) const noexcept { return static_cast<int>(text.size()); }
  bool is_known(std::string_view name) const { return log.find(name) != std::string::npos; }
  std::size_t close(std::string_view, std::string_view rest) const { return rest.find('>') + 1; }
  int list(locations at, std::string first, std::string_view second, const strings& others) {
    log = std::move(first);
    log += std::to_string(at[1].begin) + others.back();
    kept = second;
    return 0;
  }
};
struct larger_notebook : notebook {};

// clang-format off
struct notes : grammar<words, trivia<"NOTE", "#[a-z]+", &notebook::note>, refine<"KNOWN", "NAME", &notebook::is_known>,
    token<"TAG", "<", &notebook::measure>, finish<"TAG", &notebook::close>, token<"YES", "!", always<1>>,
    rule<"s -> TAG | YES">, rule<"s -> KNOWN", always<7>>, rule<"s -> NAME NAME NAME+", &notebook::list>,
    rule<"s -> ':' NAME NAME", [](auto& book, const std::string& first, std::string_view second) {
      book.log = first;
      book.kept = second;
      return 0;
    }>> {};
using quoted = grammar<token<"S", R"("([^"\\]|\\(?s:.))*"|'[^']*'|`[^`]*`|x)", unquoted>, skip<R"(\s+)">, rule<"s -> S">>;
// clang-format on

} // namespace

TEST_CASE("make fills a Hana struct by labels") {
  const std::unique_ptr<call> made = parse<calls>("then !f(a, b) #note 1 g").value();
  CHECK((made->name == "g" && made->arguments.empty() && !made->is_quiet && !made->note));
  CHECK((made->next->name == "f" && made->next->arguments == strings{"a", "b"} && made->next->is_quiet));
  CHECK(made->next->note == "note");
  CHECK(parse<calls>("nothing").value()->name.empty());

  push_parser<calls> pushed;
  pushed.feed("lo");
  pushed.feed("ng()");
  CHECK(pushed.finish().value()->name == "long");
}

TEST_CASE("members of the context serve as actions and as the lexer's functions") {
  larger_notebook book;
  CHECK(parse<notes>("<abc>", book).value() == 5);
  CHECK(parse<notes>("!", book).value() == 1);
  CHECK(parse<notes>("#word word", book).value() == 7);
}

TEST_CASE("only a parameter that needs a string is given one") {
  notebook book;
  const std::string_view text = "a b c e";
  REQUIRE(parse<notes>(text, book));
  CHECK((book.log == "a2e" && book.kept.data() == text.data() + 2));
  const std::string_view other = ": x y";
  REQUIRE(parse<notes>(other, book));
  CHECK((book.log == "x" && book.kept.data() == other.data() + 4));
}

TEST_CASE("unquoted reads what a JSON library writes") {
  std::mt19937 engine(5);
  const char* const pieces[] = {"a",  "\"",   "\\",   "/", "\n", "\t", "\b", "\f",
                                "\r", "\x01", "\x7F", "é", "€",  "😀", "u",  "0"};
  for (int round = 0; round < 300; ++round) {
    std::string text;
    for (auto left = engine() % 8; left != 0; --left) text += pieces[engine() % std::size(pieces)];
    CHECK(parse<quoted>(nlohmann::json(text).dump(-1, ' ', round % 2 == 0)).value() == text);
  }
}

TEST_CASE("unquoted reads the escapes of C") {
  CHECK(parse<quoted>(R"("\a\v\?\'\101\7\08\x41\xfg\U0001F600\u00e9")").value() ==
        std::string("\a\v\?\'\101\7\08\x41\xfg\U0001F600\u00e9", 17));
  CHECK(parse<quoted>("\"one \\\r\nline\"").value() == "one line");
  CHECK(parse<quoted>("''").value().empty());
}

TEST_CASE("a bad escape is an error at that escape, however the text comes") {
  const std::pair<std::string_view, std::string_view> faults[] = {{R"("ab\qc")", R"(\q)"},
                                                                  {R"("\é")", R"(\é)"},
                                                                  {R"("a\x")", R"(\x)"},
                                                                  {R"("\400")", R"(\400)"},
                                                                  {R"("\u12z")", R"(\u12)"},
                                                                  {R"("\ud83d\u0041")", R"(\ud83d)"},
                                                                  {R"("\ude00")", R"(\ude00)"},
                                                                  {R"('a\')", R"(\)"},
                                                                  {R"("\U00110000")", R"(\U00110000)"},
                                                                  {"x", "x"}};
  for (const auto& [string, escape] : faults) {
    const std::string text = "\n " + std::string(string);
    const error problem = parse<quoted>(text).error();
    CHECK(text.substr(problem.offset(), problem.where().size()) == escape);
    CHECK(
        (problem.kind() == error_kind::lexical && problem.line() == 2 && problem.column() == problem.offset()));
    push_parser<quoted> pushed;
    for (const char c : text) pushed.feed(std::string_view(&c, 1));
    CHECK(to_string(pushed.finish().error()) == to_string(problem));
  }
}

TEST_CASE("an error is written as one line") {
  std::ostringstream out;
  out << parse<points>("(1 2)").error() << '.';
  CHECK(out.str() == "1:4: error: unexpected N; expected ','.");
}
