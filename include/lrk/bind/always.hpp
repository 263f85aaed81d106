// `lrk::always<V>`: the action that gives a constant.
#pragma once

#include <lrk/bind/action_call.hpp>

namespace lrk {
namespace detail {

template <auto Value>
struct constant_action {
  constexpr std::remove_const_t<decltype(Value)> operator()(const auto&...) const { return Value; }
};

template <auto Value>
struct claim_of_action<constant_action<Value>> : claim_of_type<decltype(Value)> {};

} // namespace detail

/// An action or a converter that gives `Value`, whatever it is passed.
template <auto Value>
inline constexpr detail::constant_action<Value> always{};

} // namespace lrk
