// Questions about a grammar that `static_assert` can ask.
#pragma once

#include <lrk/compile/table_checks.hpp>

namespace lrk {
namespace detail {

/// The `type` of an answer about G is `bool`, unless G has a mistake or is too large.
template <class G, class M>
struct class_query {
  using type = checked_constant<
      typename first_report<key_of<G>, model_of<key_of<G>>, class_stage<key_of<G>, M::id>>::type, bool>;
  using stage = class_stage<usable_key<G>, M::id>;
};
template <class G, class M>
struct conflict_query {
  using type = checked_constant<
      typename first_report<key_of<G>, model_of<key_of<G>>, own_table_stage<key_of<G>, M::id>>::type, bool>;
  using stage = own_table_stage<usable_key<G>, M::id>;
};
template <class G, class M>
using class_answer_for = typename class_query<G, M>::type;

} // namespace detail

// The classes speak of the productions alone: precedence, `expect` and writing out for conflicts play no part.
template <grammar_type G>
inline constexpr detail::class_answer_for<G, lr0> is_lr0 = detail::class_query<G, lr0>::stage::value;
template <grammar_type G>
inline constexpr detail::class_answer_for<G, lr0> is_knuth_lr0 =
    detail::class_query<G, lr0>::stage::value &&
    detail::knuth_lr0(detail::model_of<detail::usable_key<G>>::value,
                      detail::method_stages<detail::inlined_key<detail::usable_key<G>>, lr0::id>::states);
template <grammar_type G, int K = 1>
inline constexpr detail::class_answer_for<G, slr<K>> is_slr = detail::class_query<G, slr<K>>::stage::value;
template <grammar_type G, int K = 1>
inline constexpr detail::class_answer_for<G, lalr<K>> is_lalr = detail::class_query<G, lalr<K>>::stage::value;
template <grammar_type G, int K = 1>
inline constexpr detail::class_answer_for<G, lr<K>> is_lr = detail::class_query<G, lr<K>>::stage::value;
template <grammar_type G, int K = 1>
inline constexpr detail::class_answer_for<G, strong<K>> is_strong_lr =
    detail::class_query<G, strong<K>>::stage::value;

/// Whether precedence leaves no conflict under M.
template <grammar_type G, lr_method M = detail::declared_method<G>>
inline constexpr typename detail::conflict_query<G, M>::type conflict_free =
    detail::conflict_query<G, M>::stage::problem || detail::conflict_query<G, M>::stage::conflict_free;

/// True; or a compile error that explains why G makes no parser under M.
template <grammar_type G, lr_method M = detail::declared_method<G>>
inline constexpr detail::checked_constant<typename detail::method_report<detail::key_of<G>, M::id>::type, bool>
    require = true;

} // namespace lrk
