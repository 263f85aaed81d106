// The named parts of patterns.
#pragma once

#include <lrk/grammar/draft.hpp>

namespace lrk::detail {

inline constexpr int max_fragments = 1'000;
inline constexpr int no_fragment = -1;

/// The name of fragment f begins in `text` at `start[2 * f]`, and its pattern at the next entry.
template <template <class> class Column>
struct fragment_table {
  Column<char> text;
  Column<int> start;
  place_column<Column> where;

  constexpr int count() const { return start.size / 2; }
  constexpr std::string_view name(int fragment) const { return piece(2 * fragment); }
  constexpr std::string_view pattern(int fragment) const { return piece(2 * fragment + 1); }

  constexpr int named(std::string_view wanted) const {
    const auto size = static_cast<int>(wanted.size());
    for (int fragment = 0, all = count(); fragment < all; ++fragment)
      if (start.at[2 * fragment + 1] - start.at[2 * fragment] == size && name(fragment) == wanted)
        return fragment;
    return no_fragment;
  }

  template <class From, class Visit>
  constexpr void pair_columns(const From& from, Visit& visit) {
    visit(text, from.text);
    visit(start, from.start);
    visit(where.declaration, from.where.declaration);
    visit(where.offset, from.where.offset);
  }

private:
  constexpr std::string_view piece(int index) const {
    return {text.at + start.at[index], static_cast<std::size_t>(start.at[index + 1] - start.at[index])};
  }
};

} // namespace lrk::detail
