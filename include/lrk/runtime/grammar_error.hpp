// A mistake in a grammar that was read at run time, as a result.
#pragma once

#include <string>
#include <type_traits>
#include <utility>

#include <lrk/grammar/mistake.hpp>
#include <lrk/inspect/failure.hpp>
#include <lrk/result/basic_result.hpp>
#include <lrk/result/error_text.hpp>

namespace lrk {

/// A mistake in a grammar that was read at run time.
class grammar_error {
public:
  /// `text` is the grammar that has the `problem`.
  grammar_error(const detail::mistake& problem, std::string_view text)
      : kind_(problem.kind), message_(problem.text.view()) {
    if (problem.where.declaration < 0) return;
    const auto offset = static_cast<std::size_t>(problem.where.offset);
    offset_ = offset < text.size() ? offset : text.size();
    const auto [line, column] = locate(text, offset_);
    line_ = line;
    column_ = column;
    excerpt_ = detail::excerpt(text, {offset_, offset_});
  }

  /// Its class.
  mistake_kind kind() const { return kind_; }
  /// What is wrong, and often its remedy.
  const std::string& message() const { return message_; }
  /// In the grammar's text.
  std::size_t offset() const { return offset_; }
  /// From 1, in code points. Both are 0 for a mistake that has no one place, such as a limit being reached.
  std::size_t line() const { return line_; }
  /// Likewise.
  std::size_t column() const { return column_; }

  /// `file:line:column: error: message`, and then the grammar's line with a caret.
  friend std::string to_string(const grammar_error& error, std::string_view file_name);

private:
  mistake_kind kind_;
  std::string message_, excerpt_;
  std::size_t offset_ = 0, line_ = 0, column_ = 0;
};

inline std::string to_string(const grammar_error& error, std::string_view file_name) {
  std::string text(file_name);
  if (!text.empty()) text += ':';
  if (error.line_ != 0) text += std::to_string(error.line_) + ':' + std::to_string(error.column_) + ':';
  text += (text.empty() ? "error: " : " error: ") + error.message_ + '\n';
  return text + error.excerpt_;
}
/// The same without a file's name.
inline std::string to_string(const grammar_error& error) { return to_string(error, {}); }

/// Writes the first line of a mistake's `to_string`, without its line end.
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out,
                                             const grammar_error& error) {
  const std::string text = to_string(error);
  return out << std::basic_string_view<char, Traits>(text.data(), text.find('\n'));
}

namespace detail {

/// A mistake that has no place in a text.
inline grammar_error refusal(mistake_kind kind, std::string_view why) {
  return {unplaced_mistake(kind, why), {}};
}
inline grammar_error negative_lookahead() {
  return refusal(mistake_kind::too_large, "the lookahead k cannot be negative");
}

template <>
struct result_misuse<grammar_error> {
  [[noreturn]] static void lacks_value(const grammar_error& why) { refuse::saying(to_string(why)); }
  [[noreturn]] static void lacks_error() { refuse::saying("the result holds a value, not an error"); }
};

} // namespace detail

/// A T or a `grammar_error`. Asking for the one that is absent throws `inspection_error`, with the mistake's
/// message if there is one.
template <class T>
class [[nodiscard]] grammar_result : public basic_result<T, grammar_error> {
  using base = basic_result<T, grammar_error>;

public:
  grammar_result(T value) : base(std::in_place, std::move(value)) {}
  grammar_result(grammar_error error) : base(std::nullopt, std::move(error)) {}

  /// Not for `bool`, where it would be mistaken for the answer.
  explicit operator bool() const
    requires(!std::is_same_v<T, bool>)
  {
    return this->has_value();
  }
};

} // namespace lrk
