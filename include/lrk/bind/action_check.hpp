// Finds the first action that does not fit, and says which it is.
#pragma once

#include <lrk/bind/make_by_label.hpp>
#include <lrk/compile/quotation.hpp>

namespace lrk::detail {

/// The report of a fault in the rule or token that `Place` names. A missing context is no fault of that place.
template <rule_fault Fault, class Place, class Passed, class Gives, class Lhs, class WantedContext>
using fault_report = std::conditional_t<
    Fault == rule_fault::missing_context, action_report<Fault, needs_the_context<WantedContext>>,
    std::conditional_t<
        Fault == rule_fault::types_disagree || Fault == rule_fault::dangling_view,
        action_report<Fault, Place, this_alternative_gives<Gives>, but_the_nonterminal_is<Lhs>>,
        std::conditional_t<
            Fault == rule_fault::make_misfit, action_report<Fault, Place, Passed, but_the_nonterminal_is<Lhs>>,
            std::conditional_t<Fault == rule_fault::label_misfit, action_report<Fault, Place, Gives, Passed>,
                               action_report<Fault, Place, Passed>>>>>;

template <class... Args>
would_be_passed<Args...> passed_of(type_list<Args...>*);

template <class Typing, rule_id Rule>
struct rule_report {
  using kind = typename typed_rule<Typing, Rule>::kind;
  using reducer = typename kind::reducer;
  using passed = decltype(detail::passed_of(static_cast<typename kind::parts::values*>(nullptr)));
  using type = fault_report<reducer::fault, message_type<quoted_place<typename Typing::key, Rule>>, passed,
                            typename reducer::gives, typename kind::lhs, typename reducer::wanted_context>;
};
/// The report of a mistake in a `merge`. bind/merges.hpp specialises it for a grammar that has one.
template <class Typing>
struct merge_check : std::type_identity<no_mistake> {};
template <class Typing>
struct rule_report<Typing, 0> : merge_check<Typing> {};

template <class Typing, symbol_id Terminal>
struct token_report {
  using token = typed_token<Typing, Terminal>;
  using shifter = typename token::shifter;
  using text = message_type<
      symbol_place<typename Typing::key,
                   std::is_void_v<typename token::converter> ? about::token : about::converter, Terminal>>;
  using type = fault_report<shifter::fault, text, would_be_passed<std::string_view>, typename shifter::gives,
                            typename token::value, typename shifter::wanted_context>;
};

/// `Index` counts the terminals and then the rules.
template <class Typing, int Index, rule_id Rule = Index - model_of<typename Typing::key>::value.terminal_count>
struct final_report {
  using key = typename Typing::key;
  using text = message_type<
      std::conditional_t<(Rule > 0), quoted_place<key, Rule>, symbol_place<key, about::converter, Index>>>;
  static constexpr bool has_one_type = !std::is_same_v<typename final_type_of<Typing>::type, entries_differ>;
  using type = action_report<has_one_type ? rule_fault::wrong_final : rule_fault::final_with_entries, text,
                             but_the_start_symbol_is<start_type_of<Typing>>>;
};

/// The token and the rule to blame, given the `verdict` on each; 0 if there is none.
struct findings {
  symbol_id bad_token = 0;
  rule_id bad_rule = 0;
  int bad_ending = 0; ///< One that ends the parse with a wrong type. Rules count on from the terminals.
  bool needs_spans = false;

  template <std::size_t Count>
  constexpr findings(int terminals, const int (&verdicts)[Count]) {
    int least = 0;
    for (int i = int{Count} - 1; i >= 0; --i) {
      const int found = verdicts[i];
      if (found == 0) continue;
      needs_spans = needs_spans || (found & verdict::spans) != 0;
      if (found & verdict::bad_ending) bad_ending = i;
      const int rank = rank_of(static_cast<rule_fault>(found / verdict::fault_unit));
      if (rank != 0 && i < terminals) bad_token = i;
      if (rank != 0 && i >= terminals && (least == 0 || rank <= least)) {
        bad_rule = i - terminals;
        least = rank;
      }
    }
  }

private:
  /// A rule with several values has no type to agree with, and a type that is not what its author meant makes
  /// actions misfit, so the faults are blamed in that order.
  static constexpr int rank_of(rule_fault fault) {
    using enum rule_fault;
    int rank = 0;
    for (const rule_fault next : {none, broken_action, missing_context, several_values, types_disagree,
                                  dangling_view, make_misfit, label_misfit, action_misfit}) {
      if (next == fault) break;
      ++rank;
    }
    return rank;
  }
};

template <class Key>
struct index_lists {
  using terminals = std::make_integer_sequence<int, model_of<Key>::value.terminal_count>;
  using symbols = std::make_integer_sequence<int, model_of<Key>::value.symbol_count>;
  using rules = std::make_integer_sequence<int, model_of<Key>::value.rule_count>;
};

template <class Typing, int... Terminal, int... Rule>
consteval findings find_faults(std::integer_sequence<int, Terminal...>, std::integer_sequence<int, Rule...>) {
  return {sizeof...(Terminal),
          {int{typed_token<Typing, Terminal>::summary}..., int{typed_rule<Typing, Rule>::kind::summary}...}};
}

template <class Typing>
struct action_check {
  static constexpr findings found =
      detail::find_faults<Typing>(typename index_lists<typename Typing::key>::terminals(),
                                  typename index_lists<typename Typing::key>::rules());
  /// The report of the first mistake.
  using type = typename std::conditional_t<
      found.bad_token != 0, token_report<Typing, found.bad_token>,
      std::conditional_t<found.bad_rule == 0 && found.bad_ending != 0, final_report<Typing, found.bad_ending>,
                         rule_report<Typing, found.bad_rule>>>::type;
};

} // namespace lrk::detail
