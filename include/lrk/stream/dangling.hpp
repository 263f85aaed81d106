// Refuses a grammar whose values would view text that is not kept.
#pragma once

#include <lrk/calls/parsing.hpp>
#include <lrk/support/ownership.hpp>

namespace lrk::detail {

template <class Key, symbol_id Symbol>
struct value_text {
  static constexpr message text = [] {
    message written;
    return write_symbol(written << "in the value of ", model_of<Key>::value, Symbol);
  }();
};

template <class Message, class Type>
auto dangling_mistake() {
  static_assert(
      sizeof(Type*) == 0,
      "lrk: a value holds std::string_view, which would dangle because this parser does not keep the text; make it own its text, as std::string does");
}

template <class Typing, class Symbols = typename index_lists<typename Typing::key>::symbols>
struct view_check;
template <class Typing, int... Symbol>
struct view_check<Typing, std::integer_sequence<int, Symbol...>> {
  static constexpr symbol_id viewer = std::is_same_v<typename Typing::text, std::string_view>
                                          ? 0
                                          : first_set({holds_view<typename type_of<Typing, Symbol>::type>...});
  static auto raise() {
    if constexpr (viewer != 0)
      return dangling_mistake<message_type<value_text<typename Typing::key, viewer>>,
                              the_type<typename type_of<Typing, viewer>::type>>();
  }
};

template <class Typing>
inline constexpr bool owns_values =
    std::is_void_v<decltype(view_check<Typing>::raise())> && view_check<Typing>::viewer == 0;

/// Whether G makes a parser whose tokens' text is a `Text`. If not, the first mistake has been reported.
template <class G, class Context, class Text>
constexpr bool streams_values() {
  if constexpr (parses<G>)
    if constexpr (owns_values<typing<G, Context, Text>>) return actions_fit<typing<G, Context, Text>>;
  return false;
}

/// The typing of G; or, once its mistake has been reported, that of a harmless grammar.
template <class G, class Context, class Text>
using stream_typing =
    typing<std::conditional_t<streams_values<G, Context, Text>(), G, grammar<rule<"S ->">>>, Context, Text>;

} // namespace lrk::detail
