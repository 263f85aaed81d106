// Every textbook value as a constant expression, and every grammar under each method that it belongs to.
#include <doctest/doctest.h>

#include <lrk/lrk.hpp>
#include <lrk/runtime.hpp>
#include <lrk/theory.hpp>
#include <string>

#include "textbook.hpp"

namespace {

using namespace textbook;

template <const entry& Entry>
constexpr auto rules_of = [] {
  lrk::fixed_string<Entry.rules.size() + 1> rules;
  for (std::size_t i = 0; i < Entry.rules.size(); ++i) rules.text[i] = Entry.rules[i];
  return rules;
}();

template <const entry& Entry, class... More>
using grammar_of =
    lrk::grammar<lrk::bnf<rules_of<Entry>>, lrk::skip<" ">, lrk::back_end<lrk::table_driven>, More...>;

constexpr lrk::symbol_string words(std::string_view text) {
  lrk::symbol_string found;
  while (!text.empty()) {
    found.push_back(text.substr(0, text.find(' ')));
    text.remove_prefix(found.back().size() + (found.back().size() < text.size() ? 1 : 0));
  }
  return found;
}

constexpr bool is_listed(const entry& facts, std::string_view name) {
  for (const std::string_view listed : words(facts.classes))
    if (listed == name) return true;
  return false;
}

/// Rule numbers, all of one digit here, as the examples write them.
constexpr void write(lrk::spelled_text& text, const auto& rules) {
  if (!text.view().empty()) text << " |";
  for (const int rule : rules) text << (text.view().empty() ? "" : " ") << static_cast<char>('0' + rule);
}

constexpr bool lists_all_right_parses(const auto& grammar, const entry& facts) {
  for (const example& known : facts.examples) {
    if (known.input == nullptr) break;
    lrk::symbol_string tokens;
    for (const std::string_view word : words(known.input))
      for (const std::string_view terminal : grammar.terminals())
        if (terminal.substr(1, terminal.size() - 2) == word) tokens.push_back(terminal);
    const lrk::accepting_runs runs = lrk::nondeterministic_parse(grammar, tokens);
    lrk::spelled_text text;
    for (const auto& rules : runs.right_parses) write(text, rules);
    if (runs.limit_reached || text != known.right_parses) return false;
  }
  return true;
}

constexpr bool parses_examples(const auto& right_parse, const entry& facts) {
  for (const example& known : facts.examples) {
    if (known.input == nullptr) break;
    lrk::spelled_text text;
    if (const auto rules = right_parse(known.input)) write(text, *rules);
    if (text != known.right_parses) return false;
  }
  return true;
}

/// Checks a class query; and if the grammar is in the class, the parser that the compiler builds for it.
template <const entry& Facts, class Method, bool InClass>
consteval bool agrees(std::string_view name) {
  if constexpr (InClass) {
    using G = grammar_of<Facts, lrk::method<Method>>;
    static_assert(parses_examples([](std::string_view text) { return lrk::right_parse<G>(text); }, Facts));
  }
  return InClass == is_listed(Facts, name);
}

template <const entry& Facts, class G = grammar_of<Facts>>
consteval bool holds() {
  static_assert(agrees<Facts, lrk::lr0, lrk::is_lr0<G>>("lr0"));
  static_assert(lrk::is_knuth_lr0<G> == is_listed(Facts, "knuth_lr0"));
  static_assert(agrees<Facts, lrk::strong<0>, lrk::is_strong_lr<G, 0>>("strong0"));
  static_assert(agrees<Facts, lrk::strong<1>, lrk::is_strong_lr<G, 1>>("strong1"));
  static_assert(agrees<Facts, lrk::slr<1>, lrk::is_slr<G, 1>>("slr1"));
  static_assert(agrees<Facts, lrk::lalr<1>, lrk::is_lalr<G, 1>>("lalr1"));
  static_assert(agrees<Facts, lrk::lr<1>, lrk::is_lr<G, 1>>("lr1"));
  static_assert(agrees<Facts, lrk::ielr, lrk::is_lr<G, 1>>("lr1"));
  static_assert(agrees<Facts, lrk::strong<2>, lrk::is_strong_lr<G, 2>>("strong2"));
  static_assert(agrees<Facts, lrk::slr<2>, lrk::is_slr<G, 2>>("slr2"));
  static_assert(agrees<Facts, lrk::lalr<2>, lrk::is_lalr<G, 2>>("lalr2"));
  static_assert(agrees<Facts, lrk::lr<2>, lrk::is_lr<G, 2>>("lr2"));
  static_assert(lrk::tables<G, lrk::lr0>.state_count() == Facts.lr0_states);
  static_assert(lrk::tables<G, lrk::lr<1>>.state_count() == Facts.lr1_states);
  static_assert(lists_all_right_parses(lrk::productions<G>, Facts));
  return true;
}

static_assert(holds<strong_lr0>());
static_assert(holds<strong_lr1_expressions>());
static_assert(holds<history_decides>());
static_assert(holds<ten_item_sets>());
static_assert(holds<lr0_not_ll>());
static_assert(holds<expressions>());
static_assert(holds<two_tails>());
static_assert(holds<lr0_reduce_reduce>());
static_assert(holds<right_recursion>());
static_assert(holds<left_recursion>());
static_assert(holds<nested_lists>());
static_assert(holds<left_sum>());
static_assert(holds<right_sum>());
static_assert(holds<two_letters>());
static_assert(holds<ambiguous>());
static_assert(holds<counted>());
static_assert(holds<marked_palindromes>());
static_assert(holds<late_choice>());
static_assert(holds<pairs>());
static_assert(holds<lalr_not_slr>());
static_assert(holds<lr1_not_lalr>());
static_assert(holds<needs_two_tokens>());
static_assert(holds<unmarked_palindromes>());

/// Whether a row of a strong table has these cells, each a lookahead and an action, and no others. `$` is
/// the empty lookahead.
constexpr bool has_row(const auto& table, std::string_view top, std::string_view cells) {
  lrk::symbol_string lookaheads;
  lookaheads.push_back("$");
  if (table.method().k != 0)
    for (const std::string_view terminal : table.terminals()) lookaheads.push_back(terminal);
  const lrk::symbol_string listed = words(cells);
  for (const std::string_view next : lookaheads) {
    std::string_view expected = "error";
    for (std::size_t i = 0; i < listed.size(); i += 2)
      if (listed[i] == next) expected = listed[i + 1];
    lrk::symbol_string lookahead;
    if (next != "$") lookahead.push_back(next);
    const auto [kind, rule] = table.action(table.state_named(top), lookahead);
    const char reduction[] = {'r', static_cast<char>('0' + rule), '\0'};
    const std::string_view actions[] = {"error", "shift", reduction, "accept"};
    if (actions[static_cast<int>(kind)] != expected) return false;
  }
  return true;
}

constexpr auto& strong0_table = lrk::tables<grammar_of<strong_lr0>, lrk::strong<0>>;
static_assert(has_row(strong0_table, "#", "$ shift"));
static_assert(has_row(strong0_table, "'a'", "$ r1"));
static_assert(has_row(strong0_table, "'b'", "$ shift"));
static_assert(has_row(strong0_table, "'c'", "$ r3"));
static_assert(has_row(strong0_table, "'d'", "$ r4"));
static_assert(has_row(strong0_table, "A", "$ shift"));
static_assert(has_row(strong0_table, "B", "$ r2"));
static_assert(has_row(strong0_table, "S", "$ accept"));
static_assert(strong0_table.before("A") == words("#"));
static_assert(strong0_table.before("B") == words("'b'"));
static_assert(strong0_table.before("S") == words("#"));

constexpr auto& strong1_table = lrk::tables<grammar_of<strong_lr1_expressions>, lrk::strong<1>>;
static_assert(has_row(strong1_table, "#", "'(' r3 'a' r3"));
static_assert(has_row(strong1_table, "'('", "'(' r3 'a' r3"));
static_assert(has_row(strong1_table, "')'", "$ r7 ')' r7 '*' r7 '+' r7"));
static_assert(has_row(strong1_table, "'*'", "'(' r5 'a' r5"));
static_assert(has_row(strong1_table, "'+'", "'(' r2 'a' r2"));
static_assert(has_row(strong1_table, "'a'", "$ r8 ')' r8 '*' r8 '+' r8"));
static_assert(has_row(strong1_table, "E", "$ accept ')' shift '+' shift"));
static_assert(has_row(strong1_table, "E1", "'(' r6 'a' r6"));
static_assert(has_row(strong1_table, "F", "$ r4 ')' r4 '*' r4 '+' r4"));
static_assert(has_row(strong1_table, "T", "$ r1 ')' r1 '*' shift '+' r1"));
static_assert(has_row(strong1_table, "T1", "'(' shift 'a' shift"));
static_assert(strong1_table.before("E") == words("# '('"));
static_assert(strong1_table.before("E1") == words("# '('"));
static_assert(strong1_table.before("F") == words("T1"));
static_assert(strong1_table.before("T") == words("E1"));
static_assert(strong1_table.before("T1") == words("E1"));

TEST_CASE("each textbook grammar parses under every method that it belongs to, and under no other") {
  const std::pair<std::string_view, lrk::method_id> methods[] = {
      {"strong0", lrk::strong<0>{}}, {"strong1", lrk::strong<1>{}}, {"strong2", lrk::strong<2>{}},
      {"lr0", lrk::lr0{}},           {"slr1", lrk::slr<1>{}},       {"lalr1", lrk::lalr<1>{}},
      {"lr1", lrk::lr<1>{}},         {"lr1", lrk::ielr{}},          {"lr1", lrk::method_id{}},
      {"slr2", lrk::slr<2>{}},       {"lalr2", lrk::lalr<2>{}},     {"lr2", lrk::lr<2>{}}};
  for (const entry* facts : all) {
    const std::string text = "%skip / /\n" + std::string(facts->rules);
    const lrk::runtime_grammar grammar = lrk::read_grammar(text).value();
    CAPTURE(text);
    CHECK(grammar.is_knuth_lr0().value() == is_listed(*facts, "knuth_lr0"));
    for (const auto& method : methods) {
      INFO(std::string(method.first));
      const auto parser = grammar.parser(method.second);
      CHECK(grammar.is_in_class(method.second).value() == is_listed(*facts, method.first));
      REQUIRE(parser.has_value() == is_listed(*facts, method.first));
      if (parser)
        CHECK(parses_examples([&](std::string_view input) { return parser->right_parse(input); }, *facts));
    }
  }
}

} // namespace
