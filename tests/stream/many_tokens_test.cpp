// Grammars with more tokens than an error has bits.
#include <random>
#include <set>
#include <string>
#include <thread>
#include <vector>

#include <doctest/doctest.h>
#include <lrk/push.hpp>
#include <lrk/runtime.hpp>

namespace {

using names = std::vector<std::string>;

names listed(const lrk::token_names& tokens) {
  names all(tokens.begin(), tokens.end());
  CHECK(tokens.size() == all.size());
  return all;
}

static_assert(std::is_trivially_copyable_v<lrk::error>);
static_assert(sizeof(void*) != 8 || (sizeof(lrk::token_names) == 144 && sizeof(lrk::error) == 320));
static_assert(sizeof(lrk::detail::growing_token_set) <= 128);

std::string word(int number) { return 'w' + std::to_string(number); }

/// After the word numbered i comes one of `choices[i]`. With the end of input and `error` there are `tokens`.
struct menu {
  std::vector<std::set<int>> choices;
  int words;

  explicit menu(int tokens) : words(tokens - 2) {
    std::mt19937 engine(static_cast<unsigned>(tokens));
    const auto add = [&](auto is_member) {
      std::set<int>& members = choices.emplace_back();
      for (int number = 0; number < words; ++number)
        if (is_member(number)) members.insert(number);
    };
    add([](int) { return true; });
    add([&](int number) { return number == words - 1; });
    add([](int number) { return number % 2 == 0; });
    for (const int run : {254, 255, 256, 510, 511})
      add([=](int number) { return (number + 2) / run % 2 == 1; });
    for (const int runs : {58, 59, 60}) add([=](int number) { return number % 3 == 0 && number / 3 < runs; });
    for (const unsigned odds : {2U, 20U, 100U}) add([&](int) { return engine() % odds == 0; });
  }

  std::string text() const {
    std::string text = "%skip / /\n";
    for (int number = 0; number < words; ++number)
      text += "%token " + word(number) + " /" + word(number) + "/\n";
    for (std::size_t i = 0; i < choices.size(); ++i) {
      const std::string choice = "choice" + std::to_string(i);
      text += "S -> " + word(static_cast<int>(i)) + ' ' + choice + '\n';
      for (const int number : choices[i]) text += choice + " -> " + word(number) + '\n';
    }
    return text;
  }
  names after(int number) const {
    names all;
    for (const int member : choices[static_cast<std::size_t>(number)]) all.push_back(word(member));
    return all;
  }
};

TEST_CASE("errors are exact with up to 4,096 tokens, and outlive their parser") {
  for (const int tokens : {1024, 1025, 1445, 4096}) {
    CAPTURE(tokens);
    const menu dishes(tokens);
    const auto grammar = lrk::read_grammar(dishes.text()).value();
    std::vector<lrk::error> errors;
    {
      const auto parser = grammar.parser().value();
      CHECK(parser.accepts("w1 " + word(dishes.words - 1)));
      CHECK_FALSE(parser.accepts("w1 " + word(dishes.words - 2)));
      const lrk::error late = parser.right_parse("w0 w0 " + word(dishes.words - 1)).error();
      CHECK(late.found() == word(dishes.words - 1));
      CHECK(listed(late.expected()) == names{"end of input"});
      for (std::size_t i = 0; i < dishes.choices.size(); ++i)
        errors.push_back(parser.right_parse(word(static_cast<int>(i))).error());
    }
    for (int i = 0; const lrk::error& error : errors) {
      CHECK(error.expected().is_complete());
      CHECK(listed(error.expected()) == dishes.after(i++));
    }
  }
}

TEST_CASE("threads share the sets of one grammar") {
  const menu dishes(1445);
  const auto parser = lrk::read_grammar(dishes.text()).value().parser().value();
  std::vector<std::vector<lrk::error>> errors(4);
  std::vector<std::thread> threads;
  threads.reserve(errors.size());
  for (std::vector<lrk::error>& own : errors)
    threads.emplace_back([&] {
      for (std::size_t i = 0; i < dishes.choices.size(); ++i)
        own.push_back(parser.right_parse(word(static_cast<int>(i))).error());
    });
  for (std::thread& thread : threads) thread.join();
  for (const std::vector<lrk::error>& own : errors)
    for (int i = 0; const lrk::error& error : own) CHECK(listed(error.expected()) == dishes.after(i++));
}

TEST_CASE("contextual lexing and further lookahead tell the highest tokens apart") {
  std::string text = "%skip / /\n%contextual_lexing\n%method lalr2\n%token";
  for (int number = 0; number < 4090; ++number) text += ' ' + word(number);
  text += "\n%token A /x/\n%token B /x/\n%token C /c/\n%token D /d/\n"
          "S -> C A | D B | C C first C C | C C second C D\nfirst -> D\nsecond -> D";
  const auto grammar = lrk::read_grammar(text).value();
  const auto parser = grammar.parser().value();
  CHECK(parser.right_parse("c x").value() == std::vector{1});
  CHECK(parser.right_parse("d x").value() == std::vector{2});
  CHECK(parser.right_parse("c c d c c").value() == std::vector{5, 3});
  CHECK(parser.right_parse("c c d c d").value() == std::vector{6, 4});
  CHECK(listed(parser.right_parse("c c d c").error().expected()) == names{"C", "D"});
  CHECK(grammar.tables(lrk::lalr<5>{}).has_value());
  CHECK(grammar.tables(lrk::lalr<6>{}).error().message().ends_with("k must be from 0 to 5"));
}

TEST_CASE("the refusal of too many tokens gives their count") {
  const lrk::grammar_error error = lrk::read_grammar(menu(4097).text()).error();
  CHECK(error.kind() == lrk::mistake_kind::too_large);
  CHECK(error.message() ==
        "the grammar has 4097 tokens, with the end of input and error, but 4096 is the most that it can have");
}

TEST_CASE("a store keeps each set once, and no new one when it is full") {
  lrk::detail::basic_owned_set_store<50> store;
  std::vector<const lrk::detail::token_set*> copies;
  for (int round = 0; round < 2; ++round)
    for (int i = 0; i < 60; ++i) {
      lrk::detail::token_set set;
      set.insert(4095 - i);
      const lrk::detail::token_set* const copy = store.keep(set);
      CHECK((i < 50 ? copy != nullptr && copy->contains(4095 - i) : copy == nullptr));
      if (round == 0) copies.push_back(copy);
      CHECK(copy == copies[static_cast<std::size_t>(i)]);
    }
}

constexpr int stride = 16;
constexpr int used = 66;

/// Declares the tokens w0 to w1055. Only every sixteenth is used and has a pattern, which compiles quickly.
constexpr auto declared_words() {
  lrk::detail::basic_message<8000> text;
  text << "%token";
  for (int number = 0; number < stride * used; ++number) {
    text << " w" << number;
    if (number % stride == 0) text << " /w" << number << '/';
  }
  text << "\nscattered -> w0";
  for (int i = 1; i < used; ++i) text << '|' << 'w' << i * stride;
  return text;
}
constexpr auto words_text = [] {
  constexpr auto text = declared_words();
  lrk::fixed_string<text.size + 1> exact;
  for (int i = 0; i < text.size; ++i) exact.text[i] = text.text[i];
  return exact;
}();

struct wide : lrk::grammar<lrk::bnf<words_text>, lrk::token<"SAME", "w1040">, lrk::skip<" ">, lrk::start<"S">,
                           lrk::contextual_lexing, lrk::back_end<lrk::table_driven>,
                           lrk::rule<"S -> | S 'any' scattered ';' | S 'one' SAME ';' | S error ';'">> {};

/// The same tables, for a parser that must not allocate.
struct wide_without_heap : lrk::detail::compiled_parser<wide> {
  static constexpr int fixed_capacity = 16;
};

names first_scattered(int count) {
  names all;
  all.reserve(used);
  for (int i = 0; i < count; ++i) all.push_back(word(i * stride));
  return all;
}

TEST_CASE("a grammar type with more than 1,024 tokens recovers, lexes by context and is pushed") {
  lrk::push_parser<wide> parser;
  parser.feed("any ");
  CHECK(listed(parser.expected()) == first_scattered(used));
  parser.feed("; one w1040; any w1040; one ; w0;");
  const auto parsed = parser.finish();
  REQUIRE(parsed.errors().size() == 3);
  CHECK(listed(parsed.errors()[0].expected()) == first_scattered(used));
  CHECK(listed(parsed.errors()[1].expected()) == names{"SAME"});
  CHECK(listed(parsed.errors()[2].expected()) == names{"'any'", "'one'", "end of input"});
}

TEST_CASE("a set that cannot be kept says that it is not complete") {
  constexpr lrk::error few = lrk::right_parse<wide>("one").error();
  static_assert(few.expected().is_complete() && few.expected().size() == 1);
  CHECK(listed(few.expected()) == names{"SAME"});

  names lowest = first_scattered(59);
  lowest.emplace_back("other tokens");
  constexpr lrk::error in_compiler = lrk::right_parse<wide>("any").error();
  for (const lrk::error& error :
       {in_compiler, lrk::detail::right_parse_of<wide_without_heap>("any", 0).error()}) {
    CHECK_FALSE(error.expected().is_complete());
    CHECK(listed(error.expected()) == lowest);
    CHECK(lrk::to_string(error).ends_with(", w928 or other tokens\n"));
  }
}

} // namespace
