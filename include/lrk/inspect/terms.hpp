// The values in which inspection answers: strings of symbols, items, actions and conflicts.
#pragma once

#include <compare>
#include <concepts>
#include <cstddef>
#include <initializer_list>
#include <string_view>
#include <vector>

#include <lrk/grammar/symbol_names.hpp>

namespace lrk {

/// Symbols by name, as the notation spells them: `expr`, `NUMBER`, `'+'`.
using symbol_string = std::vector<std::string_view>;
/// Strings of terminals, sorted by name. One that is shorter than k ends where the input ends.
struct string_set : std::vector<symbol_string> {
  string_set() = default;
  /// As `{{"'a'", "B"}, {}}`. It is no list of vectors, which g++ 12 cannot read directly inside a
  /// `static_assert`.
  template <class = void> // Compiled only if it is used.
  constexpr string_set(std::initializer_list<std::initializer_list<std::string_view>> strings) {
    for (const auto terminals : strings) emplace_back(terminals);
  }
};

/// A rule, by its symbols' names.
struct production {
  std::string_view lhs;
  symbol_string rhs;

  friend constexpr bool operator==(const production&, const production&) = default;
};

/// A rule with a dot, which stands after `dot` symbols.
struct item {
  int rule = 0;
  int dot = 0;

  friend constexpr auto operator<=>(item, item) = default;
};
/// Sorted by rule, and then by dot.
using item_set = std::vector<item>;

/// What a `parser_action` does.
enum class action_kind { error, shift, reduce, accept };

/// An entry of the action table.
struct parser_action {
  action_kind kind = action_kind::error;
  int number = 0; ///< The state that a shift enters, or the rule that is reduced.

  friend constexpr bool operator==(parser_action, parser_action) = default;
};

/// A cell that still has several actions after precedence.
struct table_conflict {
  int state = 0;
  symbol_string lookahead;
  bool shifts = false;    ///< Whether a shift, or accepting, takes part.
  std::vector<int> rules; ///< The reductions that take part.

  friend constexpr bool operator==(const table_conflict&, const table_conflict&) = default;
};

/// Text that was put together on request. Unlike `std::string`, it is a literal type on every compiler.
class spelled_text {
public:
  template <std::same_as<char> Char>
  constexpr spelled_text& operator<<(Char c) {
    text_.push_back(c);
    return *this;
  }
  template <class = void> // Compiled only if it is used.
  constexpr spelled_text& operator<<(std::string_view piece) {
    for (const char c : piece) *this << c;
    return *this;
  }

  constexpr std::string_view view() const { return {text_.data(), text_.size()}; }
  constexpr operator std::string_view() const { return view(); }
  constexpr bool operator==(std::string_view other) const { return view() == other; }

private:
  std::vector<char> text_;
};

namespace detail {

template <class Sequence>
constexpr int count_of(const Sequence& sequence) {
  return static_cast<int>(sequence.size());
}
template <class Sequence>
constexpr auto& element(Sequence& sequence, int index) {
  return sequence[static_cast<std::size_t>(index)];
}

} // namespace detail
} // namespace lrk
