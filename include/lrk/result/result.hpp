// What a parse gives, and what an action that can fail gives.
#pragma once

#include <concepts>
#include <exception>
#include <optional>
#include <type_traits>
#include <utility>

#include <lrk/result/basic_result.hpp>
#include <lrk/result/error.hpp>
#include <lrk/support/kept_alive.hpp>
#include <lrk/support/ownership.hpp>
#include <lrk/support/raise.hpp>

namespace lrk {

/// Thrown when a result is asked for what it does not hold. Without exceptions the program aborts.
struct bad_result_access : std::exception {
  const char* what() const noexcept override { return "lrk: the result does not hold what was asked for"; }
};

namespace detail {

[[noreturn]] inline void result_holds_something_else() {
  try_to_throw<bad_result_access>();
  end_program();
}

// A compiler shows no value from a failed constant expression, except an index that is out of bounds. So these
// arrays are read at the place of the error, and their names tell the user how to read the index.
inline constexpr char lrk_text_has_an_error_in_column[1] = {};
inline constexpr char lrk_text_has_an_error_at_line_times_1000_plus_column[1] = {};

/// Is never a constant expression.
constexpr char show_error_at(std::size_t line, std::size_t column) {
  if (line == 1) return lrk_text_has_an_error_in_column[column];
  return lrk_text_has_an_error_at_line_times_1000_plus_column[line * 1000 + (column < 999 ? column : 999)];
}

template <>
struct result_misuse<error> {
  [[noreturn]] static void lacks_error() { result_holds_something_else(); }
  template <class Error> // Or clang would refuse it, as it never is a constant expression.
  LRK_DETAIL_INLINE static constexpr void lacks_value(const Error& why) {
    if (std::is_constant_evaluated())
      show_error_at(why.line(), why.column());
    else
      result_holds_something_else();
  }
};

template <class Piece>
concept message_piece = requires(error_message text, const Piece& piece) { text << piece; };

/// Whether a run-time parser gives results of T. Only such a result needs a member that keeps its grammar
/// alive, for the names in its error.
template <class T>
inline constexpr bool has_runtime_results = std::is_same_v<T, std::vector<int>>;

/// The `Final` of an `outcome` that never ends the parse with success.
struct no_final_value {};

/// What `lrk::succeed` returns.
template <class T>
struct success {
  stored<T> value;
};

} // namespace detail

/// The value of a parse, or its first error. Asking for the one that is absent throws `bad_result_access`.
template <class T>
class [[nodiscard]] result : public basic_result<T, error> {
  using base = basic_result<T, lrk::error>;

public:
  constexpr result()
    requires std::is_void_v<T>
      : base(std::in_place, {}) {}
  constexpr result(detail::stored<T> value) : base(std::in_place, std::move(value)) {}
  constexpr result(const lrk::error& error) : base(std::nullopt, error) {}
  constexpr explicit result(const detail::error_fields& fields) : base(std::nullopt, fields) {}

private:
  friend detail::grammar_access;
  [[no_unique_address]] detail::only_if<detail::has_runtime_results<T>, detail::kept_alive> grammar_{};
};

/// The result of a grammar with `error` rules. After any error `has_value()` is false, even if the
/// parser recovered: the value is then in `recovered()`.
template <class T, class Errors>
class [[nodiscard]] recovery_result : public result<T> {
public:
  // NOLINTNEXTLINE(performance-unnecessary-value-param): it is moved from.
  constexpr recovery_result(detail::stored<T> value) : result<T>(std::move(value)) {}
  constexpr recovery_result(Errors errors, std::size_t count)
      : result<T>(*errors.begin()), errors_(std::move(errors)), count_(count) {}
  /// It takes the `errors` only once it has the value, whose move may throw.
  constexpr recovery_result(detail::stored<T>&& value, Errors& errors, std::size_t count)
      : result<T>(*errors.begin()), count_(count) {
    this->value_.emplace(std::move(value));
    errors_ = std::move(errors);
  }

  /// The errors, in order. Past `max_errors`, or the first few with `fixed_stack`, they are only counted.
  constexpr const Errors& errors() const& { return errors_; }
  constexpr Errors errors() && { return std::move(errors_); }
  /// How many there were, kept or not.
  constexpr std::size_t error_count() const { return count_; }
  /// The value of the parse, clean or not; empty if the parser could not recover.
  constexpr std::optional<detail::stored<T>>& recovered() & { return this->value_; }
  constexpr const std::optional<detail::stored<T>>& recovered() const& { return this->value_; }
  constexpr std::optional<detail::stored<T>> recovered() && { return std::move(this->value_); }

private:
  Errors errors_;
  std::size_t count_ = 0;
};

/// Returned by an action or a converter to end the parse: `lrk::fail("no variable ", name)`. The pieces
/// are copied, up to 120 bytes. The error lies at the rule or token, unless `at` says otherwise.
struct fail {
  detail::error_message message;
  span where;
  bool placed = false;
  bool recovers = false;          ///< See `reject`.
  bool counts_from_token = false; ///< For a converter, which knows only its text: `where` lies within that.
  error_kind kind = error_kind::action;

  template <detail::message_piece... Pieces>
  constexpr explicit fail(const Pieces&... pieces) {
    (void)(message << ... << pieces);
  }
  /// The same failure, at these bytes of the text.
  constexpr fail at(span place) const {
    fail moved = *this;
    moved.where = place;
    moved.placed = true;
    return moved;
  }
};

/// As `fail`, but the parser then drops the rule or token and recovers, if its grammar has `error` rules.
template <detail::message_piece... Pieces>
constexpr fail reject(const Pieces&... pieces) {
  fail why(pieces...);
  why.recovers = true;
  return why;
}

/// Returned by an action to end the parse at once, with `value` as its result.
/// Requires: the action returns `outcome<T, Start>`, where `Start` is the start symbol's type.
template <class T>
constexpr detail::success<std::decay_t<T>> succeed(T&& value) {
  return {std::forward<T>(value)};
}
/// The same for a start symbol without a value.
constexpr detail::success<void> succeed() { return {}; }

/// The return type of an action or a converter that makes a T or fails. An action that may also `succeed` gives
/// the start symbol's type as `Final`.
template <class T, class Final = detail::no_final_value>
struct [[nodiscard]] outcome {
  std::optional<detail::stored<T>> value;
  std::optional<fail> failure;
  std::optional<detail::stored<Final>> final_value;

  constexpr outcome()
    requires std::is_void_v<T>
      : value(std::in_place) {}
  template <std::convertible_to<T> U = detail::stored<T>>
    requires(!std::same_as<std::remove_cvref_t<U>, fail> && !std::same_as<std::remove_cvref_t<U>, outcome>)
  constexpr outcome(U&& made)
      : value(std::in_place, std::forward<U>(made)) { // NOLINT(*-forwarding-reference-*)
    static_assert(
        std::is_reference_v<U> || !detail::would_dangle<U, T>,
        "lrk: this outcome would view a value that is about to be destroyed; make its type own the value, as std::string does");
  }
  constexpr outcome(const fail& why) : failure(why) {}
  template <std::convertible_to<Final> U>
  constexpr outcome(detail::success<U> ending) : final_value(std::in_place, std::move(ending.value)) {
    static_assert(
        !detail::would_dangle<U, Final>,
        "lrk: this outcome would view a value that is about to be destroyed; make its type own the value, as std::string does");
  }
};

} // namespace lrk
