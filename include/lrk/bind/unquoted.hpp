// `lrk::unquoted`: the converter for quoted strings.
#pragma once

#include <string>

#include <lrk/result/result.hpp>
#include <lrk/support/utf8.hpp>

namespace lrk {
namespace detail {

/// Reads the inside of a quoted string. `String` is `std::string`, and a parameter only so that a program which
/// does not use this need not compile it.
template <class String>
class unquoting {
public:
  /// `text` lacks the closing quote.
  constexpr explicit unquoting(std::string_view text) : text_(text) {}

  constexpr outcome<String> run() && {
    for (std::size_t escape = 0; (escape = text_.find('\\', at_)) != text_.npos;) {
      made_.append(text_.substr(at_, escape - at_));
      at_ = escape + 1;
      if (const char* const why = read_escape()) return fault(why, {escape, at_});
    }
    made_.append(text_.substr(at_));
    return std::move(made_);
  }

  static constexpr fail fault(const char* why, span where) {
    fail made(why);
    made.where = where;
    made.kind = error_kind::lexical;
    made.counts_from_token = true;
    return made;
  }

private:
  static constexpr long no_number = -1;

  std::string_view text_;
  std::size_t at_ = 1;
  String made_;

  constexpr bool take(std::string_view wanted) {
    if (!text_.substr(at_).starts_with(wanted)) return false;
    at_ += wanted.size();
    return true;
  }
  constexpr long long read_number(int base, int least, int most) {
    long long number = 0;
    int count = 0;
    for (; count < most && at_ < text_.size() && hex_value(text_[at_]) >= 0 && hex_value(text_[at_]) < base;
         ++count)
      number = base * number + hex_value(text_[at_++]);
    return count < least ? no_number : number;
  }

  // These read what follows a backslash. They give what is wrong with it, or null.

  constexpr const char* read_escape() {
    if (take("\r\n") || take("\n") || take("\r")) return nullptr;
    if (take("u")) return add_character(read_utf16());
    if (take("U")) return add_character(read_number(16, 8, 8));
    if (take("x")) return add_byte(read_number(16, 1, 2));
    if (const long long octal = read_number(8, 1, 3); octal != no_number) return add_byte(octal);
    if (at_ == text_.size()) return "unfinished escape";
    const std::size_t known = std::string_view(R"(abfnrtv\/?'")").find(text_[at_]);
    if (known != text_.npos || text_[at_] == text_[0]) {
      made_.push_back(known == text_.npos ? text_[0] : "\a\b\f\n\r\t\v\\/?'\""[known]);
      ++at_;
      return nullptr;
    }
    at_ += static_cast<std::size_t>(decode_utf8(text_.data() + at_, text_.size() - at_).length);
    return "unknown escape";
  }
  constexpr const char* add_byte(long long byte) {
    if (byte == no_number) return "too few digits in the escape";
    if (byte > 0xFF) return "more than a byte in the escape";
    made_.push_back(static_cast<char>(byte));
    return nullptr;
  }
  constexpr const char* add_character(long long number) {
    if (number == no_number) return "too few digits in the escape";
    if (number > max_code_point) return "no character has the number of the escape";
    if (is_surrogate(static_cast<int>(number))) return "half of a surrogate pair in the escape";
    append_utf8(made_, static_cast<int>(number));
    return nullptr;
  }

  /// JSON writes a character beyond U+FFFF as two escapes.
  constexpr int read_utf16() {
    const auto high = static_cast<int>(read_number(16, 4, 4));
    const std::size_t after_high = at_;
    if (!is_surrogate(high) || !take("\\u")) return high;
    if (const auto low = static_cast<int>(read_number(16, 4, 4)); is_surrogate_pair(high, low))
      return code_of_pair(high, low);
    at_ = after_high;
    return high;
  }
};

struct unquoting_converter {
  template <class String = std::string>
  constexpr outcome<String> operator()(std::string_view text) const {
    if (text.size() < 2 || text.front() != text.back() || is_word_byte(text.front()))
      return unquoting<String>::fault("no pair of quotes around", {0, text.size()});
    return unquoting<String>(text.substr(0, text.size() - 1)).run();
  }
};

} // namespace detail

/// A converter that gives a quoted string without its quotes, and with the escapes of C and JSON replaced.
/// Errors: any other escape is an error of kind `lexical`.
inline constexpr detail::unquoting_converter unquoted{};

} // namespace lrk
