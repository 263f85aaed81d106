// One damaged token in 100 KB costs no statement that is far from it.
#include <doctest/doctest.h>

#include <lrk/runtime.hpp>
#include <random>

#include "support/seed_count.hpp"

namespace {

using namespace lrk::testing;

constexpr std::string_view statements = R"(
    %token ID /[a-z]+/
    %skip /[ \n]+/
    file -> statement*
    statement -> ID '=' value ';' | 'if' value '{' statement* '}'
    value -> term % '+'
    term -> ID | '(' value ')' | string
)";
constexpr std::string_view whole_strings = R"(
    %token STRING /"[^"\n]*"/
    string -> STRING
)";
/// A string may hold line ends, so one quote too many could take all the rest.
constexpr std::string_view string_mode = R"(
    string -> '"' TEXT* '"'
    %push_mode '"' string
    %mode string
    %token TEXT /[^"]+/
    %pop_mode '"'
)";
/// The same, where that would be many tokens and not one.
constexpr std::string_view string_mode_by_character = R"(
    string -> '"' TEXT* '"'
    %push_mode '"' string
    %mode string
    %token TEXT /[^"]/
    %pop_mode '"'
)";

using line = std::vector<std::string>;

/// Each is one statement. With `strings`, some have one.
std::vector<line> random_lines(std::mt19937& engine, bool strings) {
  const auto name = [&] { return std::string(8 + engine() % 24, static_cast<char>('a' + engine() % 8)); };
  std::vector<line> lines;
  for (std::size_t size = 0; size < 100'000;) {
    line next{name(), "=", strings && engine() % 8 == 0 ? '"' + name() + '"' : name(), ";"};
    if (engine() % 3 == 0) next.insert(next.end() - 1, {"+", "(", name(), "+", name(), ")"});
    if (engine() % 4 == 0) {
      next.insert(next.begin(), {"if", name(), "{"});
      next.emplace_back("}");
    }
    for (const std::string& token : lines.emplace_back(next)) size += token.size() + 1;
  }
  return lines;
}

void damage(line& tokens, std::mt19937& engine) {
  static const std::string pieces[] = {"=", ";", "+", "(", ")", "{", "}", "if", "x", "\"", "$"};
  const auto at = tokens.begin() + static_cast<std::ptrdiff_t>(engine() % tokens.size());
  const std::string& piece = pieces[engine() % std::size(pieces)];
  switch (engine() % 3) {
  case 0: tokens.erase(at); break;
  case 1: tokens.insert(at, piece); break;
  default: *at = piece;
  }
}

/// Whether a quote stands where a string may begin. Nothing then shows an error before the string ends.
bool opens_string(const line& tokens) {
  for (std::size_t i = 1; i < tokens.size(); ++i)
    if (tokens[i] == "\"")
      return tokens[i - 1] == "=" || tokens[i - 1] == "+" || tokens[i - 1] == "(" || tokens[i - 1] == "if";
  return false;
}

void check_survivors(std::string_view string_rules, std::uint32_t seeds) {
  constexpr std::size_t near = 3;
  const lrk::runtime_parser parser = *lrk::read_grammar(std::string(statements).append(string_rules))->parser();
  std::uint32_t broken = 0;
  for (std::uint32_t seed = 0; seed < seeds; ++seed) {
    std::mt19937 engine(seed);
    std::vector<line> lines = random_lines(engine, seed % 2 == 0);
    const std::size_t damaged = engine() % lines.size();
    damage(lines[damaged], engine);
    if (string_rules != whole_strings && opens_string(lines[damaged])) continue;
    std::string text;
    std::vector<lrk::span> places;
    for (const line& tokens : lines) {
      const std::size_t begin = text.size();
      for (const std::string& token : tokens) text.append(token) += ' ';
      text.back() = '\n';
      places.push_back({begin, text.size() - 1});
    }
    CAPTURE(seed);
    const std::string culprit = text.substr(places[damaged].begin, places[damaged].size());
    CAPTURE(culprit);

    const lrk::concrete_syntax_tree tree = parser.concrete_tree(text);
    broken += tree.error_count() != 0 ? 1 : 0;
    std::size_t lost = 0;
    for (std::size_t i = 0; i < lines.size(); ++i) {
      const lrk::concrete_node holder = *tree.node_at(places[i].begin)->parent();
      const bool survives = holder.symbol() == "statement" && holder.span() == places[i];
      if (!survives && (i + near < damaged || i > damaged + near)) ++lost;
    }
    CHECK(lost == 0);
  }
  CHECK(broken > seeds * 2 / 3);
}

} // namespace

TEST_CASE("the statements far from a damaged token survive, without modes") {
  check_survivors(whole_strings, seed_count(16));
}

TEST_CASE("the statements far from a damaged token survive, where a quote changes the mode") {
  check_survivors(string_mode, seed_count(32));
  check_survivors(string_mode_by_character, seed_count(16));
}

TEST_CASE("a repair neither opens a string that the view cannot close, nor keeps a stray quote that would") {
  for (const std::string_view string_rules : {string_mode, string_mode_by_character}) {
    const lrk::runtime_parser parser =
        *lrk::read_grammar(std::string(statements).append(string_rules))->parser();
    std::string rest;
    while (rest.size() < 20'000) rest += "xxxxxxxxxxxxxxxxxxxx = y;\n";
    for (const std::string first : {"a = ;\n", "a = ) ) ;\n", "a \"= b;\n", "a = b \";\n"}) {
      CAPTURE(first);
      const std::string text = first + rest;
      const lrk::concrete_syntax_tree tree = parser.concrete_tree(text);
      CHECK(tree.error_count() == 1);
      CHECK(tree.root().children("statement").size() == rest.size() / 26 + 1);
    }
  }
}

TEST_CASE("advice reads as English, whatever is deleted together") {
  const lrk::runtime_parser parser = *lrk::read_grammar(R"(
      %token N /[0-9]+/
      %display N "a number"
      %skip / +/
      s -> '(' N ',' N ')' 'a' 'b' 'c')")
                                          ->parser();
  const auto advice = [&](std::string_view text) {
    const std::string all = to_string(parser.concrete_tree(text).errors().at(0));
    return all.substr(all.find("; ") + 2, all.size() - all.find("; ") - 3);
  };
  CHECK(advice("(1, 2) $ a b c") == "delete it");
  CHECK(advice("(1, 2) $ , $ a b c") == "delete bad text, ',' and bad text");
  CHECK(advice("(1, 2) , ( a b c") == "delete ',' '('");
  CHECK(advice("(1) a b c") == "insert ',' and a number");
  CHECK(advice("(1, 2) $ b c") == "replace it with 'a'");
  CHECK(advice("(1 2 $ ) a b c") == "insert ',' and, 1 token later, delete bad text");
}
