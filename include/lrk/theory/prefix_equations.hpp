// The characteristic automaton from regular equations.
#pragma once

#include <lrk/theory/regular_expressions.hpp>

namespace lrk {

/// The most symbols and operators in an expression of `prefix_equations`.
inline constexpr int default_max_expression_size = 100'000;
/// The most nonterminals that `prefix_equations` takes.
inline constexpr int max_equations = 2'000;

/// The *left context* <B> of a nonterminal is the set of stacks on which it can be begun: <S'> holds ε, and
/// each rule `A -> αBβ` puts <A> α into <B>. The complete viable prefixes of `A -> γ` are then <A> γ.
/// The system is solved by elimination, with Arden's rule (1961): X = X a | b gives X = b a*.
/// Errors: reaching a limit throws `inspection_error`.
class prefix_equations {
public:
  /// A grammar read at run time must outlive its equations.
  template <inspectable Grammar>
  constexpr explicit prefix_equations(const Grammar& grammar,
                                      int max_expression_size = default_max_expression_size)
      : pool_(max_expression_size), blank_(detail::source_of(grammar).grammar(), 1) {
    const auto& model = detail::source_of(grammar).grammar();
    first_nonterminal_ = model.terminal_count;
    unknowns_ = model.symbol_count - model.terminal_count;
    if (unknowns_ > max_equations) detail::refuse::limit_is_reached("the system", max_equations, "equations");
    system_.extend(unknowns_ * (unknowns_ + 1));
    system_.at[term(0, unknowns_)] = pool::empty_string;
    for (int rule = 0; rule < model.rule_count; ++rule) add_rule(model, rule);
    solved_ = system_;
    for (int unknown = unknowns_ - 1; unknown >= 0; --unknown) eliminate(unknown);
    for (int rule = 0; rule < model.rule_count; ++rule) {
      const int context = solved_.at[term(model.rule_lhs.at[rule] - first_nonterminal_, unknowns_)];
      complete_.at[rule] = pool_.sequence(context, complete_.at[rule]);
    }
  }

  /// A nonterminal's equation, such as `<B> = <S> | <B> 'a'`.
  constexpr spelled_text equation(std::string_view nonterminal) const {
    const int row = unknown_named(nonterminal);
    spelled_text text;
    text << '<' << nonterminal << "> =";
    std::string_view separator = " ";
    for (int column = 0; column < unknowns_; ++column) {
      const int factor = system_.at[term(row, column)];
      if (factor == pool::nothing) continue;
      text << separator << '<' << detail::element(blank_.symbols(), first_nonterminal_ + column) << '>';
      if (factor != pool::empty_string) text << ' ' << pool_.spell(factor, blank_.symbols(), true).view();
      separator = " | ";
    }
    if (separator == " ") text << ' ' << spell(system_.at[term(row, unknowns_)]).view();
    return text;
  }
  /// The solution for a nonterminal.
  constexpr spelled_text left_context(std::string_view nonterminal) const {
    return spell(solved_.at[term(unknown_named(nonterminal), unknowns_)]);
  }
  /// A rule's complete viable prefixes; ∅ if the rule is unreachable.
  constexpr spelled_text complete_prefixes(int rule) const {
    return spell(complete_.at[detail::checked_number("rule", rule, complete_.size)]);
  }

  /// An NFA for all the rules' expressions together.
  constexpr prefix_automaton nfa(int max_states = default_max_prefix_states) const {
    prefix_automaton made = blank_;
    for (int rule = 0; rule < complete_.size; ++rule) {
      const int completed = made.add_state();
      made.mark(completed, rule);
      pool_.connect(made, 0, complete_.at[rule], completed, max_states);
    }
    return made;
  }

private:
  using pool = detail::expression_pool;

  pool pool_;
  prefix_automaton blank_; ///< Only the symbols and the start state.
  int first_nonterminal_ = 0;
  int unknowns_ = 0;
  /// Row i says: X_i is the union of each X_j followed by term (i, j), and of the constant term (i, unknowns_).
  detail::id_list system_, solved_;
  detail::id_list complete_; ///< By rule.

  constexpr int term(int row, int column) const { return row * (unknowns_ + 1) + column; }
  constexpr spelled_text spell(int expression) const {
    return pool_.spell(expression, blank_.symbols(), false);
  }

  constexpr int unknown_named(std::string_view name) const {
    for (int unknown = 0; unknown < unknowns_; ++unknown)
      if (detail::element(blank_.symbols(), first_nonterminal_ + unknown) == name) return unknown;
    detail::refuse::no_nonterminal_has_this_name(name);
  }

  template <class Model>
  constexpr void add_rule(const Model& model, int rule) {
    int passed = pool::empty_string;
    for (int item = model.rule_start.at[rule]; model.items.at[item] >= 0; ++item) {
      const int symbol = model.items.at[item];
      if (symbol >= first_nonterminal_) {
        int& factor =
            system_.at[term(symbol - first_nonterminal_, model.rule_lhs.at[rule] - first_nonterminal_)];
        factor = pool_.either(factor, passed);
      }
      passed = pool_.sequence(passed, pool_.symbol(symbol));
    }
    complete_.push(passed);
  }

  /// Solves one equation for its own unknown, and substitutes it in all the others.
  constexpr void eliminate(int unknown) {
    int* const own = solved_.at + term(unknown, 0);
    const int loop = pool_.star(own[unknown]);
    own[unknown] = pool::nothing;
    for (int column = 0; column <= unknowns_; ++column) own[column] = pool_.sequence(own[column], loop);
    for (int row = 0; row < unknowns_; ++row) {
      int* const other = solved_.at + term(row, 0);
      const int factor = other[unknown];
      if (factor == pool::nothing) continue;
      other[unknown] = pool::nothing;
      for (int column = 0; column <= unknowns_; ++column)
        other[column] = pool_.either(other[column], pool_.sequence(own[column], factor));
    }
  }
};

} // namespace lrk
