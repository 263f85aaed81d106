// The tokens that a configuration can take next, in the form that its grammar's size allows.
#pragma once

#include <lrk/parse/configuration.hpp>
#include <lrk/parse/error.hpp>
#include <lrk/parse/set_store.hpp>

namespace lrk::detail {

/// Only a grammar read at run time has a store among its tables, and no constant count of terminals.
template <class Syntax>
concept has_set_store = requires(const Syntax& syntax) { syntax.kept_sets; };

template <class Syntax>
concept has_few_terminals = !has_set_store<Syntax> && Syntax::terminal_count <= narrow_set::capacity;

template <class Key, class Store = set_store>
constinit inline Store kept_sets_of;

/// A function of its own, so that the parse of a small grammar has no `token_set` on its call stack.
template <class Parser, on_error Mode>
LRK_DETAIL_COLD constexpr void name_many_expected(token_names& names, const char* labels,
                                                  configuration<Parser, Mode>& now, int before) {
  token_set members;
  now.add_expected(members, before);
  wide_set packed(members, now.syntax.terminal_count);
  if constexpr (Parser::fixed_capacity == 0)
    if (!packed.is_complete() && !std::is_constant_evaluated()) {
      const token_set* copy = nullptr;
      if constexpr (has_set_store<typename Parser::syntax_type>)
        copy = now.syntax.kept_sets->keep(members);
      else
        copy = kept_sets_of<typename Parser::key>.keep(members);
      if (copy != nullptr) packed.refer_to(*copy);
    }
  names = {labels, now.syntax.terminal_count, packed};
}

/// Fills `names`, which are blank, with what can come after the first `before` tokens that wait.
template <class Parser, on_error Mode>
LRK_DETAIL_INLINE constexpr void name_expected(token_names& names, const char* labels,
                                               configuration<Parser, Mode>& now, int before) {
  if constexpr (!has_few_terminals<typename Parser::syntax_type>)
    if (now.syntax.terminal_count > narrow_set::capacity) return name_many_expected(names, labels, now, before);
  now.add_expected(names_access::among(names, labels, now.syntax.terminal_count), before);
}

} // namespace lrk::detail
