// What one shift or one reduction does to the values. These templates know a rule's action and types, and
// nothing of its grammar, which keeps their names short.
#pragma once

#include <tuple>
#include <vector>

#include <lrk/bind/action_call.hpp>
#include <lrk/bind/make.hpp>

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

// The arguments of an action.
struct context_argument {
  template <class Values>
  LRK_DETAIL_INLINE static constexpr auto& in(Values& values) {
    return values.context;
  }
};
struct locations_argument {
  template <class Values>
  LRK_DETAIL_INLINE static constexpr locations in(Values& values) {
    return {locations_key{}, values.spans.top - values.rule_length, values.rule_length};
  }
};
/// The T that lies so far below the top of its own stack.
template <class T, std::ptrdiff_t Depth>
struct value_argument {
  template <class Values>
  LRK_DETAIL_INLINE static constexpr T&& in(Values& values) {
    return static_cast<T&&>(*(values.template of<T>().top - Depth));
  }
};

/// Replaces the `Args` on top of the stacks by an `Lhs`.
template <class Lhs, class... Args>
struct replacement {
  /// Whether the stack of `Lhs` grows.
  static constexpr bool adds = !std::is_void_v<Lhs> && !(std::is_same_v<Lhs, Args> || ...);

  template <class Values>
  LRK_DETAIL_INLINE static constexpr bool drop([[maybe_unused]] Values& values) {
    return (values.template of<Args>().pop(), ..., true);
  }

  template <class Made, class Values>
  LRK_DETAIL_INLINE static constexpr bool put(Made&& made, Values& values) {
    if constexpr (std::is_void_v<Lhs>) {
      return drop(values);
    } else if constexpr (std::is_same_v<Made, Lhs>) {
      drop(values);
      values.template of<Lhs>().push_into_room(static_cast<Made&&>(made));
      return true;
    } else {
      // It is converted before the arguments are dropped, since it may view them.
      return put(detail::converted<Lhs>(static_cast<Made&&>(made)), values);
    }
  }

  /// Takes what an action returned, which may be an `outcome`.
  template <class Made, class Values>
  LRK_DETAIL_INLINE static constexpr bool take_outcome(Made&& made, Values& values) {
    if constexpr (unwrapped<Made>::can_fail) {
      using final_type = typename unwrapped<Made>::final_type;
      if (LRK_DETAIL_UNLIKELY(made.failure.has_value())) {
        values.record(*made.failure);
        return false;
      }
      if constexpr (!std::is_same_v<final_type, no_final_value>)
        if (made.final_value.has_value()) {
          values.template finish<final_type>(std::move(*made.final_value));
          return false;
        }
      if constexpr (std::is_void_v<Lhs>)
        return drop(values);
      else
        return put(std::move(*made.value), values);
    } else {
      return put(static_cast<Made&&>(made), values);
    }
  }
};

// An *operation* is a type with `apply<Values, Action>`. A shift's has the text as one more argument.

struct idle_operation {
  template <class Values, class Action, class... Text>
  static constexpr bool apply(Values&, Text...) {
    return true;
  }
};

/// If the action throws, its arguments stay, and are destroyed with the stacks. This is the only function that
/// is compiled for each action.
template <class Replacement, class Lhs, class Returned, class... Arguments>
struct calling_operation {
  template <class Values, class Action, class... Text>
  static constexpr bool apply(Values& values, Text... text) {
    if constexpr (Replacement::adds)
      if (values.template lacks_room_for<Lhs>()) return false;
    if constexpr (std::is_void_v<Returned>) {
      Action::value(Arguments::in(values)..., static_cast<Text&&>(text)...);
      return Replacement::drop(values);
    } else {
      return Replacement::take_outcome(
          static_cast<Returned>(Action::value(Arguments::in(values)..., static_cast<Text&&>(text)...)), values);
    }
  }
};

template <class Indices, class... Args>
struct arguments;
template <std::size_t... Index, class... Args>
struct arguments<std::index_sequence<Index...>, Args...> {
  template <std::size_t At, class T>
  static constexpr std::ptrdiff_t depth = (0 + ... + (Index >= At && std::is_same_v<T, Args> ? 1 : 0));
  template <std::size_t At, class T>
  using argument = value_argument<T, depth<At, T>>;
  template <class Lhs, class Call, class... First>
  using after = calling_operation<replacement<Lhs, Args...>, Lhs, typename Call::returned, First...,
                                  argument<Index, Args>...>;
  template <class Lhs, class Call>
  using operation =
      std::conditional_t<(Call::form & with_context) != 0,
                         std::conditional_t<(Call::form & with_locations) != 0,
                                            after<Lhs, Call, context_argument, locations_argument>,
                                            after<Lhs, Call, context_argument>>,
                         std::conditional_t<(Call::form & with_locations) != 0,
                                            after<Lhs, Call, locations_argument>, after<Lhs, Call>>>;
};
/// The operation that makes an `Lhs` of the `Args` on top of the stacks, by a `call_of`.
template <class Lhs, class Call, class... Args>
using operation_of_call = typename Call::template adapted<
    typename arguments<std::index_sequence_for<Args...>, Args...>::template operation<Lhs, Call>>;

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

/// What a rule gives, before that is made its nonterminal's type. `Callable` is the type of its action, or
/// `void`.
template <class Callable, class Context, class Args>
struct rule_result;
template <class Callable, class Context, class... Args>
struct rule_result<Callable, Context, type_list<Args...>> {
  using type = typename call<Callable, Context, Args...>::type;
};
template <class Context, class... Args>
struct rule_result<void, Context, type_list<Args...>> : passed_on<Args...> {};

struct harmless_reducer {
  using final_type = no_final_value;
  using wanted_context = void;
  static constexpr rule_fault fault = rule_fault::none;
  static constexpr bool needs_spans = false, is_plain = true;
  using operation = idle_operation;
};

/// A written rule with an action, whose type is `Callable`.
template <class Callable, class Context, class Lhs, bool Declared, class Args>
struct action_reducer;
template <class Callable, class Context, class Lhs, bool Declared, class... Args>
struct action_reducer<Callable, Context, Lhs, Declared, type_list<Args...>> {
  using how = call<Callable, Context, Args...>;
  using gives = typename how::type;
  using final_type = typename how::final_type;
  using wanted_context = typename how::wanted_context;
  static constexpr rule_fault fault = how::form < no_call || (is_unknown<Args> || ...)
                                          ? fault_in_converting<gives, Lhs, Declared>
                                      : how::form == broken_call                ? rule_fault::broken_action
                                      : is_maker<std::remove_const_t<Callable>> ? rule_fault::make_misfit
                                      : std::is_void_v<wanted_context>          ? rule_fault::action_misfit
                                                                                : rule_fault::missing_context;
  static constexpr bool needs_spans = how::can_fail || (how::form & with_locations) != 0;
  static constexpr bool is_plain = how::form == plain_call;
  using operation = operation_of_call<Lhs, how, Args...>;
};

/// A written rule or a group without an action. If `MayDrop`, its values can be lost without harm.
template <class Lhs, bool Declared, bool Group, bool MayDrop, class Args>
struct passing_reducer;
template <class Lhs, bool Declared, bool Group, bool MayDrop, class... Args>
struct passing_reducer<Lhs, Declared, Group, MayDrop, type_list<Args...>> : harmless_reducer {
  using gives = typename passed_on<Args...>::type;
  static constexpr bool drops = std::is_void_v<Lhs> && (MayDrop || Declared);
  static constexpr rule_fault fault = drops || (is_unknown<Args> || ...) ? rule_fault::none
                                      : sizeof...(Args) > 1 && !Group
                                          ? rule_fault::several_values
                                          : fault_in_converting<gives, Lhs, Declared>;
  using operation =
      std::conditional_t<std::is_same_v<gives, Lhs> && sizeof...(Args) < 2, idle_operation, passing_reducer>;

  /// This class serves as the rule's `Action`, and this is the function that is called.
  static constexpr Lhs value(Args&&... args) {
    if constexpr (sizeof...(Args) > 1)
      return Lhs(std::move(args)...);
    else
      return detail::converted<Lhs>(std::move(args)...);
  }
  template <class Values, class>
  static constexpr bool apply(Values& values) {
    if constexpr (drops)
      return replacement<void, Args...>::drop(values);
    else
      return operation_of_call<Lhs, call_of<plain_call, Lhs>, Args...>::template apply<Values, passing_reducer>(
          values);
  }
};

/// The type of `X?` or of a list of X, where X is an `Item`.
template <int Shape, class Item>
using repeated = std::conditional_t<
    Shape == present_rule, std::conditional_t<std::is_void_v<Item>, bool, std::optional<stored<Item>>>,
    std::conditional_t<std::is_void_v<Item> || is_unknown<Item>, Item, std::vector<stored<Item>>>>;

/// A rule of `X?` or of a list. `Item` is X's type, and `Separator` that of S in `X % S`.
template <int Shape, class Lhs, class Item, class Separator>
struct repeat_reducer : harmless_reducer {
  using operation = repeat_reducer;

  template <class Values, class>
  static constexpr bool apply([[maybe_unused]] Values& values) {
    if (Shape != next_item_rule && values.template lacks_room_for<Lhs>()) return false;
    if constexpr (Shape == absent_rule || Shape == no_items_rule) {
      if constexpr (!std::is_void_v<Lhs>) values.template of<Lhs>().push_blank_into_room();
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
        if constexpr (Shape == one_item_rule) values.template of<Lhs>().push_blank_into_room();
        values.template of<Lhs>().top[-1].push_back(std::move(item));
      }
    }
    return true;
  }
};

/// The rule of `~X`, whose `Lhs` is `void`, or of `@X`. `Item` is X's type.
template <class Lhs, class Item>
struct prefix_reducer : harmless_reducer {
  static constexpr bool needs_spans = !std::is_void_v<Lhs>;
  using operation =
      std::conditional_t<std::is_void_v<Lhs> && std::is_void_v<Item>, idle_operation, prefix_reducer>;

  template <class Values, class>
  LRK_DETAIL_INLINE static constexpr bool apply(Values& values) {
    if constexpr (needs_spans) {
      if (values.template lacks_room_for<Lhs>()) return false;
      std::optional<Lhs> text = values.captured.text_of(values.spans.top[-1]);
      if (LRK_DETAIL_UNLIKELY(!text)) {
        refuse(values);
        return false;
      }
      operations<Values>::template discard_one<Item>(values);
      values.template of<Lhs>().push_into_room(std::move(*text));
    } else {
      operations<Values>::template discard_one<Item>(values);
    }
    return true;
  }

private:
  template <class Values>
  LRK_DETAIL_COLD static constexpr void refuse(Values& values) {
    fail why("an @ needs text that these tokens do not hold: give each its text, as a view of one input");
    why.kind = error_kind::bad_token;
    values.record(why);
  }
};

/// Makes the value of a token of type T with `Convert`.
template <class Convert, class Context, class T, class Text>
struct shifter {
  using how = call<decltype(Convert::value), Context, std::string_view>;
  using gives = typename how::type;
  using final_type = typename how::final_type;
  using wanted_context = typename how::wanted_context;
  static constexpr rule_fault fault = how::form == broken_call           ? rule_fault::broken_action
                                      : !std::is_void_v<wanted_context>  ? rule_fault::missing_context
                                      : (how::form & ~with_context) != 0 ? rule_fault::action_misfit
                                                                         : fault_in_converting<gives, T, true>;
  using operation = operation_of_call<T, how>;
};

/// Without a converter, the value is the token's `Text`.
template <class Context, class T, class Text>
struct shifter<void, Context, T, Text> : harmless_reducer {
  using gives = Text;
  static constexpr rule_fault fault = fault_in_converting<Text, T, true>;
  using operation = shifter;

  template <class Values, class, class View>
  static constexpr bool apply(Values& values, View text) {
    if (values.template lacks_room_for<T>()) return false;
    return replacement<T>::put(Text(text), values);
  }
};

/// The token has no value, or the user's own lexer supplies that.
template <class Context, class Text>
struct shifter<void, Context, void, Text> : harmless_reducer {
  using gives = void;
};

} // namespace lrk::detail
