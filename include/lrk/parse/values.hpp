// The values of a parse in progress, and their spans.
#pragma once

#include <boost/hana/basic_tuple.hpp>

#include <lrk/parse/result.hpp>
#include <lrk/support/stack.hpp>

namespace lrk {
namespace detail {

struct no_context {};
struct locations_key {};

} // namespace detail

/// An action that has a parameter of this type, first or after the context, is told where its rule lies.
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
constexpr std::size_t index_of() {
  const bool same[] = {std::is_same_v<T, Ts>..., true};
  std::size_t index = 0;
  while (!same[index]) ++index;
  return index;
}

/// One stack for each type. The parser's states say what is on them, so no value needs a tag, a symbol
/// without a value needs no slot, and whatever is left is destroyed once. `Capacity` is 0 unless fixed.
template <class Context, bool Spans, int Capacity, class... Types>
struct value_stacks {
  static constexpr bool tracks_spans = Spans;
  template <class T>
  using stack_of = stack<T, Capacity != 0 ? Capacity : 512 / sizeof(T) + 2, Capacity != 0>;

  Context& context;
  boost::hana::basic_tuple<stack_of<Types>...> stacks;
  std::conditional_t<Spans, stack_of<span>, nothing> spans; ///< One for each state, the first included.
  std::size_t rule_length = 0;                              ///< Of the rule being reduced, if `Spans`.
  std::optional<fail> failure;

  constexpr value_stacks(Context& given, std::size_t first_offset) : context(given) {
    if constexpr (Spans) spans.push({first_offset, first_offset});
  }

  template <class T>
  LRK_DETAIL_INLINE constexpr stack_of<T>& of() {
    return boost::hana::at_c<index_of<T, Types...>()>(stacks);
  }
  LRK_DETAIL_COLD constexpr void record(const fail& why) { failure = why; }
  LRK_DETAIL_COLD constexpr void place_failure(span where) {
    if (!failure->placed) failure->where = where;
  }
};

/// What a parser does to the values: tables by terminal, by rule and by symbol.
template <class Values>
struct operations {
  using shift = bool (*)(Values&, std::string_view text);
  using reduce = bool (*)(Values&);
  using discard = void (*)(Values&);

  static constexpr bool shift_nothing(Values&, std::string_view) { return true; }
  static constexpr bool reduce_nothing(Values&) { return true; }
  template <class T>
  static constexpr void discard_one(Values& values) {
    if constexpr (!std::is_void_v<T>) values.template of<T>().pop();
  }
};

/// Tables of operations that are reached through pointers.
template <class Values>
struct operation_pointers {
  const typename operations<Values>::shift* shifts;
  const typename operations<Values>::reduce* reductions;
};

/// The handler that runs actions. `Tables` has the arrays of `operations`: `shifts`, `reductions` and
/// `discards`. Where a driver indexes them by a constant, the optimiser makes the call direct.
template <class Values, class Tables>
struct acting_handler {
  Values& values;
  const char* origin; ///< The text that offsets count from.
  Tables tables{};

  /// The same for a quick driver, but with indirect calls, and so with a type that does not name the grammar.
  constexpr auto indirect() const {
    return acting_handler<Values, operation_pointers<Values>>{
        values, origin, {tables.shifts, tables.reductions}};
  }

  LRK_DETAIL_INLINE constexpr bool shift(int terminal, const char* begin, const char* end) const {
    return shifted(tables.shifts[terminal](values, {begin, static_cast<std::size_t>(end - begin)}),
                   {static_cast<std::size_t>(begin - origin), static_cast<std::size_t>(end - origin)});
  }
  /// Finishes the shift of a token whose value, if any, has been pushed or has failed.
  LRK_DETAIL_INLINE constexpr bool shifted(bool converted, span where) const {
    if (LRK_DETAIL_UNLIKELY(!converted)) return values.place_failure(where), false;
    if constexpr (Values::tracks_spans) values.spans.push(span(where));
    return true;
  }

  LRK_DETAIL_INLINE constexpr bool reduce(int rule, int length) const {
    if constexpr (Values::tracks_spans) {
      const auto count = values.rule_length = static_cast<std::size_t>(length);
      span whole = locations({}, values.spans.top - count, count).rule();
      if (LRK_DETAIL_UNLIKELY(!tables.reductions[rule](values))) return values.place_failure(whole), false;
      values.spans.pop(count);
      values.spans.push(std::move(whole));
      return true;
    } else {
      return tables.reductions[rule](values);
    }
  }

  constexpr void discard(int symbol) const {
    tables.discards[symbol](values);
    if constexpr (Values::tracks_spans) values.spans.pop();
  }
};

} // namespace detail
} // namespace lrk
