// The values of a parse in progress, and their spans.
#pragma once

#include <boost/hana/basic_tuple.hpp>

#include <lrk/result/result.hpp>
#include <lrk/support/stack.hpp>
#include <lrk/values/captured_text.hpp>

namespace lrk {
namespace detail {

struct no_context {};
struct locations_key {};

} // namespace detail

/// An action that has a parameter of this type, first or after the context, is told where its rule lies.
/// Errors: asking for a symbol that the rule lacks throws `bad_result_access`.
class locations {
public:
  constexpr locations(detail::locations_key, const span* symbols, std::size_t count)
      : symbols_(symbols), count_(count) {}

  /// From the first token of the rule to its last. A rule without tokens lies, empty, where the token
  /// before it ends.
  constexpr span rule() const {
    std::size_t first = 0;
    std::size_t last = count_;
    while (first != last && symbols_[first].empty()) ++first;
    while (first != last && symbols_[last - 1].empty()) --last;
    return first == last ? span{symbols_[-1].end, symbols_[-1].end}
                         : span{symbols_[first].begin, symbols_[last - 1].end};
  }
  /// The symbols of the right-hand side count from 0, literals included.
  constexpr span operator[](std::size_t symbol) const {
    if (symbol >= count_) detail::result_holds_something_else();
    return symbols_[symbol];
  }
  constexpr std::size_t size() const { return count_; }

private:
  const span* symbols_;
  std::size_t count_;
};

namespace detail {

template <class T, class... Ts>
inline constexpr std::size_t index_of = [] {
  constexpr bool is_same[] = {std::is_same_v<T, Ts>...};
  std::size_t index = 0;
  while (!is_same[index]) ++index;
  return index;
}();

/// One stack for each type. The parser's states say what is on them, so no value needs a tag, a symbol
/// without a value needs no entry, and whatever is left is destroyed once. `Capacity` is 0 unless fixed.
/// `Captured` is the type that `@X` gives, or `void` if the grammar has none.
template <class Context, bool Spans, int Capacity, class Captured, class... Types>
struct value_stacks {
  using context_type = Context;
  static constexpr bool tracks_spans = Spans, captures = !std::is_void_v<Captured>;
  static constexpr int capacity = Capacity;
  /// How many bytes each stack holds inside this object, before it moves to the heap.
  static constexpr std::size_t inline_bytes = sizeof...(Types) < 8 ? 512 : 4096 / (sizeof...(Types) + 1);
  template <class T>
  using stack_of = stack<T, Capacity != 0 ? Capacity : inline_bytes / sizeof(T), Capacity != 0>;

  Context& context;
  boost::hana::basic_tuple<stack_of<Types>...> stacks;
  only_if<Spans, stack_of<span>> spans; ///< One for each state, the first included.
  std::size_t rule_length = 0;          ///< Of the rule being reduced, if `Spans`.
  std::optional<fail> failure;          ///< Empty after an action that ends the parse with success.
  /// How many symbols on top of the stack have no value left to discard, because a form consumed their values
  /// before one of its actions failed.
  only_if<Spans, std::size_t> symbols_without_values{};
  only_if<captures, captured_text<Captured, Capacity>> captured;

  void (*make_room)(value_stacks&) = nullptr; ///< Grows the stack that an operation found full.

  constexpr explicit value_stacks(Context& given) : context(given) {}

  template <class T>
  LRK_DETAIL_INLINE constexpr stack_of<T>& of() {
    return boost::hana::at_c<index_of<T, Types...>>(stacks);
  }
  /// An operation asks this first. If T's stack is full, the operation gives up, and the core calls `make_room`
  /// and tries it again. A call of `grow` in the operation would make it save registers even when there is
  /// room.
  template <class T>
  LRK_DETAIL_INLINE constexpr bool lacks_room_for() {
    if constexpr (!std::is_void_v<T>)
      if (of<T>().is_full()) {
        make_room = &grow<T>;
        return true;
      }
    return false;
  }
  LRK_DETAIL_INLINE constexpr bool lacks_room_for_span() {
    if constexpr (Spans)
      if (spans.is_full()) {
        make_room = &grow_spans;
        return true;
      }
    return false;
  }
  template <class T>
  static constexpr void grow(value_stacks& values) {
    values.of<T>().grow();
  }
  static constexpr void grow_spans(value_stacks& values) { values.spans.grow(); }

  /// The span of the rule that is being reduced.
  LRK_DETAIL_INLINE_FOR_SPEED constexpr span rule_span() const {
    if constexpr (Spans) return locations({}, spans.top - rule_length, rule_length).rule();
    return {};
  }
  /// `join_spans` for a rule that is empty, or whose first and last symbols are not. For others it gives false.
  LRK_DETAIL_INLINE constexpr bool join_simple_spans(std::size_t length) {
    if constexpr (captures)
      if (length != 1 && captured.follows_tokens()) return false;
    const span last = spans.top[-1];
    if (length == 0) {
      spans.push_into_room({last.end, last.end});
      return true;
    }
    if (last.empty() || (spans.top - length)->empty()) return false;
    spans.pop(length - 1);
    spans.top[-1].end = last.end;
    return true;
  }
  /// Replaces the spans of that rule's `length` symbols by the rule's own, for which there is room.
  LRK_DETAIL_INLINE constexpr span join_spans(std::size_t length) {
    if (join_simple_spans(length)) return spans.top[-1];
    const span whole = rule_span();
    if constexpr (captures) captured.join(spans.top - length, length);
    spans.pop(length);
    spans.push_into_room(span(whole));
    return whole;
  }

  LRK_DETAIL_COLD constexpr void record(const fail& why) { failure.emplace(why); }
  /// For an action that ends the parse with success: leaves its result on top of the start symbol's stack,
  /// where that of any parse is taken from.
  template <class T>
  constexpr void finish([[maybe_unused]] stored<T>&& result) {
    failure.reset();
    if constexpr (!std::is_void_v<T>) of<T>().push(std::move(result));
  }
};

template <class T>
concept pointer_like = std::is_pointer_v<T> || requires(T value) {
  typename T::element_type;
  value.get();
};

/// What GLR's merging does to the value of one symbol. Values are set `aside` on a second set of stacks.
template <class Values>
struct merging {
  /// Moves the value on top aside, and gives its place there.
  std::size_t (*set_aside)(Values& values, Values& aside);
  /// Pushes a copy, or the value itself if it is the `last` to be wanted.
  void (*bring_back)(Values& values, Values& aside, std::size_t place, bool last);
  /// Makes one of the two values on top; null unless a function does that.
  bool (*merge)(Values&);
};

/// What a parser does to the values. A shift or a reduction returns false to stop the parse.
template <class Values>
struct operations {
  using shift = bool (*)(Values&, std::string_view text);
  using reduce = bool (*)(Values&);
  using discard = void (*)(Values&);
  /// Gives an inserted token its value.
  struct invention {
    bool is_possible;
    void (*push)(Values&);
  };
  struct for_repair {
    const invention* inventions; ///< By terminal.
    const bool* is_idle;         ///< By rule: whether it has one symbol and does nothing to the values.
  };

  const shift* shifts;      ///< By terminal.
  const reduce* reductions; ///< By rule.
  const discard* discards;  ///< By symbol.
  const for_repair* repair = nullptr;
  const merging<Values>* merges = nullptr; ///< By symbol, if a function merges any.

  /// Whether a repair can make up the value of an inserted token, as `T()`. A pointer would be null, which
  /// actions do not expect of a token.
  template <class T>
  static constexpr bool can_invent =
      std::is_void_v<T> || (std::is_default_constructible_v<T> && !pointer_like<T>);
  template <class T>
  static constexpr void invent([[maybe_unused]] Values& values) {
    if constexpr (!std::is_void_v<T> && can_invent<T>) values.template of<T>().push(T());
  }

  template <class T>
  static constexpr void discard_one(Values& values) {
    if constexpr (!std::is_void_v<T>) values.template of<T>().pop();
  }
};

} // namespace detail
} // namespace lrk
