// From a symbol to its name, and back.
#pragma once

#include <lrk/grammar/model.hpp>
#include <lrk/support/utf8.hpp>

namespace lrk::detail {

template <class Model>
constexpr std::string_view name_of(const Model& grammar, int symbol) {
  const int first = grammar.name_start.at[symbol];
  return {grammar.names.at + first, static_cast<std::size_t>(grammar.name_start.at[symbol + 1] - first)};
}

/// `list` for `list<item>`. A helper's name stays whole.
constexpr std::string_view without_arguments(std::string_view name) {
  return name.ends_with('>') && is_word_byte(name.front()) ? name.substr(0, name.find('<')) : name;
}

/// The symbol that has this name, or `no_symbol`. It compares the bytes itself, since `string_view` costs the
/// constant evaluator far more.
template <class Model>
constexpr symbol_id find_symbol(const Model& grammar, std::string_view name) {
  const auto size = static_cast<int>(name.size());
  for (symbol_id symbol = 0; symbol < grammar.symbol_count; ++symbol)
    if (const int first = grammar.name_start.at[symbol]; grammar.name_start.at[symbol + 1] - first == size) {
      int same = 0;
      while (same < size && grammar.names.at[first + same] == name.data()[same]) ++same;
      if (same == size) return symbol;
    }
  return no_symbol;
}

} // namespace lrk::detail
