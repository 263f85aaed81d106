// A member function as a function that takes its object first.
#pragma once

#include <type_traits>

namespace lrk::detail {

template <auto Member, class Object, class Result, class... Parameters>
struct member_call {
  constexpr Result operator()(Object& object, Parameters... arguments) const {
    return (object.*Member)(static_cast<Parameters&&>(arguments)...);
  }
};

template <auto Member, class R, class C, class... Ps, bool NoThrow>
member_call<Member, C, R, Ps...> member_call_for(R (C::*)(Ps...) noexcept(NoThrow));
template <auto Member, class R, class C, class... Ps, bool NoThrow>
member_call<Member, C, R, Ps...> member_call_for(R (C::*)(Ps...) & noexcept(NoThrow));
template <auto Member, class R, class C, class... Ps, bool NoThrow>
member_call<Member, const C, R, Ps...> member_call_for(R (C::*)(Ps...) const noexcept(NoThrow));
template <auto Member, class R, class C, class... Ps, bool NoThrow>
member_call<Member, const C, R, Ps...> member_call_for(R (C::*)(Ps...) const& noexcept(NoThrow));

/// A user's function, in a form that can be called with parentheses.
template <auto Function>
inline constexpr auto callable = Function;
template <auto Member>
  requires std::is_member_function_pointer_v<decltype(Member)>
inline constexpr auto callable<Member> = decltype(detail::member_call_for<Member>(Member)){};

} // namespace lrk::detail
