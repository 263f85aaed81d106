// Finds whether a `from<G, name>` can run on G's own tables.
#pragma once

#include <lrk/compile/source.hpp>

namespace lrk::detail {

/// The number of the entry with this name, or `no_entry`. The model is made only if there can be entries.
template <class Key>
consteval int entry_called(std::string_view name) {
  constexpr bool may_have_entries = [] {
    for (int i = 0; i < declared<Key>.size; ++i)
      if (const declaration_kind kind = declared<Key>.at[i]->kind;
          kind == declaration_kind::entries || kind == declaration_kind::bnf)
        return true;
    return false;
  }();
  if constexpr (may_have_entries)
    if (!model_of<Key>::problem) return model_of<Key>::value.find_entry(name);
  return no_entry;
}

/// `whole` is the grammar whose parser serves G, and `entry` the number of G's start symbol among its entries.
/// `in<Other>` is the same entry of an `Other` that is like `whole`.
template <class G, class Parts = typename G::parts>
struct as_entry {
  using whole = G;
  using entry = std::integral_constant<int, 0>;
  template <class Other>
  using in = Other;
};
template <class G, grammar_type Whole, fixed_string Name>
  requires(entry_called<key_of<Whole>>(Name.view()) != no_entry)
struct as_entry<G, type_list<Whole, entry_point<Name>>> {
  using whole = Whole;
  using entry = std::integral_constant<int, entry_called<key_of<Whole>>(Name.view())>;
  template <class Other>
  using in = from<Other, Name>;
};

/// A type, since at -O0 g++ would emit a constant, whose name spells out the grammar.
template <class G>
using entry_of = typename as_entry<G>::entry;

} // namespace lrk::detail
