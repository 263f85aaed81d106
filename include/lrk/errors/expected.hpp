// The tokens that a configuration can take next, in the form that its grammar's size allows.
#pragma once

#include <lrk/core/lookup.hpp>
#include <lrk/result/error.hpp>
#include <lrk/result/set_store.hpp>

namespace lrk::detail {

/// Whether the tables bring their own `set_store`. Only those of a grammar read at run time do, and their count
/// of terminals is no constant.
template <class Syntax>
concept has_set_store = requires(const Syntax& syntax) { syntax.kept_sets; };

template <class Syntax>
concept has_few_terminals = !has_set_store<Syntax> && Syntax::terminal_count <= narrow_set::capacity;

template <class Key, class Store = set_store>
constinit inline Store kept_sets_of;

/// Adds the terminals that can come after the first `before` tokens that wait.
template <class Set, class Core>
constexpr void add_expected(Set& terminals, Core& parse, int before) {
  for (symbol_id terminal = 0; terminal < parse.now.syntax.terminal_count; ++terminal)
    if (terminal != error_token && parse.can_take(terminal, before)) terminals.insert(terminal);
}

/// `name_expected` for more terminals than a `narrow_set` holds. It is a function of its own, so that the parse
/// of a small grammar has no `token_set` on its call stack.
template <class Core, class Parser = typename Core::parser_type>
LRK_DETAIL_COLD constexpr void name_many_expected(token_names& names, const char* labels, Core& parse,
                                                  int before) {
  const auto& syntax = parse.now.syntax;
  token_set members;
  add_expected(members, parse, before);
  wide_set packed(members, syntax.terminal_count);
  if constexpr (Parser::fixed_capacity == 0)
    if (!packed.is_complete() && !std::is_constant_evaluated()) {
      const token_set* copy = nullptr;
      if constexpr (has_set_store<typename Parser::syntax_type>)
        copy = syntax.kept_sets->keep(members);
      else
        copy = kept_sets_of<typename Parser::key>.keep(members);
      if (copy != nullptr) packed.refer_to(*copy);
    }
  names = {labels, syntax.terminal_count, packed};
}

/// Fills `names`, which are blank, with what can come after the first `before` tokens that wait.
template <class Core, class Parser = typename Core::parser_type>
LRK_DETAIL_INLINE constexpr void name_expected(token_names& names, const char* labels, Core& parse,
                                               int before) {
  const auto& syntax = parse.now.syntax;
  if constexpr (!has_few_terminals<typename Parser::syntax_type>)
    if (syntax.terminal_count > narrow_set::capacity) return name_many_expected(names, labels, parse, before);
  add_expected(names_access::among(names, labels, syntax.terminal_count), parse, before);
}

} // namespace lrk::detail
