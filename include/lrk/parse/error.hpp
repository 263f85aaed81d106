// Why a text was refused. An error is plain data; parse/error_text.hpp renders it.
#pragma once

#include <string> // For the iterator tags, at a fraction of the cost of <iterator>.

#include <lrk/support/message.hpp>
#include <lrk/support/span.hpp>
#include <lrk/support/token_set.hpp>

namespace lrk {
namespace detail {

struct error_fields;

} // namespace detail

enum class error_kind {
  lexical,   ///< No token begins here, or the one that does is never finished.
  syntax,    ///< A token that cannot come next.
  encoding,  ///< The text is not UTF-8.
  too_deep,  ///< The stack reached its limit.
  number,    ///< `as<T>` cannot hold the number.
  action,    ///< An action or a converter returned `lrk::fail`.
  too_long,  ///< A token does not fit the fixed buffer of a push parser.
  bad_token, ///< The user's own lexer gave an unknown kind, or a value of the wrong type.
};

/// Tokens by the names that errors give them: `')'`, `NUMBER`, `end of input`, which comes last.
class token_names {
public:
  class iterator {
  public:
    using value_type = std::string_view;
    using reference = std::string_view;
    using pointer = void;
    using difference_type = std::ptrdiff_t;
    using iterator_category = std::forward_iterator_tag;

    constexpr iterator() = default;
    constexpr std::string_view operator*() const { return place_ == names_->count_ ? names_->labels_ : label_; }
    constexpr iterator& operator++() {
      do {
        if (place_++ < names_->count_) label_ += std::string_view(label_).size() + 1;
      } while (place_ <= names_->count_ && !names_->members_.contains(place_ % names_->count_));
      return *this;
    }
    constexpr iterator operator++(int) {
      const iterator before = *this;
      ++*this;
      return before;
    }
    friend constexpr bool operator==(const iterator& a, const iterator& b) { return a.place_ == b.place_; }

  private:
    friend token_names;
    constexpr iterator(const token_names* names, int place)
        : names_(names), label_(names->labels_), place_(place) {}
    const token_names* names_ = nullptr;
    const char* label_ = nullptr;
    int place_ = 0; ///< The terminal, except that the end of input is at `count_`.
  };

  constexpr token_names() = default;
  /// `labels` holds the names of all `count` terminals, each ended by a zero.
  constexpr token_names(const char* labels, int count, const detail::token_set& members)
      : labels_(labels), count_(count), members_(members) {}

  constexpr iterator begin() const { return ++iterator(this, 0); }
  constexpr iterator end() const { return {this, count_ + 1}; }
  constexpr bool empty() const { return begin() == end(); }
  constexpr std::size_t size() const {
    std::size_t count = 0;
    for (int terminal = 0; terminal < count_; ++terminal) count += members_.contains(terminal) ? 1U : 0U;
    return count;
  }
  constexpr bool contains(std::string_view name) const {
    for (const std::string_view member : *this)
      if (member == name) return true;
    return false;
  }

private:
  friend detail::error_fields;
  const char* labels_ = "";
  int count_ = 0;
  detail::token_set members_;
};

namespace detail {

using error_message = basic_message<120>;

struct error_fields {
  error_kind kind = error_kind::syntax;
  span where;
  position start;
  const char* found = "";
  token_names expected;
  error_message message;

  /// Gives the members of `expected`, to be filled in place.
  constexpr token_set& expect_among(const char* labels, int count) {
    expected.labels_ = labels, expected.count_ = count;
    return expected.members_;
  }
};

/// A display name as it reads after "unexpected": `a number` becomes `number`.
constexpr std::string_view without_article(std::string_view name) {
  for (const std::string_view article : {"a ", "an ", "the ", "A ", "An ", "The "})
    if (name.size() > article.size() && name.starts_with(article)) return name.substr(article.size());
  return name;
}

constexpr const char* label_of(const char* labels, int terminal) {
  for (; terminal > 0; ++labels) terminal -= *labels == '\0' ? 1 : 0;
  return labels;
}

} // namespace detail

class error {
public:
  constexpr explicit error(const detail::error_fields& fields) : fields_(fields) {}

  constexpr error_kind kind() const { return fields_.kind; }
  constexpr std::size_t offset() const { return fields_.where.begin; }
  constexpr std::size_t line() const { return fields_.start.line; }
  constexpr std::size_t column() const { return fields_.start.column; }
  /// The offending text.
  constexpr span where() const { return fields_.where; }
  /// The token that a syntax error met; otherwise empty.
  constexpr std::string_view found() const { return fields_.found; }
  /// Every token that could have come here, and no other.
  constexpr const token_names& expected() const& { return fields_.expected; }
  /// By value, so that a loop over `parse<G>(text).error().expected()` is safe.
  constexpr token_names expected() && { return fields_.expected; }
  /// What went wrong, for the kinds other than `syntax`.
  constexpr std::string_view message() const { return fields_.message.view(); }

private:
  detail::error_fields fields_;
};

} // namespace lrk
