// Turns a message that the engine wrote into one compile error.
#pragma once

#include <utility>

#include "../grammar/mistake.hpp"
#include "../support/fixed_string.hpp"

namespace lrk::detail {

/// A message as template arguments, which compilers print with the error.
template <fixed_string... Text>
struct because {};

// g++ prints a string whole. clang cuts each after about 32 characters, so it gets several, and prints
// numbers for one that is not ASCII.
#if defined(__clang__)
inline constexpr int piece_size = 30;
#else
inline constexpr int piece_size = sizeof(message::text);
#endif

template <class Source, int First,
          int Size = (Source::text.size - First < piece_size ? Source::text.size - First : piece_size)>
constexpr fixed_string<Size + 1> piece_of() {
  fixed_string<Size + 1> piece;
  for (int i = 0; i < Size; ++i) {
    const char c = Source::text.text[First + i];
    piece.text[i] = c == '"' ? '`' : (c & 0x80) != 0 ? '?' : c < ' ' ? ' ' : c;
  }
  return piece;
}
template <class Source, int... Index>
because<piece_of<Source, Index * piece_size>()...> pieces_of(std::integer_sequence<int, Index...>);

/// The message `Source::text` as a type.
template <class Source>
using message_type = decltype(pieces_of<Source>(
    std::make_integer_sequence<int, (Source::text.size + piece_size - 1) / piece_size>()));

/// Naming its return type raises the error, once for each message. No value depends on the body, so no
/// second error follows. Each sentence stands alone, for compilers that print the message as numbers.
template <mistake_kind Kind, class Message>
auto grammar_mistake() {
  using enum mistake_kind;
  static_assert(Kind != no_rules, "lrk: the grammar has no rules; declare one with lrk::rule");
  static_assert(Kind != malformed_rule,
                "lrk: malformed rule or name; write A -> B 'c' | D, with literals in single quotes");
  static_assert(Kind != malformed_pattern,
                "lrk: malformed pattern; correct it, escaping any special character with a backslash");
  static_assert(Kind != undefined_name,
                "lrk: undefined name; correct its spelling, or declare it as a token or with a rule");
  static_assert(Kind != defined_twice, "lrk: a name is defined twice; remove or rename one definition");
  static_assert(Kind != derives_nothing,
                "lrk: a nonterminal derives nothing; give it an alternative that ends the recursion");
  static_assert(Kind != token_matches_nothing, "lrk: a token matches nothing; correct its pattern");
  static_assert(Kind != token_matches_empty,
                "lrk: a token matches the empty string; make it match at least one character");
  static_assert(Kind != token_never_wins,
                "lrk: a token can never win; declare it earlier, or use lrk::contextual_lexing");
  static_assert(Kind != two_precedence_levels,
                "lrk: a token is at two precedence levels; keep one, and use %prec for the other");
  static_assert(Kind != unused_precedence,
                "lrk: nothing uses a name in a precedence level; correct its spelling, or remove it");
  static_assert(
      Kind != conflict,
      "lrk: the grammar has a conflict; add a precedence level, choose a stronger lrk::method, or declare lrk::expect");
  static_assert(Kind != wrong_expect, "lrk: lrk::expect does not match the conflicts; correct its numbers");
  static_assert(
      Kind != too_large,
      "lrk: the grammar is too large for the compiler; run `lrk precompute`, or raise lrk::max_states");
  static_assert(Kind != stale_tables,
                "lrk: the precomputed tables do not match the grammar; run `lrk precompute` again");
}

template <class T>
struct the_type {};

template <class Culprit>
auto not_a_declaration() {
  static_assert(
      sizeof(Culprit*) == 0,
      "lrk: this is not a declaration; a grammar holds lrk::rule, lrk::token, lrk::method<M> and the like, or other grammars");
}

/// What a parse gives after a compile error. It fits most uses, so that they raise no further errors.
struct after_compile_error {
  template <class T>
  constexpr operator T() const {
    return T();
  }
  constexpr explicit operator bool() const { return true; }
  constexpr bool has_value() const { return true; }
  constexpr after_compile_error value() const { return {}; }
  constexpr after_compile_error error() const { return {}; }
  constexpr after_compile_error operator*() const { return {}; }
  template <class T>
  constexpr bool operator==(const T&) const {
    return true;
  }
};

} // namespace lrk::detail
