// The input as far as the user's tokens show it, for `@X`.
#pragma once

#include <optional>
#include <string_view>

#include <lrk/support/same_address.hpp>
#include <lrk/support/span.hpp>
#include <lrk/support/stack.hpp>

namespace lrk::detail {

// Tokens whose texts lie as far apart in memory as their spans do in the input are views of that input, so what
// lies between them is its text too. Such tokens in a row make a *run*. Both classes here have:
//   add(text, where)    for each token whose text is a view, and as long as its span
//   end()               the offset where the latest run ends
//   find(where)         the text there, if one run has it

constexpr bool encloses(span outer, span inner) { return outer.begin <= inner.begin && inner.end <= outer.end; }

/// Whether a token repeats text that `input` holds already. The error token for an unclosed mode does, since it
/// lies at the mode's opener.
constexpr bool is_seen_again(const auto& input, std::string_view text, span where) {
  return where.begin < input.end() && input.find(where) == text;
}

/// For tokens that outlive the parse. It knows only the latest run.
class borrowed_input {
public:
  constexpr void add(std::string_view text, span where) {
    if (is_seen_again(*this, text, where)) return;
    const char* const bytes = text.data();
    if (first_ == nullptr || where.begin < run_.end || !lies_after(first_, where.begin - run_.begin, bytes)) {
      first_ = bytes;
      run_.begin = where.begin;
    }
    run_.end = where.end;
  }
  constexpr std::size_t end() const { return run_.end; }
  template <class View = std::string_view> // Compiled only if it is used.
  constexpr std::optional<View> find(span where) const {
    if (first_ == nullptr || !encloses(run_, where)) return std::nullopt;
    return std::string_view(first_ + (where.begin - run_.begin), where.size());
  }

private:
  const char* first_ = nullptr;
  span run_;
};

/// For tokens that are pushed, whose text may be gone after each call. It keeps a copy, in a `Text`, until
/// `forget_before` drops it. `Depth` is that of a fixed stack, or 0; with a fixed stack, all is forgotten when
/// there is no more room.
template <class Text, int Depth>
class copied_input {
public:
  constexpr void add(std::string_view text, span where) {
    if (is_seen_again(*this, text, where)) return;
    const char* const bytes = text.data();
    const bool continues =
        runs_.size() != 0 && where.begin >= end() && lies_after(last_end_, where.begin - end(), bytes);
    if (!continues && Depth != 0 && runs_.size() == most_fixed_runs) clear();
    const std::size_t gap = continues ? where.begin - end() : 0, before = bytes_.size();
    if (!continues) runs_.push({where, before});
    runs_.top[-1].where.end = where.end;
    bytes_.append(std::string_view(bytes - gap, gap + text.size()));
    last_end_ = bytes + text.size();
    if (bytes_.size() != before + gap + text.size()) clear();
  }
  constexpr std::size_t end() const { return runs_.size() == 0 ? 0 : runs_.top[-1].where.end; }
  template <class View = std::string_view> // Compiled only if it is used.
  constexpr std::optional<View> find(span where) const {
    for (const run* each = runs_.top; each != runs_.first;)
      if (encloses((--each)->where, where))
        return std::string_view(bytes_.data() + each->first_byte + (where.begin - each->where.begin),
                                where.size());
    return std::nullopt;
  }

  /// Whether it is time for `forget_before`. To wait until the copy has doubled keeps the time linear.
  constexpr bool is_crowded(std::size_t stack_height) const {
    return Depth != 0 || bytes_.size() > 2 * kept_ + stack_height + least_forgotten;
  }
  /// Drops the text before `offset`. The latest run stays even if that empties it, so that the next token can
  /// extend it.
  constexpr void forget_before(std::size_t offset) {
    if (runs_.size() == 0) return;
    run* first = runs_.first;
    while (first + 1 != runs_.top && first->where.end <= offset) ++first;
    const std::size_t inside = offset < first->where.end ? offset : first->where.end;
    const std::size_t cut = inside > first->where.begin ? inside - first->where.begin : 0;
    first->where.begin += cut;
    first->first_byte += cut;
    const std::size_t forgotten = first->first_byte;
    run* kept = runs_.first;
    for (; first != runs_.top; ++first) *kept++ = {first->where, first->first_byte - forgotten};
    runs_.top = kept;
    bytes_.erase(0, forgotten);
    kept_ = bytes_.size();
  }

private:
  struct run {
    span where;
    std::size_t first_byte; ///< In `bytes_`.
  };
  static constexpr std::size_t most_fixed_runs = 4, least_forgotten = 1024;

  Text bytes_;
  stack<run, most_fixed_runs, Depth != 0> runs_;
  const char* last_end_ = nullptr; ///< Of the latest token, which may be gone: it is only compared.
  std::size_t kept_ = 0;

  constexpr void clear() {
    bytes_.clear();
    runs_.pop(runs_.size());
  }
};

} // namespace lrk::detail
