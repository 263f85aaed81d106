// The Unicode properties that patterns can name.
#pragma once

#include <lrk/lexer/property_tables.hpp>
#include <lrk/lexer/questions.hpp>
#include <lrk/support/utf8.hpp>

namespace lrk::detail {

template <std::size_t Size>
constexpr bool copy_edges(const int (&table)[Size], edge_list& edges) {
  edges.extend(int{Size});
  for (std::size_t i = 0; i != Size; ++i) edges.at[i] = table[i];
  return true;
}

/// Each of the `changes` is a character, shifted by `bits`, and the value that holds from there on. Lists the
/// characters whose value `is_wanted`.
template <std::size_t Size, class IsWanted>
constexpr bool list_edges(const int (&changes)[Size], int bits, IsWanted is_wanted, edge_list& edges) {
  for (const int change : changes)
    if (is_wanted(change % (1 << bits)) != (edges.size % 2 != 0)) edges.push(change >> bits);
  if (edges.size % 2 != 0) edges.push(max_code_point + 1);
  return true;
}

constexpr bool find_script(std::string_view name, edge_list& edges) {
  for (int i = 0; i != int{std::extent_v<decltype(script_names)>}; ++i)
    if (name == script_names[i])
      return list_edges(script_changes, 8, [i](int script) { return script == i / 2; }, edges);
  return false;
}

/// A `property_finder`.
constexpr bool find_property(std::string_view name, edge_list& edges) {
  if (name.starts_with("Script=") || name.starts_with("sc="))
    return find_script(name.substr(name.starts_with("sc=") ? 3 : 7), edges);
  if (name == "ID_Start") return copy_edges(id_start_characters, edges);
  if (name == "ID_Continue") return copy_edges(id_continue_characters, edges);
  if (name == "Emoji_Presentation") return copy_edges(emoji_presentation_characters, edges);
  if (name == "Extended_Pictographic") return copy_edges(extended_pictographic_characters, edges);
  if (name == "XID_Start") return copy_edges(xid_start_characters, edges);
  if (name == "XID_Continue") return copy_edges(xid_continue_characters, edges);
  if (name == "Alphabetic") return copy_edges(alphabetic_characters, edges);
  if (name == "White_Space") return copy_edges(white_space_characters, edges);
  for (std::size_t i = 0; i != std::extent_v<decltype(category_names)>; ++i)
    if (name == category_names[i])
      return list_edges(
          category_changes, 5, [i](int category) { return (category_masks[i / 2] >> category & 1) != 0; },
          edges);
  return find_script(name, edges);
}

} // namespace lrk::detail
