// How inspection refuses a question: one about a name, rule or state that does not exist, or one too large.
#pragma once

#include <cstdio>
#include <exception>

#include <lrk/support/message.hpp>
#include <lrk/support/raise.hpp>

namespace lrk {

/// Thrown for a name, number or span that does not exist, and when a limit is reached. In a constant expression
/// that is a compile error; without exceptions the message is printed and the program aborts.
class inspection_error : public std::exception {
public:
  explicit inspection_error(std::string_view why) { text_ << why.substr(0, sizeof text_.text - 1); }
  const char* what() const noexcept override { return text_.text; }

private:
  detail::message text_;
};

/// None of these is `constexpr`, so in a constant expression the compiler stops and prints its name.
namespace detail::refuse {

template <class... Pieces>
[[noreturn]] void saying(const Pieces&... pieces) {
  message why;
  (why << ... << pieces);
  try_to_throw<inspection_error>(why.view());
  std::fprintf(stderr, "lrk: %.*s\n", why.size, why.text);
  end_program();
}

[[noreturn]] inline void no_symbol_has_this_name(std::string_view name) {
  saying("the grammar has no symbol named ", name, "; a literal is named with its quotes, as in '+'");
}
[[noreturn]] inline void symbol_is_not_a_terminal(std::string_view name) { saying(name, " is not a terminal"); }
[[noreturn]] inline void no_nonterminal_has_this_name(std::string_view name) {
  saying("the grammar has no nonterminal named ", name);
}
[[noreturn]] inline void no_state_has_this_name(std::string_view name) { saying("no state is named ", name); }
[[noreturn]] inline void number_is_out_of_range(std::string_view what, int number, int count) {
  saying("there is no ", what, ' ', number, "; there are ", count, ", numbered from 0");
}
[[noreturn]] inline void item_is_not_in_this_state(int state) { saying("the item is not in state ", state); }
[[noreturn]] inline void strong_lr_has_no_item_sets() {
  saying("a strong LR table has no item sets: its rows are the symbols on top of the stack");
}
[[noreturn]] inline void limit_is_reached(std::string_view why) { saying(why); }
[[noreturn]] inline void limit_is_reached(std::string_view what, int limit, std::string_view units) {
  saying(what, " has more than ", limit, ' ', units);
}

} // namespace detail::refuse

namespace detail {

/// Returns `number` if it is one of `count` things called `what`.
constexpr int checked_number(std::string_view what, int number, int count) {
  if (number < 0 || number >= count) refuse::number_is_out_of_range(what, number, count);
  return number;
}

} // namespace detail
} // namespace lrk
