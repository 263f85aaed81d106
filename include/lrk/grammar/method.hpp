// The table constructions, as types and as values.
#pragma once

#include <concepts>
#include <string_view>

#include <lrk/support/utf8.hpp>

namespace lrk {

/// A way to build tables, without its lookahead. `automatic` leaves the choice to lrk.
enum class method_family { automatic, lr0, slr, lalr, ielr, lr, strong, glr };

/// A method chosen at run time. `automatic` is LALR(1), or IELR(1) where that removes conflicts.
struct method_id {
  method_family family = method_family::automatic;
  int k = 1;

  friend constexpr bool operator==(method_id, method_id) = default;
};

namespace detail {

/// With no lookahead, SLR, LALR and canonical LR are all LR(0).
constexpr method_id normalized(method_id method) {
  using enum method_family;
  if (method.family == automatic || method.family == ielr || method.family == glr) return {method.family, 1};
  return method.family == lr0 || (method.k == 0 && method.family != strong) ? method_id{lr0, 0} : method;
}

/// How many tokens a cell of the method's table is for. Even LR(0) shifts by the next token.
constexpr int tokens_in_cell(method_id method) { return method.k > 1 ? method.k : 1; }

template <method_family Family, int K>
struct method_type {
  static_assert(K >= 0, "lrk: the lookahead k cannot be negative");
  static constexpr method_id id = normalized({Family, K});
  constexpr operator method_id() const { return id; }
};

/// Reads `lr0`, `slr1`, `lalr2`, `ielr1`, `lr1`, `strong0` and so on; k is 1 if it is left out.
constexpr bool read_method(std::string_view name, method_id& method) {
  std::size_t letters = name.size();
  int k = 0;
  for (int scale = 1; letters > 0 && is_digit(name[letters - 1]) && scale < 100; scale *= 10)
    k += scale * (name[--letters] - '0');
  if (letters == name.size()) k = 1;
  const std::string_view families[] = {"auto", "", "slr", "lalr", "ielr", "lr", "strong", "glr"};
  for (int i = 0; i < 8; ++i)
    if (letters != 0 && name.substr(0, letters) == families[i]) {
      method = normalized({static_cast<method_family>(i), k});
      return method.k == k;
    }
  return false;
}

/// Writes the method as textbooks do: `LALR(1)`.
template <class Out>
constexpr Out& write_method(Out& out, method_id method) {
  const std::string_view names[] = {"LALR", "LR", "SLR", "LALR", "IELR", "LR", "strong LR", "GLR"};
  out << names[static_cast<int>(method.family)] << '(' << method.k << ')';
  return out;
}

} // namespace detail

/// The method that reduces without looking ahead. Each method has a `method_id` as its constant `id`.
struct lr0 : detail::method_type<method_family::lr0, 0> {};
/// The method that reduces on the FOLLOW set of a rule's left side, with K tokens of lookahead.
template <int K = 1>
struct slr : detail::method_type<method_family::slr, K> {};
/// The method that reduces on what can follow a rule in its LR(0) state.
template <int K = 1>
struct lalr : detail::method_type<method_family::lalr, K> {};
/// Canonical LR(K).
/// Cost: it can have many times as many states as `lalr`.
template <int K = 1>
struct lr : detail::method_type<method_family::lr, K> {};
/// The method whose table is indexed by the symbol on top of the stack, and not by a state.
template <int K = 1>
struct strong : detail::method_type<method_family::strong, K> {};
/// LALR(1), with states split where that changes an action. It takes every LR(1) grammar.
struct ielr : detail::method_type<method_family::ielr, 1> {};

/// `lr0`, `slr<k>`, `lalr<k>`, `ielr`, `lr<k>`, `strong<k>` or `glr`.
template <class M>
concept lr_method = std::same_as<decltype(M::id), const method_id>;

} // namespace lrk
