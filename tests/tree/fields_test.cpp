// Labels and hidden rules, against trees that are derived from the notation itself; and typed nodes.
#include <doctest/doctest.h>

#include <algorithm>
#include <random>

#include <lrk/runtime.hpp>

#include "support/copies.hpp"
#include "support/seed_count.hpp"
#include "tree/tree_checks.hpp"

namespace {

using namespace lrk::testing;

/// Rules for A, B and C, of which each uses only the later ones. Some of their parts are alike but for the
/// labels.
class labelled_grammar {
public:
  explicit labelled_grammar(std::uint32_t seed)
      : engine_(seed), hides_b_(seed % 2 == 0), hides_c_(seed % 3 == 0) {
    for (int rule = 0; rule != 3; ++rule) {
      part& body = rules_[rule] = {' ', 0, {any_part(rule, 3)}};
      body.operands.push_back({'\'', static_cast<char>('x' + rule), {}});
      body.operands.push_back(relabelled(body.operands[0]));
    }
  }

  std::string text(bool inlines) const {
    std::string out = std::string("%skip / /\n") + (hides_b_ ? "%hidden B\n" : "") +
                      (hides_c_ ? "%hidden C\n" : "") + (inlines ? "%inline C\n" : "");
    for (int rule = 0; rule != 3; ++rule) {
      out += {static_cast<char>('A' + rule), ' ', '-', '>'};
      for (const part& each : rules_[rule].operands) out += ' ' + notation(each);
      out += '\n';
    }
    return out;
  }

  /// Adds a sentence to `words`, and gives its `sketch`.
  std::string derive(std::string& words) { return derive({'N', 'A', {}}, "", words).substr(1); }

private:
  /// `sign` is that of the operator; or `'` for a literal, N for a name, a blank for a sequence, and T for
  /// `%%`.
  struct part {
    char sign, letter;
    std::vector<part> operands;
  };

  std::mt19937 engine_;
  bool hides_b_, hides_c_;
  part rules_[3];

  char any_of(std::string_view letters) { return letters[engine_() % letters.size()]; }
  part any_part(int rule, int depth) {
    const char sign = any_of(depth == 0 ? "''N" : "'N===?*+ |%T~");
    if (sign == 'N' && rule != 2) return {sign, any_of(rule == 0 ? "BC" : "C"), {}};
    if (sign == 'N' || sign == '\'') return {'\'', any_of("abcdefgh"), {}};
    part made{sign, any_of("pq"), {any_part(rule, depth - 1)}};
    if (sign == ' ' || sign == '|' || sign == '%' || sign == 'T')
      made.operands.push_back(any_part(rule, depth - 1));
    return made;
  }
  part relabelled(part same) {
    for (part& each : same.operands) each = relabelled(each);
    if (same.sign == '=') return same.operands[0];
    return engine_() % 3 == 0 ? part{'=', any_of("pq"), {same}} : same;
  }

  static std::string notation(const part& whole) {
    const auto operand = [&](std::size_t index) { return '(' + notation(whole.operands[index]) + ')'; };
    switch (whole.sign) {
    case '\'': return {'\'', whole.letter, '\''};
    case 'N': return {whole.letter};
    case '=': return whole.letter + ('=' + operand(0));
    case '~': return '~' + operand(0);
    case 'T': return operand(0) + " %% " + operand(1);
    case '%': return operand(0) + " % " + operand(1);
    case ' ':
    case '|':
      return '(' + notation(whole.operands[0]) + ' ' + whole.sign + ' ' + notation(whole.operands[1]) + ')';
    default: return operand(0) + whole.sign;
    }
  }

  /// Each node of the result follows a blank.
  std::string derive(const part& whole, std::string labels, std::string& words) {
    std::string out;
    const auto add = [&](std::size_t index) { out += derive(whole.operands[index], labels, words); };
    const auto times = engine_() % 3;
    if (whole.sign == '\'') {
      words += {whole.letter, ' '};
      return ' ' + labels + notation(whole);
    }
    if (whole.sign == 'N') {
      const part& body = rules_[whole.letter - 'A'];
      if (whole.letter != 'A' && (whole.letter == 'B' ? hides_b_ : hides_c_))
        return derive(body, labels, words);
      return ' ' + labels + whole.letter + '(' + derive(body, "", words).substr(1) + ')';
    }
    if (whole.sign == '=' && labels.find(whole.letter) == std::string::npos) labels += {whole.letter, '='};
    if (times != 0 || (whole.sign != '?' && whole.sign != '*')) add(whole.sign == '|' ? times % 2 : 0);
    for (std::size_t index = 1; whole.sign == ' ' && index != whole.operands.size(); ++index) add(index);
    const bool is_separated = whole.sign == '%' || whole.sign == 'T';
    if (times == 2 && is_separated) add(1);
    if (times == 2 && (is_separated || whole.sign == '*' || whole.sign == '+')) add(0);
    if (whole.sign == 'T' && engine_() % 2 == 0) add(1);
    return out;
  }
};

struct program
    : lrk::grammar<lrk::token<"N", "[a-z]+">, lrk::skip<" +">, lrk::hidden<"e", "pair", "path">, lrk::bnf<R"(
  all -> call<e>*
  call<X> -> callee=N '(' (arguments=X % ',')? ')' (':' result=N)? | '!' callee=e pair | '?' callee=N whole=path
  e -> N | '[' call<e> ']'
  pair -> '=' key=N
  path -> '/' | '.' rest=path
  )">> {};

template <lrk::fixed_string Label>
using field_type = decltype(std::declval<lrk::node<program, "call">>().get<Label>());

static_assert(std::is_same_v<field_type<"result">, std::optional<lrk::concrete_node>>);
static_assert(std::is_same_v<field_type<"key">, std::optional<lrk::concrete_node>>);
static_assert(
    std::is_same_v<field_type<"callee">, std::vector<lrk::concrete_node>>); // An `e` may have three nodes.
static_assert(std::is_same_v<field_type<"arguments">, std::vector<lrk::concrete_node>>);
static_assert(std::is_same_v<field_type<"rest">, std::vector<lrk::concrete_node>>);
static_assert(
    std::ranges::forward_range<decltype(lrk::find_all<program, "call">(std::declval<lrk::concrete_node>()))>);
static_assert(lrk::node<program, "N">::kind_value == lrk::kind<program, "N">);
static_assert(lrk::concrete_tree<program>("! f = k").root().child("call<e>")->field("key")->text() == "k");

} // namespace

TEST_CASE("each node has the labels that the notation gives it, and hidden rules have none") {
  int grammars = 0;
  for (std::uint32_t seed = 0; seed < seed_count(300); ++seed) {
    labelled_grammar source(seed);
    const std::string rules = source.text(seed % 5 < 2);
    CAPTURE(rules);
    const auto parser = lrk::read_grammar(rules)->parser(lrk::lalr<1>{});
    if (!parser) continue;
    ++grammars;
    for (int round = 0; round != 5; ++round) {
      std::string text;
      const std::string expected = source.derive(text);
      CAPTURE(text);
      REQUIRE(sketch(parser->concrete_tree(text).root()) == expected);
      text.erase(text.size() / 4 * 2, 2);
      REQUIRE(fault_in(parser->concrete_tree(text), text) == "");
    }
  }
  CHECK(grammars > 100);
}

TEST_CASE("typed nodes are found by name, whatever their arguments, and have their fields after a repair") {
  const auto tree = lrk::concrete_tree<program>("f(a, [g(): r]) h(): ");
  std::string seen;
  for (const auto call : lrk::find_all<program, "call">(tree.root())) {
    CHECK(call.kind() == decltype(call)::kind_value);
    seen += std::string(call.get<"callee">().at(0).text()) + std::to_string(call.get<"arguments">().size());
  }
  CHECK(seen == "f4g0h0");
  CHECK(lrk::node_cast<program, "all">(tree.root()));
  CHECK_FALSE(lrk::node_cast<program, "call">(tree.root()));
}

TEST_CASE("a hidden rule that is recursive takes linear time, and a hidden start symbol is still the root") {
  const std::string text = "? f " + copies_of(".", 100'000) + "/";
  const auto tree = lrk::concrete_tree<program>(text);
  CHECK(tree.root().children()[0].fields("whole").size() == 100'001);
  CHECK(tree.root().children()[0].fields("rest").size() == 100'000);
  const auto alone = lrk::read_grammar("%hidden s\ns -> in='(' s ')' | 'x'")->parser()->concrete_tree("((x))");
  CHECK(sketch(alone.root()) == "s(in='(' in='(' 'x' ')' ')')");
}

TEST_CASE("a walk is in preorder, stays below its node, and needs no recursion") {
  const auto parser = *lrk::read_grammar("s -> '(' s* ')' | e\ne -> 'x'")->parser();
  const auto tree = parser.concrete_tree("((x)x)");
  std::string seen;
  for (const lrk::concrete_node each : tree.root().children()[1].descendants()) seen += each.name();
  CHECK(seen == "s'('se'x'')'");
  const auto deep = parser.concrete_tree(copies_of("(", 30'000) + copies_of(")", 30'000));
  CHECK(std::ranges::distance(deep.root().descendants()) == 90'000);
}

TEST_CASE("only a name that has rules can be hidden") {
  CHECK(lrk::read_grammar("%token N\n%hidden N\ns -> N").error().message().ends_with("can be hidden"));
}
