// Refuses a grammar whose values would view text that is not kept.
#pragma once

#include <lrk/calls/parsing.hpp>
#include <lrk/support/ownership.hpp>

namespace lrk::detail {

template <class Message, class Type>
auto dangling_mistake() {
  static_assert(
      sizeof(Type*) == 0,
      "lrk: a value holds std::string_view, which would dangle because this parser does not keep the text; make it own its text, as std::string does");
}

template <class Message, class Type>
struct dangling_report : some_mistake {
  using raised = decltype(dangling_mistake<Message, Type>());
};

/// The first symbol whose value holds a view, or 0.
template <class Typing, int... Place>
consteval symbol_id first_symbol_with_view(std::integer_sequence<int, Place...>) {
  return Typing::plan::value.unlike_symbols.at[first_set({holds_view<unlike_type<Typing, Place>>...})];
}

template <class Typing, symbol_id Viewer = std::is_same_v<typename Typing::text, std::string_view>
                                               ? 0
                                               : first_symbol_with_view<Typing>(unlike_places<Typing>())>
struct view_check {
  using type = dangling_report<message_type<symbol_place<typename Typing::key, about::value, Viewer>>,
                               the_type<typename type_of<Typing, Viewer>::type>>;
};
template <class Typing>
struct view_check<Typing, 0> : action_check<Typing> {};
template <class G, class Context, class Text>
struct view_check_of : view_check<typing<G, Context, Text>> {};

/// The report of the first mistake that keeps G from making a parser whose tokens' text is a `Text`.
template <class G, class Context, class Text>
using stream_mistake = typename acting_report<local<G>, Context, view_check_of<local<G>, Context, Text>>::type;

/// The typing of G; or, if it has such a mistake, that of a harmless grammar.
template <class G, class Context, class Text>
using stream_typing = typing<unless_mistaken<stream_mistake<G, Context, Text>, local<G>>, Context, Text>;

} // namespace lrk::detail
