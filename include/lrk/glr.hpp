// Any context-free grammar: `method<glr>`, `merge` and forests. See docs/glr.md.
#pragma once

#include <lrk/support/hide_macros.hpp>

#include <lrk/bind/merges.hpp>
#include <lrk/lrk.hpp>
#include <lrk/tree/forest.hpp>

namespace lrk {

/// How large the readings that are undecided at one time may grow.
template <int N>
  requires(N > 0 && N < 1'000'000'000)
struct max_forest : detail::setting<detail::declaration_kind::max_forest, N> {};

namespace detail {

template <class G>
using under_glr =
    std::conditional_t<declares_glr<key_of<G>>, G, grammar<G, setting<declaration_kind::for_forest>>>;
template <class G>
using forest_mistake = reader_mistake<under_glr<G>>;
template <class G>
using checked_forest = checked_result<forest_mistake<G>, result<syntax_forest>>;
template <class G>
using parser_for_forest = typename parser_choice<local<under_glr<
    std::conditional_t<std::is_same_v<forest_mistake<G>, no_mistake>, G, harmless_grammar>>>>::forking;

template <class Parser>
constexpr result<syntax_forest> forest_of(const any_text& text, int entry) {
  forest_store store;
  store.plain = copy_to_heap<model>(productions_source<typename Parser::key>::grammar());
  if constexpr (writes_out<Parser>)
    store.written = copy_to_heap<written_model>(productions_source<rules_of<Parser>>::grammar());
  return detail::grow_forest(Parser{entry}, std::move(store), text);
}

} // namespace detail

/// A `result` of a `syntax_forest`: all the trees of `text` that precedence leaves, whatever method G declares.
/// No action runs, and neither `%dprec` nor `merge` plays a part.
/// Errors: a text with no tree, or whose forest outgrows `max_forest`, is the result's error.
/// Cost: at worst cubic in the text.
template <grammar_type G>
LRK_DETAIL_NAMELESS LRK_DETAIL_PER_BUILD constexpr detail::checked_forest<G>
parse_forest(const detail::any_text& text) {
  return detail::checked_forest<G>(
      detail::forest_of<detail::parser_for_forest<G>>(text, detail::entry_of<detail::under_glr<G>>::value));
}

} // namespace lrk

#include <lrk/support/restore_macros.hpp>
