// Tokens as a user sees them: kind, value and position.
#pragma once

#include <concepts>

#include <lrk/compile/compiled_parser.hpp>

namespace lrk {

/// One token. `kind` is an `lrk::kind<G, "NAME">`; `value` is its text, a value, or a `std::variant` of those.
template <class Value = std::string_view>
struct lexeme {
  int kind = 0;
  Value value{};
  span where{};
  position start{};
};

/// Any type with the members of `lexeme` will do.
template <class T>
concept token_like = requires(const std::remove_cvref_t<T>& token) {
  { token.kind } -> std::convertible_to<int>;
  token.value;
  { token.where } -> std::convertible_to<span>;
  { token.start } -> std::convertible_to<position>;
};

/// The kind of text that is no token. A parser makes a lexical error of it.
inline constexpr int no_token = -1;

/// Where a sequence of tokens ends, for errors that are met there.
struct input_end {
  std::size_t offset = 0;
  position at{};
};

namespace detail {

constexpr bool is_token_kind(int kind, int terminal_count) {
  return kind > error_token && kind < terminal_count;
}

template <class Key>
constexpr symbol_id terminal_named(std::string_view name) {
  constexpr const auto& grammar = model_of<Key>::value;
  for (symbol_id terminal = error_token + 1; terminal < grammar.terminal_count; ++terminal) {
    const int first = grammar.name_start.at[terminal];
    const auto size = static_cast<std::size_t>(grammar.name_start.at[terminal + 1] - first);
    if (std::string_view(&grammar.names.at[first], size) == name) return terminal;
  }
  return no_symbol;
}

template <fixed_string Name>
struct unknown_kind_text {
  static constexpr message text = message() << "no token is named " << Name.view();
};

template <class Message>
auto kind_mistake() {
  static_assert(
      sizeof(Message*) == 0,
      "lrk: lrk::kind names no token of the grammar; correct its spelling, and write a literal with its single quotes");
}

template <class Key, bool WellFormed, fixed_string Name, symbol_id Terminal = terminal_named<Key>(Name.view())>
struct kind_lookup {
  static constexpr int value = Terminal;
};
template <class Key, fixed_string Name>
struct kind_lookup<Key, true, Name, no_symbol> {
  using raised = decltype(kind_mistake<message_type<unknown_kind_text<Name>>>());
  static constexpr int value = no_token;
};

} // namespace detail

/// The number of a token of G, or of a literal written with its quotes: `kind<G, "'+'">`.
template <grammar_type G, fixed_string Name>
inline constexpr int kind = detail::kind_lookup<detail::checked_key<G>, detail::well_formed<G>, Name>::value;

/// The name that errors give a kind of token; empty if G has no such kind.
template <grammar_type G>
constexpr std::string_view kind_name(int token_kind) {
  using key = detail::checked_key<G>;
  constexpr int terminal_count = detail::model_of<key>::value.terminal_count;
  if (!detail::is_token_kind(token_kind, terminal_count)) return {};
  return detail::label_of(detail::compiled_labels<key>.at, token_kind);
}

} // namespace lrk
