// The methods that a conflict's remedy may name.
#pragma once

#include <lrk/grammar/method.hpp>

namespace lrk::detail {

/// A method is tried only if the tables with the conflict have so few states. The compiler can afford less.
struct stronger_method {
  method_id id;
  int most_states, most_states_in_compiler;
  std::string_view as_type, in_file;
};

/// The weakest first.
inline constexpr stronger_method stronger_methods[] = {
    {lalr<1>::id, 1 << 30, 1 << 30, "lalr<1>", "%method lalr1"},
    {ielr::id, 2'000, 2'000, "ielr", "%method ielr1"},
    {lalr<2>::id, 300, 100, "lalr<2>", "%method lalr2"},
    {lr<2>::id, 60, 0, "lr<2>", "%method lr2"},
    {lalr<3>::id, 60, 0, "lalr<3>", "%method lalr3"}};

} // namespace lrk::detail
