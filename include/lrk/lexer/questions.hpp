// What a DFA over bytes asks about the characters beside it.
#pragma once

#include <string_view>

#include <lrk/support/column.hpp>

namespace lrk::detail {

// The bytes of `\p{XID_Continue}` would take hundreds of states, and those of a lookahead are no part of the
// match. So a state may instead ask a *question*, and go on by byte 0 or 1 for the answer without reading any.
// A question is a sequence of numbers: its subject, and then the *edges* of a set, which are the characters at
// which membership changes.
enum question_subject : int {
  previous_character, ///< Is it in the set? It is beyond ASCII.
  next_character,     ///< Is there one, and is it in the set?
  word_boundary,      ///< Is exactly one of the two in `\w`?
  line_start,         ///< Does the previous byte, which is the first of its lexeme, begin a line?
};

using edge_list = heap_column<int>;

/// Gives the edges of a Unicode property; false if there is none of that name.
using property_finder = bool (*)(std::string_view name, edge_list& edges);

/// Encodes a question as the negative entry of `accept` for a state that asks it. The same call decodes it.
constexpr int asking(int question) { return -1 - question; }

} // namespace lrk::detail
