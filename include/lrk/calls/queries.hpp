// Questions about a grammar that `static_assert` can ask.
#pragma once

#include <lrk/compile/table_checks.hpp>
#include <lrk/table/class_reasons.hpp>

namespace lrk {
namespace detail {

// Each query is a concept over this one. Where a `static_assert` of a concept fails, compilers print the
// arguments of the constraint that was not met, and `Why` is then a `because<"...">`.
template <class Why>
concept no_conflict = Why::holds;

struct nothing_against {
  static constexpr bool holds = true;
};

/// The answer for a grammar with a mistake, whose error it raises. It holds, so that no second error follows.
template <class Report>
struct refused_answer {
  static constexpr bool holds = !Report::ok;
};

/// `type` is the `Why` of an answer. `Reason::text` is computed only for a no.
template <bool Holds, class Reason>
struct answer : std::type_identity<nothing_against> {};
template <class Reason>
struct answer<false, Reason> : std::type_identity<message_type<Reason>> {};

/// The same for a `Question`, which is not asked unless `Report` is `no_mistake`.
template <class Report, class Question>
struct checked_answer : std::type_identity<refused_answer<Report>> {};
template <class Question>
struct checked_answer<no_mistake, Question> : Question {};

template <class Key, method_id M, class Rules = inlined_key<Key>>
constexpr message why_no_class() {
  if constexpr (model_of<Rules>::value.cyclic) {
    return cycle_reason(model_of<Rules>::value);
  } else {
    using deciding = staged<Rules, stages::deciding_tables<stages::fixed<deciding_method(M)>>>;
    return conflict_reason(model_of<Rules>::value, deciding::states, deciding::table, M,
                           counted_conflicts::all);
  }
}
template <class Key, method_id M>
struct class_reason {
  static constexpr message text = why_no_class<Key, M>();
};
template <class Key, method_id M>
struct class_question {
  using type = typename answer<class_stage<Key, M>::value, class_reason<Key, M>>::type;
};

template <class Rules>
struct knuth_reason {
  static constexpr message text =
      end_marker_reason(model_of<Rules>::value, method_stages<Rules, lr0::id>::states);
};
template <class Key, class Rules = inlined_key<Key>>
struct end_marker_question : answer<knuth_lr0(method_stages<Rules, lr0::id>::states), knuth_reason<Rules>> {};
template <class Key>
struct knuth_question : std::conditional_t<class_stage<Key, lr0::id>::value, end_marker_question<Key>,
                                           class_question<Key, lr0::id>> {};

template <class Rules, method_id M, class Stages = method_stages<Rules, M>>
struct table_reason {
  static constexpr message text = conflict_reason(model_of<Rules>::value, Stages::states, Stages::table,
                                                  Stages::table.method, counted_conflicts::unsettled);
};
template <class Key, method_id M>
struct table_question {
  using type =
      typename answer<own_table_stage<Key, M>::conflict_free, table_reason<rules_key<Key, M>, M>>::type;
};

/// The `Why` of a `Question` on the tables of `Stage`.
template <class Key, class Stage, class Question>
struct query
    : checked_answer<told_about_key<Key, typename first_report<Key, model_of<Key>, Stage>::type>, Question> {};

// These take the method as a type. g++ 12 crashes on an alias that takes its `method_id`.
template <class Key, class M>
struct class_query : query<Key, class_stage<Key, M::id>, class_question<Key, M::id>> {};
template <class Key, class M>
struct table_query : query<Key, own_table_stage<Key, M::id>, table_question<Key, M::id>> {};
template <class Key>
struct knuth_query : query<Key, class_stage<Key, lr0::id>, knuth_question<Key>> {};

template <class G, class M>
using why_not_in_class = typename class_query<key_of<G>, M>::type;

} // namespace detail

// The classes speak of the productions alone: precedence, `expect` and writing out for conflicts play no part.
// Each query serves as a `bool`, and a `static_assert` of one that is false shows a conflict.
/// Whether G's rules, without precedence, are LR(0) with an end marker. Where a `static_assert` of such a query
/// fails, the compiler shows a conflict.
/// Cost: a query builds the method's states in the compiler.
template <class G>
concept is_lr0 = detail::no_conflict<detail::why_not_in_class<G, lr0>>;
/// As `is_lr0` without an end marker, so that accepting conflicts with a shift.
template <class G>
concept is_knuth_lr0 = detail::no_conflict<typename detail::knuth_query<detail::key_of<G>>::type>;
/// Whether G's rules, without precedence, are SLR(K).
template <class G, int K = 1>
concept is_slr = detail::no_conflict<detail::why_not_in_class<G, slr<K>>>;
/// Whether G's rules, without precedence, are LALR(K).
template <class G, int K = 1>
concept is_lalr = detail::no_conflict<detail::why_not_in_class<G, lalr<K>>>;
/// Whether G's rules, without precedence, are LR(K).
template <class G, int K = 1>
concept is_lr = detail::no_conflict<detail::why_not_in_class<G, lr<K>>>;
/// Whether the symbol on top of the stack and K tokens decide every move of G's rules.
template <class G, int K = 1>
concept is_strong_lr = detail::no_conflict<detail::why_not_in_class<G, strong<K>>>;

/// Whether precedence leaves no conflict under M.
template <class G, class M = detail::declared_method<G>>
concept conflict_free = detail::no_conflict<typename detail::table_query<detail::key_of<G>, M>::type>;

/// A `bool` that is true; or a compile error that explains why G makes no parser under M.
template <grammar_type G, lr_method M = detail::declared_method<G>>
inline constexpr detail::checked_constant<typename detail::method_report<detail::key_of<G>, M::id>::type, bool>
    require = true;

} // namespace lrk
