// What one shift or one reduction does to the values. These templates know a rule's action and types, and
// nothing of its grammar, which keeps their names short.
#pragma once

#include <tuple>
#include <vector>

#include <lrk/bind/action_call.hpp>
#include <lrk/bind/conversion.hpp>

namespace lrk::detail {

/// The types of a right-hand side, less the symbols that have no value.
template <class Kept, class... Symbols>
struct valued {
  using type = Kept;
};
template <class... Kept, class Symbol, class... Rest>
struct valued<type_list<Kept...>, Symbol, Rest...>
    : valued<std::conditional_t<std::is_void_v<Symbol>, type_list<Kept...>, type_list<Kept..., Symbol>>,
             Rest...> {};

/// The values on top of the stacks, as arguments.
template <class Indices, class... Args>
struct arguments;
template <std::size_t... Index, class... Args>
struct arguments<std::index_sequence<Index...>, Args...> {
  /// How far below the top of its own stack argument `At`, a T, lies.
  template <std::size_t At, class T>
  static constexpr std::ptrdiff_t depth = (0 + ... + (Index >= At && std::is_same_v<T, Args> ? 1 : 0));

  template <int Form, class F, class Values>
  LRK_DETAIL_INLINE static constexpr auto pass(const F& action, [[maybe_unused]] Values& values) {
    return invoke<Form>(action, values,
                        static_cast<Args&&>(*(values.template of<Args>().top - depth<Index, Args>))...);
  }
  template <int Form, class F, class Values>
  LRK_DETAIL_INLINE static constexpr auto invoke(const F& action, [[maybe_unused]] Values& values,
                                                 Args&&... args) {
    if constexpr (Form == plain_call)
      return action(static_cast<Args&&>(args)...);
    else if constexpr (Form == with_context)
      return action(values.context, static_cast<Args&&>(args)...);
    else if constexpr (Form == with_locations)
      return action({locations_key{}, values.spans.top - values.rule_length, values.rule_length},
                    static_cast<Args&&>(args)...);
    else
      return action(values.context,
                    {locations_key{}, values.spans.top - values.rule_length, values.rule_length},
                    static_cast<Args&&>(args)...);
  }
  template <class Values>
  LRK_DETAIL_INLINE static constexpr bool drop([[maybe_unused]] Values& values) {
    return (values.template of<Args>().pop(), ..., true);
  }

  template <class Lhs, class Made, class Values>
  LRK_DETAIL_INLINE static constexpr void put(Made&& made, Values& values) {
    if constexpr (std::is_same_v<Made, Lhs>) {
      drop(values);
      values.template of<Lhs>().push_into_room(static_cast<Made&&>(made));
    } else {
      put<Lhs>(detail::converted<Lhs>(static_cast<Made&&>(made)), values); // It may view the arguments.
    }
  }

  /// Replaces the arguments by what the action makes of them. If it throws they stay, and are destroyed
  /// with the stacks.
  template <class Lhs, class Call, class F, class Values>
  LRK_DETAIL_INLINE static constexpr bool replace(const F& action, Values& values) {
    if constexpr (!(std::is_same_v<Lhs, Args> || ...))
      if (values.template lacks_room_for<Lhs>()) return false;
    if constexpr (Call::can_fail) {
      auto made = pass<Call::form>(action, values);
      if (LRK_DETAIL_UNLIKELY(made.failure.has_value())) return values.record(*made.failure), false;
      if constexpr (!std::is_same_v<typename Call::final_type, no_final_value>)
        if (made.final_value.has_value())
          return values.template finish<typename Call::final_type>(std::move(*made.final_value)), false;
      if constexpr (std::is_void_v<Lhs>)
        drop(values);
      else
        put<Lhs>(std::move(*made.value), values);
    } else if constexpr (std::is_void_v<Lhs>) {
      (void)pass<Call::form>(action, values);
      drop(values);
    } else {
      put<Lhs>(pass<Call::form>(action, values), values);
    }
    return true;
  }
};
template <class... Args>
using arguments_for = arguments<std::index_sequence_for<Args...>, Args...>;

template <class... Args>
struct passed_on {
  using type = std::tuple<Args...>;
};
template <>
struct passed_on<> {
  using type = void;
};
template <class T>
struct passed_on<T> {
  using type = T;
};

/// What a rule gives, before that is made its nonterminal's type.
template <class Action, class Context, class Args>
struct rule_result;
template <class Action, class Context, class... Args>
struct rule_result<Action, Context, type_list<Args...>> {
  using type = typename call<decltype(Action::value), Context, Args...>::type;
};
template <class Context, class... Args>
struct rule_result<void, Context, type_list<Args...>> : passed_on<Args...> {};

struct harmless_reducer {
  using final_type = no_final_value;
  static constexpr rule_fault fault = rule_fault::none;
  static constexpr bool needs_spans = false;
  template <class Values>
  static constexpr typename operations<Values>::reduce operation = &operations<Values>::reduce_nothing;
};

/// A written rule with an action.
template <class Action, class Context, class Lhs, bool Declared, class Args>
struct action_reducer;
template <class Action, class Context, class Lhs, bool Declared, class... Args>
struct action_reducer<Action, Context, Lhs, Declared, type_list<Args...>> {
  using how = call<decltype(Action::value), Context, Args...>;
  using gives = typename how::type;
  using final_type = typename how::final_type;
  using wanted_context = typename how::wanted_context;
  static constexpr rule_fault fault = how::form != no_call || (is_unknown<Args> || ...)
                                          ? fault_in_converting<gives, Lhs, Declared>
                                      : std::is_void_v<wanted_context> ? rule_fault::action_misfit
                                                                       : rule_fault::missing_context;
  static constexpr bool needs_spans = how::can_fail || (how::form & with_locations) != 0;

  template <class Values>
  static constexpr bool apply(Values& values) {
    return arguments_for<Args...>::template replace<Lhs, how>(Action::value, values);
  }
  template <class Values>
  static constexpr typename operations<Values>::reduce operation = &apply<Values>;
};

/// A written rule or a group without an action. If `MayDrop`, its values can be lost without harm.
template <class Lhs, bool Declared, bool Group, bool MayDrop, class Args>
struct passing_reducer;
template <class Lhs, bool Declared, bool Group, bool MayDrop, class... Args>
struct passing_reducer<Lhs, Declared, Group, MayDrop, type_list<Args...>> {
  using gives = typename passed_on<Args...>::type;
  using final_type = no_final_value;
  using wanted_context = void;
  static constexpr bool drops = std::is_void_v<Lhs> && (MayDrop || Declared);
  static constexpr rule_fault fault = drops || (is_unknown<Args> || ...) ? rule_fault::none
                                      : sizeof...(Args) > 1 && !Group
                                          ? rule_fault::several_values
                                          : fault_in_converting<gives, Lhs, Declared>;
  static constexpr bool needs_spans = false;

  static constexpr Lhs make(Args&&... args) {
    if constexpr (sizeof...(Args) > 1)
      return Lhs(std::move(args)...);
    else
      return detail::converted<Lhs>(std::move(args)...);
  }
  template <class Values>
  static constexpr bool apply(Values& values) {
    if constexpr (drops)
      return arguments_for<Args...>::drop(values);
    else
      return arguments_for<Args...>::template replace<Lhs, call_of<plain_call, Lhs>>(make, values);
  }
  template <class Values>
  static constexpr auto choose() {
    if constexpr (std::is_same_v<gives, Lhs> && sizeof...(Args) < 2)
      return &operations<Values>::reduce_nothing;
    else
      return &apply<Values>;
  }
  template <class Values>
  static constexpr typename operations<Values>::reduce operation = choose<Values>();
};

/// The type of `X?` or of a list of X, where X is an `Item`.
template <int Shape, class Item>
using repeated = std::conditional_t<
    Shape == present_rule, std::conditional_t<std::is_void_v<Item>, bool, std::optional<stored<Item>>>,
    std::conditional_t<std::is_void_v<Item> || is_unknown<Item>, Item, std::vector<stored<Item>>>>;

/// A rule of `X?` or of a list. `Item` is X's type, and `Separator` that of S in `X % S`.
template <int Shape, class Lhs, class Item, class Separator>
struct repeat_reducer : harmless_reducer {
  template <class Values>
  static constexpr bool apply([[maybe_unused]] Values& values) {
    if (Shape != next_item_rule && values.template lacks_room_for<Lhs>()) return false;
    if constexpr (Shape == absent_rule || Shape == no_items_rule) {
      if constexpr (!std::is_void_v<Lhs>) values.template of<Lhs>().push_into_room(Lhs());
    } else if constexpr (std::is_void_v<Lhs> || std::is_void_v<Item>) {
      operations<Values>::template discard_one<Item>(values);
      operations<Values>::template discard_one<Separator>(values);
      if constexpr (!std::is_void_v<Lhs>) values.template of<Lhs>().push_into_room(true);
    } else {
      Item item = std::move(values.template of<Item>().top[-1]);
      values.template of<Item>().pop();
      operations<Values>::template discard_one<Separator>(values);
      if constexpr (Shape == present_rule) {
        values.template of<Lhs>().push_into_room(Lhs(std::in_place, std::move(item)));
      } else {
        if constexpr (Shape == one_item_rule) values.template of<Lhs>().push_into_room(Lhs());
        values.template of<Lhs>().top[-1].push_back(std::move(item));
      }
    }
    return true;
  }
  template <class Values>
  static constexpr typename operations<Values>::reduce operation = &apply<Values>;
};

/// Makes the value of a token of type T with `Convert`.
template <class Convert, class Context, class T, class Text>
struct shifter {
  using how = call<decltype(Convert::value), Context, std::string_view>;
  using gives = typename how::type;
  using final_type = typename how::final_type;
  using wanted_context = typename how::wanted_context;
  static constexpr rule_fault fault = !std::is_void_v<wanted_context>    ? rule_fault::missing_context
                                      : (how::form & ~with_context) != 0 ? rule_fault::action_misfit
                                                                         : fault_in_converting<gives, T, true>;
  template <class Values>
  static constexpr bool apply(Values& values, std::string_view text) {
    const auto convert = [&]() -> decltype(auto) {
      if constexpr (how::form == plain_call)
        return Convert::value(std::string_view(text));
      else
        return Convert::value(values.context, std::string_view(text));
    };
    return arguments_for<>::replace<T, call_of<plain_call, decltype(convert())>>(convert, values);
  }
  template <class Values>
  static constexpr typename operations<Values>::shift operation = &apply<Values>;
};

/// Without a converter, the value is the token's `Text`.
template <class Context, class T, class Text>
struct shifter<void, Context, T, Text> {
  using gives = Text;
  using final_type = no_final_value;
  using wanted_context = void;
  static constexpr rule_fault fault = fault_in_converting<Text, T, true>;
  template <class Values>
  static constexpr bool apply(Values& values, std::string_view text) {
    if (values.template lacks_room_for<T>()) return false;
    arguments_for<>::put<T>(Text(text), values);
    return true;
  }
  template <class Values>
  static constexpr typename operations<Values>::shift operation = &apply<Values>;
};

/// The token has no value, or the user's own lexer supplies that.
template <class Context, class Text>
struct shifter<void, Context, void, Text> {
  using gives = void;
  using final_type = no_final_value;
  using wanted_context = void;
  static constexpr rule_fault fault = rule_fault::none;
  template <class Values>
  static constexpr typename operations<Values>::shift operation = &operations<Values>::shift_nothing;
};

} // namespace lrk::detail
