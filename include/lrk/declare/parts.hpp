// Grammars as the parts of others.
#pragma once

#include <lrk/declare/declarations.hpp>

namespace lrk {
namespace detail {

/// Its type names the part, so that two uses of one scope can be told apart.
template <fixed_string Name, class Part>
struct scope_beginning {
  using source = source_text<declaration_kind::begin_scope, Name>;
};

} // namespace detail

/// `Part`, in which each nonterminal that it has rules for is called `Name.nonterminal`. Tokens are shared.
template <fixed_string Name, grammar_type Part>
struct scoped : grammar<detail::scope_beginning<Name, Part>, Part> {};

/// `Part`, less the rules of these nonterminals and the declarations of these tokens.
template <grammar_type Part, fixed_string... Names>
struct without : grammar<detail::name_list<detail::declaration_kind::begin_without, Names...>, Part> {};

/// In a mode: `uses` of every literal in the rules of `Part`. It declares nothing else of that.
template <grammar_type Part>
struct literals_of : grammar<detail::setting<detail::declaration_kind::begin_literals>, Part> {};

} // namespace lrk
