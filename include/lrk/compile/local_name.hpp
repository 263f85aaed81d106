// A short name for a grammar with its actions.
#pragma once

#include <lrk/compile/as_entry.hpp>

namespace lrk::detail {

// Unlike its text, a grammar's actions have no hash. So each list of declarations that a file uses is given a
// number there, and a friend function leads back from that to the list. The numbers differ from file to file,
// and so must be in no name that the linker sees.
LRK_DETAIL_BEGIN_FRIENDS
template <class Key, int Number>
struct numbered_list {
  friend auto list_of(numbered_list, const void*);
};

namespace { // NOLINT(cert-dcl59-cpp, google-build-namespaces): see above.

/// A grammar with the declarations of that list.
template <class Key, int Number>
struct local_name {
  using key = Key;
  using parts = typename decltype(list_of(numbered_list<Key, Number>{}, nullptr))::type;
};

} // namespace

/// Gives `List` the first number that is free among the lists with its key.
template <class Key, class List, int Number = 0, class = void>
struct numbering {
  friend auto list_of(numbered_list<Key, Number>, const void*) { return std::type_identity<List>{}; }
  using type = std::integral_constant<int, Number>;
};
template <class Key, class List, int Number>
struct numbering<Key, List, Number,
                 std::void_t<decltype(list_of(numbered_list<Key, Number>{},
                                              std::conditional_t<true, std::nullptr_t, List>{}))>>
    : numbering<Key, List, Number + 1> {};
LRK_DETAIL_END_FRIENDS

/// A class and no alias: g++ writes an alias out at each use, and those that hold this one nest deeply.
template <class G>
struct local_naming {
  using whole = typename as_entry<G>::whole;
  using type = local_name<key_of<whole>, numbering<key_of<whole>, declarations_of<whole>>::type::value>;
};

/// The grammar whose parser serves G, under a name of this file alone. Only the public calls take G itself, and
/// they are always inlined; so no symbol spells it out, and no error repeats it. They pass on `entry_of<G>`
/// too.
template <class G>
using local = typename local_naming<G>::type;

} // namespace lrk::detail
