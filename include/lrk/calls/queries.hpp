// Questions about a grammar that `static_assert` can ask.
#pragma once

#include <lrk/compile/table_checks.hpp>

namespace lrk {

// The classes speak of the productions alone: precedence and `expect` play no part.
template <grammar_type G>
inline constexpr bool is_lr0 = detail::is_in_class<detail::checked_key<G>, lr0::id>;
template <grammar_type G>
inline constexpr bool is_knuth_lr0 =
    is_lr0<G> && detail::knuth_lr0(detail::model_of<detail::checked_key<G>>::value,
                                   detail::method_stages<detail::checked_key<G>, lr0::id>::states);
template <grammar_type G, int K = 1>
inline constexpr bool is_slr = detail::is_in_class<detail::checked_key<G>, slr<K>::id>;
template <grammar_type G, int K = 1>
inline constexpr bool is_lalr = detail::is_in_class<detail::checked_key<G>, lalr<K>::id>;
template <grammar_type G, int K = 1>
inline constexpr bool is_lr = detail::is_in_class<detail::checked_key<G>, lr<K>::id>;
template <grammar_type G, int K = 1>
inline constexpr bool is_strong_lr = detail::is_in_class<detail::checked_key<G>, strong<K>::id>;

/// Whether precedence leaves no conflict under M.
template <grammar_type G, lr_method M = detail::declared_method<G>>
inline constexpr bool conflict_free =
    !detail::report<detail::checked_key<G>, detail::table_stage<detail::checked_key<G>, M::id>>::ok ||
    detail::table_stage<detail::checked_key<G>, M::id>::conflict_free;

/// True; or a compile error that explains why G makes no parser under M.
template <grammar_type G, lr_method M = detail::declared_method<G>>
inline constexpr bool require = detail::method_report<detail::key_of<G>, M::id>::type::ok || true;

} // namespace lrk
