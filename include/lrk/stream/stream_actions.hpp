// Runs a grammar's actions on tokens that arrive one at a time.
#pragma once

#include <lrk/declare/parsing.hpp>
#include <lrk/stream/position_stack.hpp>
#include <lrk/stream/token_value.hpp>

namespace lrk::detail {

/// Room for one value of any of the grammar's types.
template <class Values>
struct parcel_for;
template <class Context, bool Spans, int Capacity, class... Types>
struct parcel_for<value_stacks<Context, Spans, Capacity, Types...>> {
  boost::hana::basic_tuple<std::optional<Types>...> values;

  template <class T>
  constexpr std::optional<T>& of() {
    return boost::hana::at_c<index_of<T, Types...>()>(values);
  }
};

/// What becomes of a value that the user's own lexer supplies: a T, or nothing if that is `void`.
template <class T, class Values>
struct supplied_value {
  template <class Value>
  static constexpr bool pack([[maybe_unused]] Value&& value, [[maybe_unused]] parcel_for<Values>& parcel) {
    if constexpr (std::is_void_v<T>)
      return true;
    else
      return take_value(std::forward<Value>(value), parcel.template of<T>());
  }
  static constexpr void unpack([[maybe_unused]] parcel_for<Values>& parcel, [[maybe_unused]] Values& values) {
    if constexpr (!std::is_void_v<T>) {
      values.template of<T>().push(std::move(*parcel.template of<T>()));
      parcel.template of<T>().reset();
    }
  }
};

template <class Typing, class Terminals = typename index_lists<typename Typing::key>::terminals>
class stream_actions;
template <class Typing, int... Terminal>
class stream_actions<Typing, std::integer_sequence<int, Terminal...>> {
  using typed = typed_values<Typing>;
  using values = typename typed::values;
  template <symbol_id T>
  using supplied = supplied_value<
      std::conditional_t<has_supplied_value<typename Typing::key, T>, typename type_of<Typing, T>::type, void>,
      values>;

public:
  using context = typename Typing::context;
  using text = typename Typing::text;
  using value_type = typename typed::value_type;
  using parcel = parcel_for<values>;

  constexpr explicit stream_actions(context& given) : values_(given, 0) {}

  /// Whether a token's value is made from its text.
  static constexpr bool reads_text(symbol_id terminal) { return reads_text_[terminal]; }
  /// Keeps a supplied value until its token is shifted; false if it has the wrong type.
  template <class Value>
  static constexpr bool pack(symbol_id terminal, Value&& value, parcel& into) {
    return packers_<Value>[terminal](std::forward<Value>(value), into);
  }

  constexpr void begin([[maybe_unused]] std::size_t offset) {
    if constexpr (values::tracks_spans) {
      values_.spans.top[-1] = {offset, offset};
      positions_.push({{offset, offset}, {}, {}});
    }
  }

  constexpr bool shift(symbol_id terminal, const extent& place, std::string_view spelling, parcel& value) {
    if (!reads_text(terminal)) unpackers_[terminal](value, values_);
    const bool converted = !reads_text(terminal) || typed::shifts[terminal](values_, spelling);
    if constexpr (values::tracks_spans) positions_.push(place);
    if (!converted) failed_token_ = place.start;
    return handler().shifted(converted, place.where);
  }
  constexpr bool reduce(rule_id rule, int length) {
    if (!handler().reduce(rule, length)) return false;
    if constexpr (values::tracks_spans)
      positions_.reduce(static_cast<std::size_t>(length), values_.spans.top[-1]);
    return true;
  }
  constexpr void discard(symbol_id symbol) {
    handler().discard(symbol);
    if constexpr (values::tracks_spans) positions_.pop();
  }

  /// Why `shift` or `reduce` returned false.
  constexpr error_fields failure() const {
    if constexpr (values::tracks_spans)
      return failure_fields(*values_.failure, positions_.position_of(values_.failure->where.begin));
    else
      return failure_fields(*values_.failure, failed_token_);
  }
  constexpr stored<value_type> take() { return typed::take(values_); }

private:
  static constexpr int capacity = typed::options.fixed_stack ? typed::options.max_depth : 0;
  static constexpr bool reads_text_[sizeof...(Terminal)] = {
      (!has_supplied_value<typename Typing::key, Terminal> &&
       (!std::is_void_v<converter_of<Typing, Terminal>> ||
        !std::is_void_v<typename type_of<Typing, Terminal>::type>))...};
  template <class Value>
  static constexpr bool (*packers_[sizeof...(Terminal)])(Value&&, parcel&) = {
      &supplied<Terminal>::template pack<Value>...};
  static constexpr void (*unpackers_[sizeof...(Terminal)])(parcel&, values&) = {&supplied<Terminal>::unpack...};

  values values_;
  std::conditional_t<values::tracks_spans, position_stack<capacity>, nothing> positions_;
  position failed_token_;

  constexpr auto handler() { return typed::handler(values_, {}); }
};

/// The same interface, for recognition.
struct no_stream_actions {
  using context = no_context;
  using text = std::string_view;
  using value_type = void;
  using parcel = nothing;

  constexpr explicit no_stream_actions(context&) {}

  static constexpr bool reads_text(symbol_id) { return false; }
  template <class Value>
  static constexpr bool pack(symbol_id, const Value&, parcel&) {
    return true;
  }
  static constexpr void begin(std::size_t) {}
  static constexpr bool shift(symbol_id, const extent&, std::string_view, parcel&) { return true; }
  static constexpr bool reduce(rule_id, int) { return true; }
  static constexpr void discard(symbol_id) {}
  static constexpr error_fields failure() { return {}; }
  static constexpr nothing take() { return {}; }
};

} // namespace lrk::detail
