// A grammar's declarations as one list, with those of its parts spliced in.
#pragma once

#include <lrk/declare/compile_error.hpp>
#include <lrk/declare/declarations.hpp>
#include <lrk/support/same_address.hpp>

namespace lrk::detail {

template <class... Ts>
using type_list = boost::hana::basic_tuple<Ts...>;

template <class... Lists>
struct joined {
  using type = type_list<>;
};
template <class... A>
struct joined<type_list<A...>> {
  using type = type_list<A...>;
};
template <class... A, class... B, class... Rest>
  requires(sizeof...(Rest) < 6)
struct joined<type_list<A...>, type_list<B...>, Rest...> : joined<type_list<A..., B...>, Rest...> {};
template <class... A, class... B, class... C, class... D, class... E, class... F, class... G, class... H,
          class... Rest>
struct joined<type_list<A...>, type_list<B...>, type_list<C...>, type_list<D...>, type_list<E...>,
              type_list<F...>, type_list<G...>, type_list<H...>, Rest...>
    : joined<type_list<A..., B..., C..., D..., E..., F..., G..., H...>, Rest...> {};

/// `type` lists the declarations in a list of declarations and grammars.
template <class List>
struct flattened_list;

/// A declaration; or those of a part, between the marks that grammar/part_tree.hpp describes.
template <class T>
struct flattened {
  using source = invalid_source<declaration_report<T>>;
  using type = type_list<flattened>;
};
template <class Declaration>
  requires requires { typename Declaration::source; }
struct flattened<Declaration> {
  using type = type_list<Declaration>;
};
template <grammar_type Part>
struct flattened<Part> : joined<type_list<setting<declaration_kind::begin_part>>,
                                typename flattened_list<typename Part::parts>::type,
                                type_list<setting<declaration_kind::end_part>>> {};

template <class... Members>
struct flattened_list<type_list<Members...>> : joined<typename flattened<Members>::type...> {
  using has_parts = std::true_type;
};
template <class... Members>
  requires requires { typename type_list<typename Members::source...>; }
struct flattened_list<type_list<Members...>> {
  using type = type_list<Members...>;
  using has_parts = std::false_type;
};
/// A grammar of one part is that part, and so shares its tables.
template <grammar_type Part>
struct flattened_list<type_list<Part>> : flattened_list<typename Part::parts> {};

/// For each declaration, the first that has the same text.
template <std::size_t Count>
struct text_twins {
  int first[Count]{};
  bool has_any = false;

  constexpr explicit text_twins(const word (&hashes)[Count]) {
    constexpr word beginning = setting<declaration_kind::begin_part>::source::hash,
                   ending = setting<declaration_kind::end_part>::source::hash;
    int seen[2 * Count]{}; // A hash table of one more than each first.
    for (int next = 0; next < int{Count}; ++next) {
      const word hash = hashes[next];
      std::size_t slot = hash % (2 * Count);
      while (seen[slot] != 0 && hashes[seen[slot] - 1] != hash) slot = (slot + 1) % (2 * Count);
      if (seen[slot] == 0 || hash == beginning || hash == ending) seen[slot] = next + 1;
      first[next] = seen[slot] - 1;
      has_any = has_any || first[next] != next;
    }
  }

  /// The text of a `part_list` declaration: twins are the same declaration only if their actions are too.
  constexpr fixed_string<2 * Count + 1> distances(const void* const (&types)[Count]) const {
    fixed_string<2 * Count + 1> table;
    for (int next = 0; next < int{Count}; ++next) {
      int original = first[next];
      while (first[original] != first[next] || !same_address(types[original], types[next])) ++original;
      store_distance(table.text, next + 1, next - original);
    }
    return table;
  }
};

// No constant here has a list in its name, since at -O0 g++ would emit that.

template <class... Declarations>
consteval auto repeats_among() {
  constexpr text_twins<sizeof...(Declarations)> twins({Declarations::source::hash...});
  if constexpr (twins.has_any)
    return twins.distances({&type_address<Declarations>...});
  else
    return fixed_string("");
}

/// `type` has the declaration that says which of the others are repeats, and then those.
template <class List>
struct with_part_table;
template <class... Declarations>
struct with_part_table<type_list<Declarations...>> {
  using type = type_list<part_table<repeats_among<Declarations...>()>, Declarations...>;
};

template <class G, class Flat = flattened_list<typename G::parts>>
struct declaration_list
    : std::conditional_t<Flat::has_parts::value, with_part_table<typename Flat::type>, Flat> {};

template <class G>
using declarations_of = typename declaration_list<G>::type;

} // namespace lrk::detail
