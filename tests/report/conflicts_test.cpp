// Conflicts explained, in one line and by counterexamples; and random sentences.
#include <regex>
#include <set>

#include "data/own_grammars.hpp"
#include "report_fixtures.hpp"
#include "skip.hpp"
#include "support/random_grammar.hpp"
#include "support/shared_grammars.hpp"

using namespace lrk;
using namespace lrk::testing;

namespace {

/// Replays the right parse backwards as a rightmost derivation. It must give the sentence, and pass through a
/// configuration in which the parser is in the conflict's state, at the conflict's place, and takes the action.
void verify(const runtime_tables& tables, const conflict_report& conflict, const conflict_choice& choice) {
  const bool strong = tables.method().family == method_family::strong;
  symbol_string stack{tables.start_symbol()};
  std::vector<std::string> unread; // Backwards.
  bool met = false;
  const auto meet = [&](action_kind action, int rule) {
    if (choice.sentence.size() - unread.size() != choice.position || action != choice.action) return;
    if (action == action_kind::reduce && rule != choice.dotted.rule) return;
    const item_set valid = tables.valid_items(stack);
    met |= std::find(valid.begin(), valid.end(), choice.dotted) != valid.end() &&
           (strong ? tables.state_name(conflict.state) == (stack.empty() ? "#" : stack.back())
                   : tables.state_after(stack) == conflict.state);
  };
  const auto unshift = [&] {
    unread.emplace_back(stack.back());
    stack.pop_back();
    meet(action_kind::shift, 0);
  };
  meet(action_kind::accept, 0);
  for (auto number = choice.right_parse.rbegin(); number != choice.right_parse.rend(); ++number) {
    const production rule = tables.rule(*number);
    while (!stack.empty() && stack.back() != rule.lhs) unshift();
    REQUIRE(!stack.empty());
    stack.pop_back();
    stack.insert(stack.end(), rule.rhs.begin(), rule.rhs.end());
    meet(action_kind::reduce, *number);
  }
  while (!stack.empty()) unshift();
  CHECK(met);
  REQUIRE(std::vector<std::string>(unread.rbegin(), unread.rend()) == choice.sentence);
  const symbol_string nonterminals = tables.nonterminals();
  CHECK(std::find_first_of(unread.begin(), unread.end(), nonterminals.begin(), nonterminals.end()) ==
        unread.end());

  std::vector<std::string> after(unread.rbegin() + static_cast<std::ptrdiff_t>(choice.position), unread.rend());
  after.emplace_back("$");
  after.resize(conflict.lookahead.size());
  CHECK((after == conflict.lookahead) == choice.lookahead_follows);
}

struct tally {
  int conflicts = 0, ambiguous = 0, spurious = 0;
};

void verify_all(const runtime_tables& tables, conflict_options options, tally& seen) {
  const method_family family = tables.method().family;
  const bool exact =
      family == method_family::lalr || family == method_family::ielr || family == method_family::lr;
  for (const conflict_report& conflict : counterexamples(tables, options)) {
    INFO(to_string(conflict));
    ++seen.conflicts;
    REQUIRE(conflict.choices.size() >= 2);
    for (const conflict_choice& choice : conflict.choices) {
      // These methods have only lookaheads that some sentence needs.
      if (exact) CHECK(choice.lookahead_follows);
      if (family != method_family::strong) CHECK(!choice.derivation.empty());
      if (!choice.derivation.empty()) verify(tables, conflict, choice);
      seen.spurious += choice.lookahead_follows ? 0 : 1;
    }
    if (!conflict.ambiguous) continue;
    ++seen.ambiguous;
    CHECK(conflict.choices[0].sentence == conflict.choices[1].sentence);
    CHECK(conflict.choices[0].right_parse != conflict.choices[1].right_parse);
  }
}

void verify_conflicts_and_samples(const std::string& grammar, int least_ambiguous) {
  const runtime_tables tables = tables_of(grammar, lalr<1>::id);
  tally seen;
  verify_all(tables, {}, seen);
  CHECK(seen.conflicts == static_cast<int>(tables.conflicts().size()));
  CHECK(seen.ambiguous >= least_ambiguous);
  for (const std::string& sentence : sample(tables, {.count = 20, .size = 40})) {
    CHECK(split(sentence).size() <= 40);
    CHECK(run_table(tables, split(sentence), [](const auto&...) {}));
  }
}

/// The fewest tokens that lead to each state, by relaxing until nothing changes.
std::vector<std::size_t> fewest_tokens(const runtime_tables& tables) {
  constexpr std::size_t far = 1'000'000;
  std::map<std::string_view, std::size_t> yield;
  for (const std::string_view symbol : tables.terminals()) yield[symbol] = 1;
  for (const std::string_view symbol : tables.nonterminals()) yield[symbol] = far;
  std::vector<std::size_t> fewest(static_cast<std::size_t>(tables.state_count()), far);
  fewest[0] = 0;
  for (bool changed = true; std::exchange(changed, false);) {
    const auto relax = [&](std::size_t& known, std::size_t found) {
      changed |= found < known;
      known = std::min(known, found);
    };
    for (int number = 1; number < tables.rule_count(); ++number) {
      std::size_t total = 0;
      for (const std::string_view symbol : tables.rule(number).rhs) total += yield[symbol];
      relax(yield[tables.rule(number).lhs], total);
    }
    for (int state = 0; state < tables.state_count(); ++state)
      for (const auto& [symbol, length] : yield)
        if (const auto target = tables.go(state, symbol)) relax(fewest[*target], fewest[state] + length);
  }
  return fewest;
}

std::string one_line(std::string_view text, method_id method = lalr<1>::id, std::string_view stronger = "") {
  const runtime_tables tables = tables_of(text, method);
  const auto& source = detail::source_of(tables);
  return std::string(
      detail::explain_conflicts(source.grammar(), source.states(), source.table(), {stronger}).text.view());
}

constexpr std::string_view dangling_else = "S -> 'if' 'c' 'then' S | 'if' 'c' 'then' S 'else' S | 'x'";
constexpr std::string_view two_tokens_ahead = "S -> A 'x' 'y' | B 'x' 'z'\nA -> 'a'\nB -> 'a'";

} // namespace

TEST_CASE("one line gives the kind, the input, the lookahead, the items and a remedy") {
  CHECK(
      one_line("E -> E '+' E | 'x'") ==
      "LALR(1) has 1 shift/reduce conflict: after the input 'x' '+' 'x', with lookahead '+', the parser can "
      "shift [E -> E . '+' E] or reduce [E -> E '+' E .]. Remedy: declare left<\"+\"> to reduce or "
      "right<\"+\"> to shift; or declare expect<1> to let the shift win; or declare method<glr> to follow both");
  CHECK(contains(one_line(dangling_else), "precedence<\"then\"> before precedence<\"else\"> to shift"));
  CHECK(contains(one_line("%precedence '+'\nE -> E '+' E | 'x'"), "change its level to left<\"+\">"));
  CHECK(contains(one_line("E -> E E | 'x'"), "%prec NAME"));
  CHECK(contains(one_line("S -> S | 'x'"), "accept [S' -> S .] or reduce [S -> S .]"));
  CHECK(contains(one_line(two_tokens_ahead, lalr<1>::id, "lalr<2>"), "declare method<lalr<2>>"));
  CHECK(contains(one_line("E -> E '+' E | 'x'", lr<2>::id), "with lookahead '+' 'x', the parser can shift"));
  CHECK(contains(one_line("S -> E ';'\nE -> E '+' E | 'x'", strong<1>::id),
                 "shift [S -> E . ';'] or reduce [E -> E '+' E .]"));
  CHECK(one_line("%expect 1\nE -> E '+' E | 'x'").empty());
  CHECK(one_line("%expect 2 1\nE -> E '+' E | 'x'") ==
        "the grammar expects 2 shift/reduce and 1 reduce/reduce conflicts, but LALR(1) has 1 shift/reduce "
        "conflict; if that is intended, declare expect<1>");
}

TEST_CASE("long names and long rules never cut off the remedy") {
  const std::string name(200, 'N');
  std::string body;
  for (int i = 0; i < 50; ++i) body += " '" + std::string(90, 'a') + std::to_string(i) + "'";
  const std::string line = one_line(name + " ->" + body + ' ' + name + " | 'x' | " + name + body, lalr<4>::id);
  CHECK(line.ends_with("to let the shift win; or declare method<glr> to follow both"));
  CHECK(occurrences_in(line, " . ") + occurrences_in(line, " .]") == 2);
}

TEST_CASE("the dangling else is shown to be ambiguous") {
  const std::vector<conflict_report> found = counterexamples(tables_of(dangling_else));
  REQUIRE(found.size() == 1);
  CHECK(found[0].choices[0].right_parse == std::vector{3, 3, 2, 1});
  CHECK(found[0].choices[1].right_parse == std::vector{3, 1, 3, 2});
  CHECK(contains(to_string(found[0]), "ambiguous: this sentence has two trees: "
                                      "'if' 'c' 'then' 'if' 'c' 'then' 'x' • 'else' 'x'"));
  CHECK(contains(to_string(found[0]), "└ 'if' 'c' 'then' S • 'else' S\n"));
  CHECK(!counterexamples(tables_of(dangling_else), {.search_steps = 0})[0].ambiguous);
  CHECK(counterexamples(tables_of(dangling_else), {.max_conflicts = 0}).empty());
}

TEST_CASE("an unambiguous grammar is told which method would do") {
  const auto first = [](std::string_view text, method_id method) {
    return counterexamples(tables_of(text, method)).at(0);
  };
  const conflict_report coarse = first("S -> L '=' R | R\nL -> '*' R | 'id'\nR -> L", slr<1>::id);
  CHECK(!coarse.choices[1].lookahead_follows);
  CHECK(contains(coarse.remedy, "%method lalr1"));
  CHECK(contains(
      first("S -> 'a' A 'd' | 'b' B 'd' | 'a' B 'e' | 'b' A 'e'\nA -> 'c'\nB -> 'c'", lalr<1>::id).remedy,
      "%method ielr1"));
  CHECK(contains(first(two_tokens_ahead, lalr<1>::id).remedy, "%method lalr2"));
  CHECK(!first("S -> 'a' S 'a' | 'b' S 'b' | %empty", lr<1>::id).ambiguous); // Palindromes.
}

TEST_CASE("conflicts are grouped by the rules that they would reduce by") {
  const runtime_tables tables = tables_of("E -> E '+' E | E ('*' | '/') E | 'x'");
  std::vector<int> causes;
  for (const conflict_report& conflict : counterexamples(tables)) causes.push_back(conflict.cause);
  CHECK(causes == std::vector{0, 0, 0, 1, 1, 1});
  const std::vector<conflict_report> grouped = counterexamples(tables, {.one_for_each_cause = true});
  REQUIRE(grouped.size() == 2);
  CHECK(contains(to_string(grouped[1]), "2 more conflicts have this cause, on '*' '/'."));
}

TEST_CASE("a conflict is shown in the rule as it is written, with remedies that can be applied") {
  const auto first = [](std::string_view text) { return counterexamples(tables_of(text)).at(0); };
  const conflict_report dangling = first("S -> 'if' S ('else' S)? | 'x'");
  CHECK(dangling.choices[1].item_text == "S -> 'if' S .");
  CHECK(dangling.choices[1].written_rule == "S -> 'if' S ('else' S)?");
  CHECK(contains(dangling.remedy, "%precedence 'if' before %precedence 'else'"));
  CHECK(dangling.lost_sentence.empty());
  CHECK(!contains(first("S -> A+\nA -> 'x' | B+\nB -> 'y'").remedy, "%inline"));
  CHECK(!contains(first("S -> B+\nB -> 'y' | B 'y'").remedy, "%prec"));

  constexpr std::string_view trailing = "S -> '(' names ','? ')'\nnames -> 'x' % ','\n";
  const conflict_report list = first(trailing);
  CHECK(list.choices[0].written_rule == "names -> ('x' % ',')");
  CHECK(list.remedy.starts_with("declare %inline names, which removes this conflict"));
  CHECK(list.remedy.ends_with(
      "which loses sentences such as: '(' 'x' ',' ')'; or declare %method glr to follow both"));
  CHECK(counterexamples(tables_of("%inline names\n" + std::string(trailing))).empty());
  CHECK(contains(tables_of(trailing).conflict_error()->message(), "declare %inline names"));
  CHECK(contains(first(two_tokens_ahead).remedy, "%inline A B"));
  CHECK(contains(first("%left '+'\n%left '*'\nE -> E op E | 'x'\nop -> '+' | '*'").remedy, "%inline op,"));
  CHECK(contains(first("S -> maybe<('a' ':')> 'a'\nmaybe<X> -> | X").remedy, "%inline maybe<('a' ':')>,"));
  CHECK(first("%expect 1\nS -> ('a' ':')? 'a'").remedy.starts_with("remove %expect, and writing out leaves"));
  const std::string_view palindromes = "S -> 'a' S 'a' | %empty";
  CHECK(
      contains(tables_of(palindromes).conflict_error()->message(), "unless `lrk check` finds that this loses"));
  CHECK(contains(one_line(palindromes), "unless lrk::counterexamples finds that this loses sentences"));
}

TEST_CASE("a remedy names the reduction that wins once it is applied") {
  const std::string fields =
      "%token TEXT /[a-z]+/\nfile -> record %% '\\n'\nrecord -> field % ','\nfield -> TEXT |\n";
  const std::string_view remedy = "declare %expect 0 1 to let [field -> .] win";
  CHECK(contains(tables_of(fields).conflict_error()->message(), remedy));
  CHECK(contains(counterexamples(tables_of(fields)).at(0).remedy, remedy));
  const auto tree = read_grammar("%expect 0 1\n" + fields)->parser()->parse_tree("a\n");
  CHECK(std::ranges::count(tree->nodes(), "field", &tree_node::symbol) == 2);

  using typed = grammar<bnf<"file -> record %% ';'  record -> field % ','  field -> 'x' |">>;
  CHECK(contains(counterexamples(tables<typed>).at(0).remedy, "declare expect<0, 1> to let [field -> .] win"));
}

TEST_CASE("a grammar that is typed as in a textbook is told to quote its tokens") {
  const std::string_view plus = "if + is meant as a token, write it in quotes, as '+'";
  CHECK(contains(tables_of("E -> E + E | 'id'").conflict_error()->message(), plus));
  CHECK(contains(read_grammar("E -> E + 'x'").error().message(), plus));
  CHECK(contains(tables_of("S -> ( S ) S | %empty").conflict_error()->message(), "in quotes, as '('"));
  CHECK_FALSE(contains(tables_of("E -> E+ E | 'id'").conflict_error()->message(), "in quotes"));
  CHECK(
      read_grammar("list -> ab* (c | 'd')+; c -> ac").error().message() ==
      "ab is neither a token nor a nonterminal; the nearest defined name is c; a literal is written in quotes, as 'ab'");
}

TEST_CASE("an empty phrase that takes too long to parse is refused, and not parsed") {
  std::string doubling = "a40 -> %empty\n";
  for (int i = 0; i < 40; ++i)
    doubling += "a" + std::to_string(i) + " -> a" + std::to_string(i + 1) + " a" + std::to_string(i + 1) + "\n";
  const runtime_tables plain = tables_of("s -> a0 'x'\n" + doubling);
  CHECK(contains(plain.parser().error().message(), "parsing an empty a0 takes more than"));
  CHECK_THROWS_AS(sample(plain), inspection_error);
  CHECK_THROWS_AS(html_report(plain, {.input = "x"}), inspection_error);

  // Here the smallest empty a0 is small, but its rule loses the conflict.
  CHECK_THROWS_AS(sample(tables_of("s -> a0 'x'\n" + doubling + "a0 -> %empty\n")), inspection_error);
}

TEST_CASE("counterexamples of random grammars are real derivations, under every method") {
  tally seen;
  for (std::uint32_t seed = 0; seed < 120; ++seed) {
    const std::string text = random_grammar(seed, seed % 3 == 0);
    INFO(text);
    for (const method_id method : {lr0::id, slr<1>::id, lalr<1>::id, ielr::id, lr<1>::id, slr<2>::id,
                                   lalr<2>::id, lr<2>::id, strong<0>::id, strong<1>::id, strong<2>::id})
      verify_all(tables_of(text, method), {.max_conflicts = 4, .search_steps = 300}, seen);
    const runtime_tables tables = tables_of(text, lr0::id);
    const std::vector<std::size_t> fewest = fewest_tokens(tables);
    for (const conflict_report& conflict : counterexamples(tables, {.search_steps = 0}))
      CHECK(conflict.input.size() == fewest[conflict.state]);
  }
  CHECK(seen.ambiguous > 500);
  CHECK(seen.conflicts - seen.ambiguous > 500);
  CHECK(seen.spurious > 100);
}

TEST_CASE("an exponentially long shortest sentence is left out") {
  std::string text = "S -> A0 B | A0 C\nB -> 'x'\nC -> 'x'\nA64 -> 'a'\n";
  for (int i = 0; i < 64; ++i)
    text += 'A' + std::to_string(i) + " -> A" + std::to_string(i + 1) + " A" + std::to_string(i + 1) + '\n';
  const conflict_report conflict = counterexamples(tables_of(text)).at(0);
  CHECK(conflict.ambiguous);
  CHECK(conflict.choices[0].sentence.empty());
  CHECK(contains(one_line(text), "after the input ... 'a' 'a'"));
  CHECK_THROWS_WITH_AS(sample(tables_of(text)), doctest::Contains("no sentence of at most"), inspection_error);
}

TEST_CASE("our own grammars: counterexamples and samples") {
  verify_conflicts_and_samples(read_own_grammar("statements"), 1);
  verify_conflicts_and_samples(read_own_grammar("declarations"), 1);
  verify_conflicts_and_samples(read_own_grammar("messages"), 0);
}

TEST_CASE("real grammars: counterexamples and samples" * doctest::test_suite("shared_data")) {
  for (const auto& [name, ambiguous] :
       {std::pair{"lua", 4}, {"c11", 3}, {"php8", 2}, {"awk", 127}, {"go", 0}}) {
    const auto grammar = read_shared_grammar(name);
    if (!grammar) return skip_test("the shared grammars are absent");
    const std::string_view shown = name; // A lambda cannot capture a binding in clang 14.
    INFO(shown);
    verify_conflicts_and_samples(to_notation(*grammar), ambiguous);
  }
}

TEST_CASE("samples are seeded, bounded, varied, and use every rule") {
  const runtime_tables tables = tables_of(expression_grammar);
  const std::vector<std::string> sentences = sample(tables, {.seed = 7, .count = 100, .size = 15});
  CHECK(sentences == sample(tables, {.seed = 7, .count = 100, .size = 15}));
  CHECK(sentences != sample(tables, {.seed = 8, .count = 100, .size = 15}));
  CHECK(std::set(sentences.begin(), sentences.end()).size() > 90);
  const runtime_parser parser = tables.parser().value();
  std::set<int> rules;
  for (const std::string& sentence : sentences) {
    CHECK(split(sentence).size() <= 15);
    const auto parsed = parser.right_parse(sentence);
    REQUIRE(parsed.has_value());
    rules.insert(parsed->begin(), parsed->end());
  }
  CHECK(rules.size() == 6);
  CHECK(split(sample(tables, {.count = 1, .size = 0})[0]).size() == 1);
  CHECK(split(sample(tables_of("%skip / /\nS -> '(' S ')' | 'x'"), {.count = 1, .size = 50'000})[0]).size() >
        100);
  CHECK_THROWS_AS(sample(tables, {.size = -1}), inspection_error);
}

TEST_CASE("samples of random grammars are sentences, and their pages end by accepting") {
  int drawn = 0;
  for (std::uint32_t seed = 0; seed < 60; ++seed)
    for (const method_id method : {lr0::id, lalr<1>::id, lr<2>::id, strong<0>::id, strong<2>::id}) {
      const std::string text = random_grammar(seed, seed % 2 == 0);
      INFO(text);
      const runtime_tables tables = tables_of(text, method);
      if (!tables.conflicts().empty() || (seed % 2 == 0 && !read_grammar(text)->is_in_class(method).value()))
        continue;
      for (const std::string& sentence : sample(tables, {.seed = seed, .count = 3, .size = 12})) {
        ++drawn;
        std::vector<std::string> tokens;
        for (const char letter : sentence) tokens.push_back({'\'', letter, '\''});
        CHECK(run_table(tables_of(text, lr<2>::id), tokens, [](const auto&...) {}));
        CHECK(contains(html_report(tables, {.input = sentence}), "[-1,0,"));
      }
    }
  CHECK(drawn > 100);
}

TEST_CASE("samples keep to what the lexer and the parser accept") {
  const auto all_match = [](std::string_view grammar, const char* pattern) {
    const std::regex expected(pattern);
    for (const std::string& sentence : sample(tables_of(grammar), {.count = 40}))
      CHECK_MESSAGE(std::regex_match(sentence, expected), sentence);
  };
  all_match("%nonassoc '<'\nE -> E '<' E | 'x'", "x(<x)?");
  all_match("%expect 1\nS -> A 'b' | 'a' 'b' 'c'\nA -> 'a'", "abc");
  all_match("%token N /[ab]+/\n%skip / /\nS -> N 'a'", "([ab]{2,}|b) a");
  all_match("%token N /[0-9]+/\nS -> N | S N", "[0-9]+");
  all_match("%token N /[α-γ]/\nS -> N | error", "α|β|γ");
  all_match("%token NAME\nS -> NAME '=' NAME", "NAME = NAME");
  all_match("%contextual_lexing\n%token A /[a-c]/\n%token B /[a-b]/\nS -> A B", "[a-c][ab]");
  CHECK_THROWS_WITH_AS(sample(tables_of("%token N /[0-9]+/\nS -> N N")), doctest::Contains("accepted none"),
                       inspection_error);
}
