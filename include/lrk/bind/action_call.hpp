// How an action or a converter is called, and what it gives.
#pragma once

#include <lrk/bind/token_text.hpp>
#include <lrk/bind/value_plan.hpp>
#include <lrk/compile/local_name.hpp>
#include <lrk/support/member_call.hpp>
#include <lrk/support/pack_element.hpp>
#include <lrk/values/values.hpp>

namespace lrk::detail {

/// The type of a symbol whose action does not fit. Rules that meet it keep quiet, so one error is shown.
struct unknown_type {};

template <class T>
struct unwrapped {
  using type = T;
  using final_type = no_final_value;
  static constexpr bool can_fail = false;
};
template <class T, class Final>
struct unwrapped<outcome<T, Final>> {
  using type = T;
  using final_type = Final;
  static constexpr bool can_fail = true;
};

/// Which optional parameters an action takes before the values, as bits. Or it cannot be called: `no_call` if
/// its parameters do not fit, and `broken_call` if they do but its body does not compile.
enum call_form { plain_call = 0, with_context = 1, with_locations = 2, no_call = 4, broken_call = 8 };

template <int Form, class Returned, class WantedContext = void>
struct call_of : unwrapped<std::remove_cvref_t<Returned>> {
  using returned = std::remove_cvref_t<Returned>;
  static constexpr int form = Form;
  using wanted_context = WantedContext; ///< With `no_call`: the context that would make the call fit, if any.
  template <class Operation>
  using adapted = Operation;
};
/// A `Call` that fits only once the text in some arguments has become `std::string`.
template <class Call, word Strings>
struct call_with_strings : Call {
  template <class Operation>
  using adapted = operation_with_strings<Operation, typename Call::returned, Strings>;
};

/// A pointer to a function that is called as an action is; or the action's own type if that cannot be told.
template <class R, class... Ps, bool NoThrow>
std::type_identity<R (*)(Ps...)> signature_of(R (*)(Ps...) noexcept(NoThrow), int);
template <class R, class C, class... Ps, bool NoThrow>
std::type_identity<R (*)(Ps...)> signature_of(R (C::*)(Ps...) const noexcept(NoThrow), int);
template <class F>
auto signature_of(F, int) -> decltype(detail::signature_of(&F::operator(), 0));
template <class F>
std::type_identity<F> signature_of(F, long);

template <class Signature>
struct first_parameter : std::type_identity<void> {};
template <class R, class First, class... Rest>
struct first_parameter<R (*)(First, Rest...)> : std::type_identity<First> {};

/// Whether an action's extra first parameter looks like a context that was not given, and not like one value
/// too many. It decides which error is shown.
template <class First, class... Args>
concept like_a_context = (std::is_lvalue_reference_v<First> || std::is_pointer_v<First>) &&
                         (std::is_same_v<First, std::remove_cvref_t<First>&> ||
                          (!std::is_constructible_v<std::remove_cvref_t<First>, const char*> &&
                           !(std::is_convertible_v<Args, First> || ...)));

template <class>
struct any_argument {
  template <class T>
  any_argument(T&&); // NOLINT(bugprone-forwarding-reference-overload): it is never copied.
};
/// Tests a generic lambda's parameters without compiling its body. The operator added here is a worse match for
/// the arguments than the lambda's, but a better one for the object, since it is not `const`. So a call is
/// ambiguous exactly if the lambda's parameters fit.
template <class Lambda, class... Args>
struct rival_of : Lambda {
  using Lambda::operator();
  void operator()(any_argument<Args>...);
};
/// Whether F looks like a generic lambda, and its parameters fit.
template <class F, class... Args>
concept lambda_taking = std::is_empty_v<F> && !std::is_aggregate_v<F> && !std::is_final_v<F> &&
                        std::is_trivially_default_constructible_v<F> && !requires { &F::operator(); } &&
                        !requires { std::declval<rival_of<F, Args...>&>()(std::declval<Args>()...); };

template <class F, class Context, class... Args>
struct parameters_fit
    : std::bool_constant<lambda_taking<std::remove_const_t<F>, Args...> ||
                         (!std::is_same_v<Context, no_context> &&
                          (lambda_taking<std::remove_const_t<F>, Context&, Args...> ||
                           lambda_taking<std::remove_const_t<F>, Context&, locations, Args...>))> {};

/// The `call_of` an action that cannot be called. The parameters of a generic one cannot be seen.
template <class F, class Context, class... Args>
constexpr auto failed_call() {
  using A = const F&;
  using signature = typename decltype(detail::signature_of(std::declval<std::decay_t<F>>(), 0))::type;
  using First = typename first_parameter<signature>::type;
  if constexpr (parameters_fit<F, Context, Args...>::value)
    return call_of<broken_call, unknown_type>{};
  else if constexpr (requires {
                       requires like_a_context<First, Args...>;
                       requires requires {
                         std::declval<A>()(std::declval<First>(), std::declval<Args>()...);
                       } || requires {
                         std::declval<A>()(std::declval<First>(), {locations_key{}, nullptr, 0U},
                                           std::declval<Args>()...);
                       };
                     })
    return call_of<no_call, unknown_type, First>{};
  else
    return call_of<no_call, unknown_type>{};
}

template <class F, class Context, class Indices, class... Args>
struct string_parameters;

// `locations` is passed in braces, which an `auto` parameter cannot take by mistake.
template <bool TriesStrings, class F, class Context, class... Args>
constexpr auto find_call() {
  using C = Context&;
  using A = const F&;
#if defined(__clang__)
  // clang no longer sees an operator whose body has failed to compile, so the parameters are tested first.
  static_cast<void>(parameters_fit<F, Context, Args...>::value);
#endif
  if constexpr (requires { std::declval<A>()(std::declval<Args>()...); })
    return call_of<plain_call, decltype(std::declval<A>()(std::declval<Args>()...))>{};
  else if constexpr (requires {
                       requires !std::is_same_v<Context, no_context>;
                       std::declval<A>()(std::declval<C>(), std::declval<Args>()...);
                     })
    return call_of<with_context, decltype(std::declval<A>()(std::declval<C>(), std::declval<Args>()...))>{};
  else if constexpr (requires { std::declval<A>()({locations_key{}, nullptr, 0U}, std::declval<Args>()...); })
    return call_of<with_locations,
                   decltype(std::declval<A>()({locations_key{}, nullptr, 0U}, std::declval<Args>()...))>{};
  else if constexpr (requires {
                       requires !std::is_same_v<Context, no_context>;
                       std::declval<A>()(std::declval<C>(), {locations_key{}, nullptr, 0U},
                                         std::declval<Args>()...);
                     })
    return call_of<with_context | with_locations,
                   decltype(std::declval<A>()(std::declval<C>(), {locations_key{}, nullptr, 0U},
                                              std::declval<Args>()...))>{};
  else if constexpr (TriesStrings && sizeof...(Args) < 62 && (false || ... || holds_text<Args>))
    return string_parameters<F, Context, std::index_sequence_for<Args...>, Args...>::find();
  else
    return failed_call<F, Context, Args...>();
}

/// Has `form`, `can_fail`, and the `type` of the value made.
template <class F, class Context, class... Args>
using call = decltype(find_call<true, F, Context, Args...>());
template <class F, class Context, class... Args>
using exact_call = decltype(find_call<false, F, Context, Args...>());

/// Finds the parameters that want a token's text as `std::string`. No others may get one, or a view of it would
/// outlive the call.
template <class F, class Context, std::size_t... Index, class... Args>
struct string_parameters<F, Context, std::index_sequence<Index...>, Args...> {
  using as_given = exact_call<F, Context, Args...>;

  static constexpr auto find() {
    if constexpr (as_given::form == no_call && takes<either<Args>...>()) {
      constexpr word strings = (word{0} | ... | (wants_strings<Index, Args>() ? bit(Index) : 0));
      using converted =
          exact_call<F, Context, std::conditional_t<(strings & bit(Index)) != 0, strings_of<Args>, Args>...>;
      return call_with_strings<converted, strings>{};
    } else {
      return as_given{};
    }
  }

private:
  template <class Arg>
  using either = std::conditional_t<holds_text<Arg>, text_or_strings<Arg>, Arg>;

  static constexpr word bit(std::size_t index) { return word{1} << (sizeof...(Args) - 1 - index); }

  /// It compiles no body. A call that only lacks its context counts, so that the error can say so.
  template <class... Tried>
  static constexpr bool takes() {
    using signature = typename decltype(detail::signature_of(std::declval<std::decay_t<F>>(), 0))::type;
    if constexpr (std::is_pointer_v<signature>)
      return exact_call<F, Context, Tried...>::form < no_call ||
             !std::is_void_v<typename exact_call<F, Context, Tried...>::wanted_context>;
    else
      return parameters_fit<F, Context, Tried...>::value ||
             lambda_taking<std::remove_const_t<F>, locations, Tried...>;
  }
  template <std::size_t At, class Arg>
  static constexpr bool wants_strings() {
    if constexpr (holds_text<Arg>) return !takes<std::conditional_t<Index == At, Args, either<Args>>...>();
    return false;
  }
};

template <class T>
struct claim_of_type {
  using type = typename unwrapped<std::remove_cvref_t<T>>::type;
  static constexpr value_claim claim = std::is_void_v<type> ? value_claim::nothing : value_claim::known;
};
template <value_claim Claim>
struct open_claim {
  using type = void;
  static constexpr value_claim claim = Claim;
};

template <class Signature>
struct claim_of_action : open_claim<value_claim::generic> {};
template <class R, class... Ps>
struct claim_of_action<R (*)(Ps...)> : claim_of_type<R> {};

template <auto Action>
struct action_constant {
  static constexpr auto value = Action;
};

/// Whether an action is there, and can be called as it is.
template <class F>
concept plain_function = !std::is_same_v<F, const no_action> && !std::is_member_function_pointer_v<F>;

/// What a declaration brings to the values: its `action`, as a type; that action's own type and its
/// `signature`; and its `claim`.
template <class Declaration, class Context>
struct semantics_of {
  using action = void;
  using callable = void;
  using signature = void;
  using claim = open_claim<value_claim::none>;
};
template <fixed_string Text, auto Action, class Context>
  requires plain_function<const decltype(Action)>
struct semantics_of<rule<Text, Action>, Context> {
  using action = action_constant<Action>;
  using callable = decltype(Action);
  using signature = typename decltype(detail::signature_of(Action, 0))::type;
  using claim = claim_of_action<signature>;
};
template <fixed_string Name, fixed_string Pattern, auto Convert, class Context>
  requires plain_function<const decltype(Convert)>
struct semantics_of<lrk::token<Name, Pattern, Convert>, Context> {
  using action = action_constant<Convert>;
  using how = call<decltype(Convert), Context, std::string_view>;
  using claim =
      claim_of_type<std::conditional_t<(how::form & with_locations) != 0, unknown_type, typename how::type>>;
};
template <fixed_string Text, auto Member, class Context>
  requires std::is_member_function_pointer_v<decltype(Member)>
struct semantics_of<rule<Text, Member>, Context> : semantics_of<rule<Text, callable<Member>>, Context> {};
template <fixed_string Name, fixed_string Pattern, auto Member, class Context>
  requires std::is_member_function_pointer_v<decltype(Member)>
struct semantics_of<lrk::token<Name, Pattern, Member>, Context>
    : semantics_of<lrk::token<Name, Pattern, callable<Member>>, Context> {};
template <fixed_string Name, class T, class Context>
struct semantics_of<type<Name, T>, Context> : semantics_of<void, void> {
  using claim = claim_of_type<T>;
};

} // namespace lrk::detail
