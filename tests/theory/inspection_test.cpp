// Inspection, trees, traces and the constructions, on worked examples: as constants and at run time alike.
#include <doctest/doctest.h>

#include <lrk/lrk.hpp>
#include <lrk/runtime.hpp>
#include <lrk/theory.hpp>
#include <ranges>
#include <string>

namespace {

using lrk::action_kind, lrk::item_set, lrk::parser_action, lrk::string_set, lrk::symbol_string;

template <lrk::fixed_string Text>
struct both {
  using type = lrk::grammar<lrk::bnf<Text>, lrk::back_end<lrk::table_driven>>;
  static lrk::runtime_grammar loaded() { return lrk::read_grammar(Text.view()).value(); }
};

using expressions = both<"%skip / /\n E -> E '+' T | T; T -> T '*' F | F; F -> '(' E ')' | 'a'">;
using erasable = both<"%skip / /\n S -> A B; A -> B 'a' | %empty; B -> C 'b' | C; C -> 'c' | %empty">;
using assignments = both<"S -> L '=' R | R; L -> '*' R | 'id'; R -> L">;
using sections = both<"F -> F S | S; S -> 'n' ':' I; I -> I 'n' '=' | %empty">;
using dangling = both<"S -> 'if' S | 'if' S 'else' S | 'x'">;
using padded = both<"%skip / /\n S -> 'x' P; P -> N 'y' N; N -> %empty">;

/// Checks `Condition`, on `t`, in a constant expression, on the compiled tables, and on those built at run
/// time.
#define CHECK_TABLES(Grammar, Method, ...)                                                                     \
  do {                                                                                                         \
    constexpr auto condition = [](const auto& t) { return __VA_ARGS__; };                                      \
    static_assert(condition(lrk::tables<Grammar::type, Method>));                                              \
    CHECK(condition(lrk::tables<Grammar::type, Method>));                                                      \
    CHECK(condition(Grammar::loaded().tables(Method{}).value()));                                              \
  } while (false)

TEST_CASE("rules and symbols") {
  CHECK_TABLES(expressions, lrk::lr0,
               t.terminals() == symbol_string{"'+'", "'*'", "'('", "')'", "'a'"} &&
                   t.nonterminals() == symbol_string{"E", "T", "F"} && t.start_symbol() == "E" &&
                   t.rule_count() == 7 && t.rule(2) == lrk::production{"E", {"T"}} &&
                   t.rule_text(0) == "E' -> E" && t.item_text({1, 2}) == "E -> E '+' . T");
}

TEST_CASE("FIRST, EFF and FOLLOW") {
  // The grammar with which Aho and Ullman introduce EFF.
  CHECK_TABLES(erasable, lrk::lr0,
               t.first({"S"}, 2) == string_set{{},
                                               {"'a'"},
                                               {"'a'", "'b'"},
                                               {"'a'", "'c'"},
                                               {"'b'"},
                                               {"'b'", "'a'"},
                                               {"'c'"},
                                               {"'c'", "'a'"},
                                               {"'c'", "'b'"}} &&
                   t.eff({"S"}, 2) == string_set{{"'c'", "'a'"}, {"'c'", "'b'"}} &&
                   t.eff({"A", "'b'"}, 2) == string_set{{"'c'", "'a'"}, {"'c'", "'b'"}} && t.nullable("S"));
  CHECK_TABLES(
      expressions, lrk::lr0,
      t.follow("T") == string_set{{}, {"')'"}, {"'*'"}, {"'+'"}} &&
          t.follow("'+'", 2) ==
              string_set{
                  {"'('", "'('"}, {"'('", "'a'"}, {"'a'"}, {"'a'", "')'"}, {"'a'", "'*'"}, {"'a'", "'+'"}} &&
          t.first({"E"}, 0) == string_set{{}} && t.before("F") == symbol_string{"#", "'('", "'*'", "'+'"});
}

static_assert(lrk::productions<expressions::type>.first({"T"}) == string_set{{"'('"}, {"'a'"}});

TEST_CASE("item sets and viable prefixes") {
  CHECK_TABLES(expressions, lrk::slr<>,
               t.closure({{3, 2}}) == item_set{{3, 2}, {5, 0}, {6, 0}} &&
                   t.go(t.items(0), "T") == item_set{{2, 1}, {3, 1}} &&
                   t.valid_items({"E", "'+'", "T", "'*'"}) == t.closure({{3, 2}}) &&
                   t.is_viable_prefix({"E", "'+'"}) && !t.is_complete_prefix({"E", "'+'"}) &&
                   t.is_complete_prefix({"E", "'+'", "T"}) && !t.is_viable_prefix({"T", "'+'"}));
}

TEST_CASE("states and actions") {
  CHECK_TABLES(expressions, lrk::slr<>,
               t.kernel(t.state_named("T_2")) == item_set{{1, 3}, {3, 1}} && t.state_name(0) == "#" &&
                   t.state_name(*t.go(0, "'a'")) == "'a'" &&
                   t.state_after({"E", "'+'", "T"}) == t.state_named("T_2") && !t.state_after({"'+'", "E"}) &&
                   !t.go(0, "')'") &&
                   t.action(0, {"'a'"}) == parser_action{action_kind::shift, t.state_named("'a'")} &&
                   t.action(t.state_named("T_2"), {"'+'"}) == parser_action{action_kind::reduce, 1} &&
                   t.action(*t.go(0, "E"), {}).kind == action_kind::accept &&
                   t.action(0, {}).kind == action_kind::error);
}

TEST_CASE("lookaheads differ by method") {
  CHECK_TABLES(assignments, lrk::slr<>, t.lookaheads(*t.go(0, "L"), {5, 1}) == string_set{{}, {"'='"}});
  CHECK_TABLES(assignments, lrk::lalr<>,
               t.lookaheads(*t.go(0, "L"), {5, 1}) == string_set{{}} &&
                   t.lookaheads(0, {4, 0}) == string_set{{}, {"'='"}});
  CHECK_TABLES(sections, lrk::lalr<2>,
               t.lookaheads(t.state_named("I"), {3, 3}) == string_set{{}, {"'n'", "':'"}} &&
                   t.action(t.state_named("I"), {"'n'", "':'"}) == parser_action{action_kind::reduce, 3} &&
                   t.action(t.state_named("I"), {"'n'", "'='"}).kind == action_kind::shift &&
                   t.action(t.state_named("I"), {"'n'"}).kind == action_kind::error);
}

TEST_CASE("conflicts are data") {
  CHECK_TABLES(dangling, lrk::lalr<>,
               t.shift_reduce_conflicts() == 1 && t.reduce_reduce_conflicts() == 0 &&
                   t.conflicts() == std::vector<lrk::table_conflict>{
                                        {*t.state_after({"'if'", "S"}), {"'else'"}, true, {1}}});
}

TEST_CASE("the smallest class") {
  static_assert(lrk::smallest_class<expressions::type> == lrk::slr<1>::id);
  static_assert(lrk::smallest_class<assignments::type, 3> == lrk::lalr<1>::id);
  static_assert(!lrk::smallest_class<sections::type> &&
                lrk::smallest_class<sections::type, 2> == lrk::slr<2>::id);
  CHECK(assignments::loaded().smallest_class(3).value() == lrk::lalr<1>::id);
  CHECK(sections::loaded().smallest_class(2).value() == lrk::slr<2>::id);
  CHECK_FALSE(dangling::loaded().smallest_class(2).value().has_value());
}

TEST_CASE("a question about something that does not exist is refused") {
  const auto& t = lrk::tables<expressions::type>;
  CHECK_THROWS_WITH_AS(t.first({"+"}), doctest::Contains("no symbol named +"), lrk::inspection_error);
  CHECK_THROWS_WITH_AS(t.is_viable_prefix({"')'", "X"}), doctest::Contains("named X"), lrk::inspection_error);
  CHECK_THROWS_WITH_AS(t.kernel(12), doctest::Contains("no state 12"), lrk::inspection_error);
  CHECK_THROWS_WITH_AS(t.action(-1, {}), doctest::Contains("no state -1"), lrk::inspection_error);
  CHECK_THROWS_WITH_AS(t.action(0, {"E"}), "E is not a terminal", lrk::inspection_error);
  CHECK_THROWS_WITH_AS(t.state_named("T"), "no state is named T", lrk::inspection_error);
  CHECK_THROWS_WITH_AS(t.rule(7), doctest::Contains("no rule 7"), lrk::inspection_error);
  CHECK_THROWS_WITH_AS(t.closure({{6, 2}}), doctest::Contains("no dot position 2"), lrk::inspection_error);
  CHECK_THROWS_WITH_AS(t.lookaheads(0, {1, 1}), doctest::Contains("not in state 0"), lrk::inspection_error);
  CHECK_THROWS_WITH_AS(t.first({"E"}, -1), doctest::Contains("lookahead length"), lrk::inspection_error);
  CHECK_THROWS_WITH_AS(t.sets(12, 1000), doctest::Contains("more than 1000 strings"), lrk::inspection_error);
  CHECK_THROWS_WITH_AS(expressions::loaded().tables(lrk::strong<1>{})->kernel(0),
                       doctest::Contains("no item sets"), lrk::inspection_error);
}

constexpr bool is_tree_of_sum(const lrk::syntax_tree& tree) {
  const auto parts = tree.root().children();
  const auto forms = tree.derivation();
  return tree.root().symbol() == "E" && tree.root().rule() == 1 && tree.root().text() == "a + a*a" &&
         parts.size() == 3 && parts[1].is_token() && parts[1].symbol() == "'+'" && parts[2].span().begin == 5 &&
         parts[2].span().end == 8 && forms.size() == 8 &&
         forms[0] == lrk::sentential_form{{"E", "'+'", "T"}, 1, 0, 3} &&
         forms[3] == lrk::sentential_form{{"E", "'+'", "F", "'*'", "'a'"}, 4, 2, 3} &&
         forms.back() == lrk::sentential_form{{"'a'", "'+'", "'a'", "'*'", "'a'"}, 6, 0, 1};
}

TEST_CASE("the tree and the derivation") {
  static_assert(is_tree_of_sum(lrk::parse_tree<expressions::type>(" a + a*a ").value()));
  static_assert(std::ranges::forward_range<decltype(std::declval<lrk::tree_node>().children())>);
  CHECK(is_tree_of_sum(lrk::parse_tree<expressions::type>(" a + a*a ").value()));
  const auto outlives_its_grammar = expressions::loaded().parser()->parse_tree(" a + a*a ");
  CHECK(is_tree_of_sum(outlives_its_grammar.value()));
  CHECK(lrk::parse_tree<expressions::type>("a + + a").error().offset() == 4);
  CHECK_THROWS_AS(outlives_its_grammar.value().root().children()[3], lrk::inspection_error);
}

TEST_CASE("empty nodes lie within their parents") {
  const auto tree = padded::loaded().parser()->parse_tree("x  y ");
  const lrk::tree_node phrase = tree.value().root().children()[1];
  CHECK(phrase.text() == "y");
  CHECK(phrase.children()[0].span().begin == 3);
  CHECK(phrase.children()[2].span().end == 4);
}

constexpr bool is_trace_of_bad_sum(const lrk::parse_trace& trace, const auto& t) {
  const auto steps = trace.steps();
  return !trace.accepted() && trace.error().offset() == 4 && steps.size() == 6 && steps[0].symbols().empty() &&
         steps[1].action() == parser_action{action_kind::reduce, 6} && steps[1].remaining_input() == "+ * a" &&
         steps[2].right_parse() == std::vector{6} &&
         steps[4].action() == parser_action{action_kind::shift, t.state_named("'+'")} &&
         steps[5].states() == std::vector{0, *t.go(0, "E"), t.state_named("'+'")} &&
         steps[5].symbols() == symbol_string{"E", "'+'"} && steps[5].remaining_input() == "* a" &&
         steps[5].action().kind == action_kind::error;
}

TEST_CASE("a trace goes up to the error") {
  static_assert(is_trace_of_bad_sum(lrk::trace<expressions::type>("a + * a"), lrk::tables<expressions::type>));
  const lrk::runtime_tables tables = expressions::loaded().tables().value();
  CHECK(is_trace_of_bad_sum(tables.parser()->trace("a + * a"), tables));
  const lrk::parse_trace good = lrk::trace<expressions::type>("a ");
  CHECK(good.steps().back().action().kind == action_kind::accept);
  CHECK(good.steps().back().right_parse() == std::vector{6, 4, 2});
  CHECK(good.steps()[1].remaining_input().empty());
}

TEST_CASE("deep trees and long traces need neither recursion nor a copy of each stack") {
  constexpr std::size_t depth = 100'000;
  const std::string text = std::string(depth, '(') + 'a' + std::string(depth, ')');
  CHECK(lrk::parse_tree<expressions::type>(text).value().nodes().size() == 5 * depth + 4);
  CHECK(lrk::trace<expressions::type>(text).steps()[depth].symbols().size() == depth);
}

using ten_item_sets = both<"S -> B; B -> 'a' B 'b' | A; A -> 'b' A | 'c'">;

TEST_CASE("the three constructions") {
  CHECK_TABLES(ten_item_sets, lrk::lr0,
               lrk::item_nfa(t).determinized().state_count() == 10 &&
                   same_language(lrk::item_nfa(t), lrk::item_set_automaton(t)) &&
                   lrk::item_nfa(t).handles({"'a'", "'b'", "A"}) == std::vector{4} &&
                   !lrk::item_nfa(t).accepts({"'b'", "'a'"}));
  CHECK_TABLES(ten_item_sets, lrk::lr0,
               lrk::prefix_equations(t).equation("B") == "<B> = <S> | <B> 'a'" &&
                   lrk::prefix_equations(t).left_context("B") == "'a'*" &&
                   lrk::prefix_equations(t).complete_prefixes(4) == "'a'* 'b'* 'b' A" &&
                   same_language(lrk::prefix_equations(t).nfa(), lrk::item_set_automaton(t)));
  const auto one = lrk::read_grammar("S -> 'a' S | 'b'").value();
  const auto other = lrk::read_grammar("S -> 'a' 'a' S | 'b'").value();
  CHECK_FALSE(same_language(lrk::item_nfa(one), lrk::item_nfa(other)));
}

TEST_CASE("the constructions stop at their limits") {
  const auto cyclic = lrk::read_grammar("S -> S | 'a'").value();
  const lrk::accepting_runs runs = lrk::nondeterministic_parse(cyclic, {"'a'"}, 50);
  CHECK((runs.accepted && runs.limit_reached));
  CHECK(runs.right_parses.at(2) == std::vector{2, 1, 1});
  CHECK_THROWS_WITH(lrk::nondeterministic_parse(cyclic, symbol_string(64, "'a'")),
                    doctest::Contains("63 tokens"));
  const auto& grammar = lrk::productions<expressions::type>;
  CHECK_THROWS_WITH(lrk::item_nfa(grammar).determinized(11), "the automaton has more than 11 states");
  CHECK_THROWS_WITH(lrk::prefix_equations(grammar, 5), doctest::Contains("more than 5 symbols"));
  CHECK_THROWS_WITH(lrk::prefix_equations(grammar).nfa(10), "the automaton has more than 10 states");
}

} // namespace
