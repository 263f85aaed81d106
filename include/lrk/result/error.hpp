// Why a text was refused. An error is plain data; result/error_text.hpp renders it.
#pragma once

#include <optional>
#include <string> // For the iterator tags, at a fraction of the cost of <iterator>.
#include <vector>

#include <lrk/result/repair_notes.hpp>
#include <lrk/result/wide_set.hpp>

namespace lrk {
namespace detail {

struct error_access;
struct names_access;

} // namespace detail

/// Why a text was refused.
enum class error_kind {
  lexical,   ///< No token begins here, or the one that does is never finished.
  syntax,    ///< A token that cannot come next.
  encoding,  ///< The text is not UTF-8.
  too_deep,  ///< The stack reached its limit.
  number,    ///< `as<T>` cannot hold the number.
  action,    ///< An action or a converter returned `lrk::fail`.
  too_long,  ///< A token does not fit the fixed buffer of a push parser.
  bad_token, ///< The user's own lexer gave an unknown kind, or a value of the wrong type.
  ambiguous, ///< Under GLR, a phrase has two readings, and nothing chooses between them or merges them.
  too_large, ///< Under GLR, the readings outgrew `max_forest`.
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
    constexpr std::string_view operator*() const {
      return place_ < names_->count_ ? label_ : place_ == names_->count_ ? names_->labels_ : "other tokens";
    }
    constexpr iterator& operator++() {
      do {
        if (place_++ < names_->count_) label_ += std::string_view(label_).size() + 1;
      } while (place_ <= names_->count_ + 1 && !names_->has(place_));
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
    int place_ = 0; ///< The terminal, except that the end of input is at `count_`, and "other tokens" after it.
  };

  constexpr token_names() : narrow_() {}
  /// `labels` holds the names of all `count` terminals, each ended by a zero.
  constexpr token_names(const char* labels, int count, const detail::wide_set& members)
      : labels_(labels), count_(count), wide_(members) {}

  constexpr iterator begin() const { return ++iterator(this, 0); }
  constexpr iterator end() const { return {this, count_ + 2}; }
  constexpr bool empty() const { return begin() == end(); }
  constexpr std::size_t size() const {
    std::size_t count = 0;
    for (int place = 1; place <= count_ + 1; ++place) count += has(place) ? 1U : 0U;
    return count;
  }
  /// Whether it has this name.
  constexpr bool contains(std::string_view name) const {
    for (const std::string_view member : *this)
      if (member == name) return true;
    return false;
  }
  /// False only where a grammar of more than 1,024 tokens had nowhere to keep a scattered set. Some tokens
  /// are then left out, and the last name is `other tokens`.
  constexpr bool is_complete() const { return !is_wide() || wide_.is_complete(); }

private:
  friend detail::names_access;
  const char* labels_ = "";
  int count_ = 0;
  union {
    detail::narrow_set narrow_;
    detail::wide_set wide_;
  };

  constexpr bool is_wide() const { return count_ > detail::narrow_set::capacity; }
  constexpr bool has(int place) const {
    if (place > count_) return !is_complete();
    const int terminal = place == count_ ? 0 : place;
    return is_wide() ? wide_.contains(terminal) : narrow_.contains(terminal);
  }
};

namespace detail {

struct names_access {
  /// Sets the labels of `names`, and gives its set to be filled in place. `count` must fit a `narrow_set`.
  static constexpr narrow_set& among(token_names& names, const char* labels, int count) {
    names.labels_ = labels;
    names.count_ = count;
    return names.narrow_;
  }
  static constexpr const char* labels_in(const token_names& names) { return names.labels_; }
  static constexpr void lend_labels(token_names& names, const char* labels) { names.labels_ = labels; }
  // These two work only on a `narrow_set`, and treat a `wide_set` as empty.
  static constexpr bool has(const token_names& names, int terminal) {
    return terminal < names.count_ && !names.is_wide() && names.narrow_.contains(terminal);
  }
  static constexpr void erase(token_names& names, int terminal) {
    if (has(names, terminal)) names.narrow_.erase(terminal);
  }
  static constexpr void clear(token_names& names) {
    names.labels_ = "";
    names.count_ = 0;
  }
};

struct error_fields {
  error_kind kind = error_kind::syntax;
  span where;
  position start;
  const char* found = "";
  token_names expected;
  annotated_message message;

  // These are out of line, so that all the parsers of a program share them.
  LRK_DETAIL_COLD_FOR_SPEED constexpr void say(const char* words) { message << words; }
  /// Makes it another error altogether.
  LRK_DETAIL_COLD_FOR_SPEED constexpr void replace_by(error_kind other, span place) {
    *this = {other, place, {}, "", {}, {}};
  }
};

/// A display name as it reads after "unexpected": `a number` becomes `number`.
constexpr std::string_view without_article(std::string_view name) {
  for (const std::string_view article : {"a ", "an ", "the ", "A ", "An ", "The "})
    if (name.size() > article.size() && name.starts_with(article)) return name.substr(article.size());
  return name;
}

} // namespace detail

/// Why a text was refused, and where. It is plain data, and stays valid after the text is gone.
class error {
public:
  constexpr explicit error(const detail::error_fields& fields) : fields_(fields) {}

  /// The cause.
  constexpr error_kind kind() const { return fields_.kind; }
  /// That of the first byte of `where()`.
  constexpr std::size_t offset() const { return fields_.where.begin; }
  /// From 1.
  constexpr std::size_t line() const { return fields_.start.line; }
  /// From 1, in code points.
  constexpr std::size_t column() const { return fields_.start.column; }
  /// The offending text.
  constexpr span where() const { return fields_.where; }
  /// The token that a syntax error met; otherwise empty.
  constexpr std::string_view found() const { return fields_.found; }
  /// Every token that could have come here, and no other.
  constexpr const token_names& expected() const& { return fields_.expected; }
  /// By value, so that a loop over `parse<G>(text).error().expected()` is safe.
  constexpr token_names expected() && { return fields_.expected; }
  /// What went wrong. A `syntax` error has none, unless the lexer's mode lacks a token that would fit.
  constexpr std::string_view message() const { return fields_.message.view(); }
  /// Up to three cheapest repairs, of which the parser made the first. Empty unless it made one.
  template <class Edit = edit>
  constexpr std::vector<std::vector<Edit>> repairs() const {
    std::vector<std::vector<Edit>> choices;
    for (detail::note_reader notes = this->notes(); notes.has_choice();) {
      choices.emplace_back();
      for (Edit next; notes.read(next);) choices.back().push_back(next);
    }
    return choices;
  }
  /// The offset of the token that an inserted closer matches.
  template <class Offset = std::size_t>
  constexpr std::optional<Offset> opener() const {
    if (!notes().has_opener()) return {};
    return notes().opener();
  }

private:
  friend detail::error_access;
  detail::error_fields fields_;

  constexpr detail::note_reader notes() const {
    return {fields_.message, detail::names_access::labels_in(fields_.expected), offset()};
  }
};

struct detail::error_access {
  static constexpr note_reader notes_of(const error& problem) { return problem.notes(); }
  static constexpr error_fields& fields_of(error& problem) { return problem.fields_; }
};

} // namespace lrk
