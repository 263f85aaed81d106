// `lrk::constant<G, "text">`: a text parsed by the compiler. Optional: lrk.hpp does not include this header.
#pragma once

#include <lrk/support/hide_macros.hpp>

#include <array>
#include <optional>
#include <utility>
#include <vector>

#include <lrk/lrk.hpp>

namespace lrk {
namespace detail {

/// Writes an error as `to_string` does, with the rest of its line in place of a caret.
constexpr message describe(const error& problem, std::string_view text) {
  message out;
  out << "line " << static_cast<int>(problem.line()) << ", column " << static_cast<int>(problem.column());
  const std::string_view rest = text.substr(problem.offset(), 40);
  if (const std::string_view shown = rest.substr(0, rest.find_first_of("\r\n")); !shown.empty())
    out << ", at `" << shown << '`';
  out << ": " << (problem.kind() == error_kind::syntax ? "unexpected " : "") << without_article(problem.found())
      << (problem.found().empty() || problem.message().empty() ? "" : "; ") << problem.message();
  std::string_view separator = "; expected ";
  for (const std::string_view name : problem.expected()) out << std::exchange(separator, ", ") << name;
  return out;
}

template <class T>
inline constexpr bool is_vector = false;
template <class T>
inline constexpr bool is_vector<std::vector<T>> = true;

/// The text is parsed twice, since memory that a constant expression allocates cannot outlive it. This is what
/// the first parse tells the second.
struct first_parse {
  std::optional<error> problem;
  std::size_t size = 0; ///< Of a value that is a vector.
};

template <class G>
constexpr first_parse parse_once(std::string_view text) {
  const auto parsed = lrk::parse<G>(text);
  if (!parsed) return {parsed.error()};
  if constexpr (is_vector<typename decltype(parsed)::value_type>)
    return {std::nullopt, parsed->size()};
  else
    return {};
}

template <class G, fixed_string Text>
inline constexpr first_parse first_parse_of = parse_once<G>(Text.view());

template <class G, fixed_string Text>
struct text_complaint {
  static constexpr message text = describe(*first_parse_of<G, Text>.problem, Text.view());
};

// For compilers that print the message as numbers.
template <std::size_t Line>
struct in_line {};
template <std::size_t Column>
struct in_column {};

template <class Line, class Column, class Message>
auto text_mistake() {
  static_assert(sizeof(Message*) == 0,
                "lrk: the text of lrk::constant does not parse; correct it at the line and column shown");
}

template <class T, std::size_t... Index>
constexpr std::array<T, sizeof...(Index)> array_from([[maybe_unused]] std::vector<T> elements,
                                                     std::index_sequence<Index...>) {
  return {std::move(elements[Index])...};
}

template <class G, fixed_string Text>
constexpr auto constant_value() {
  if constexpr (!values_mistake<G, no_context>::ok) {
    return after_compile_error{};
  } else {
    using value_type = typename decltype(lrk::parse<G>(""))::value_type;
    static_assert(!std::is_void_v<value_type>,
                  "lrk: lrk::constant needs a start symbol with a value; to check a text, use lrk::accepts");
    constexpr first_parse found = first_parse_of<G, Text>;
    if constexpr (found.problem.has_value()) {
      static_assert(std::is_void_v<
                    decltype(text_mistake<in_line<found.problem->line()>, in_column<found.problem->column()>,
                                          message_type<text_complaint<G, Text>>>())>);
      if constexpr (is_vector<value_type>)
        return std::array<typename value_type::value_type, 0>{};
      else
        return after_compile_error{};
    } else if constexpr (is_vector<value_type>) {
      return detail::array_from(lrk::parse<G>(Text.view()).value(), std::make_index_sequence<found.size>());
    } else {
      return lrk::parse<G>(Text.view()).value();
    }
  }
}

} // namespace detail

/// The value of `Text`, with a `std::vector` turned into a `std::array` of just its size. Views into the
/// text stay valid. A text that does not parse is one compile error, which gives the line and the column.
/// Requires: the value owns no memory, apart from one outermost vector.
template <grammar_type G, fixed_string Text>
inline constexpr auto constant =
    detail::constant_value<typename detail::as_entry<G>::template in<detail::local<G>>, Text>();

} // namespace lrk

#include <lrk/support/restore_macros.hpp>
