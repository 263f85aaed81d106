// Where `@X` finds the text that X spans.
#pragma once

#include <optional>
#include <string_view>

#include <lrk/support/lazily.hpp>
#include <lrk/values/viewed_input.hpp>

namespace lrk::detail {

/// When lrk scans the input, the text of a symbol is cut out of the scanner's window. The user's own tokens
/// come with no window, so after `follow_tokens` each symbol on the stack keeps its own text: that of its one
/// token, or of several if they are lasting views of one input. The text of any other symbol is looked up in
/// `input`, which is pieced together from the tokens. `Capacity` is 0 unless fixed.
template <class Text, int Capacity>
class captured_text {
public:
  static constexpr bool borrows = std::is_same_v<Text, std::string_view>;
  std::conditional_t<borrows, borrowed_input, copied_input<Text, Capacity>> input;

  constexpr void show(std::string_view window, std::size_t base) {
    window_ = window;
    base_ = base;
  }
  constexpr void follow_tokens() { follows_tokens_ = true; }
  constexpr bool follows_tokens() const { return follows_tokens_; }
  constexpr void end_tokens(std::size_t offset) { tokens_end_ = offset; }

  /// The text of the symbol on top, which lies at `where`; nothing if that text is not available.
  LRK_DETAIL_INLINE constexpr std::optional<Text> text_of(span where) const {
    if (follows_tokens_) return text_of_tokens(where);
    if (where.empty()) return Text(std::string_view());
    if (where.begin < base_) return std::nullopt;
    return Text(std::string_view(window_.data() + (where.begin - base_), where.size()));
  }

  // These mirror each change to the stack of spans, so that every symbol has one entry.
  LRK_DETAIL_INLINE constexpr void push(std::string_view text, span where) {
    if (follows_tokens_) keep(text, where);
  }
  constexpr void push_error() {
    if (follows_tokens_) symbols_.push(std::nullopt);
  }
  /// Pops the symbol on top, for `put_back`.
  constexpr std::optional<Text> take() {
    if (!follows_tokens_) return std::nullopt;
    std::optional<Text> taken = std::move(symbols_.top[-1]);
    symbols_.pop();
    return taken;
  }
  constexpr void put_back(std::optional<Text> taken) {
    if (follows_tokens_) symbols_.push(std::move(taken));
  }
  /// Pushes the symbol at `index` again.
  LRK_DETAIL_INLINE constexpr void repeat(std::size_t index) {
    if (follows_tokens_) symbols_.push(std::optional<Text>(symbols_.first[index]));
  }
  LRK_DETAIL_INLINE constexpr void pop(std::size_t count) {
    if (follows_tokens_) symbols_.pop(count);
  }
  /// Replaces `count` symbols, which lie at `places`, by one.
  LRK_DETAIL_INLINE constexpr void join(const span* places, std::size_t count) {
    if (follows_tokens_ && count != 1) join_tokens(places, count);
  }

private:
  std::string_view window_;
  std::size_t base_ = 0;
  bool follows_tokens_ = false;
  bool has_spans_ = true; ///< No token has had a text and an empty span.
  lazily<std::optional<std::size_t>, Text> tokens_end_;
  /// Empty where the text is not known.
  stack<std::optional<Text>, std::size_t{Capacity != 0 ? Capacity : 4}, Capacity != 0> symbols_;

  /// The span of `error` may reach the end of the input, past the last token. No token shows the text in
  /// between, so the span is cut short there.
  LRK_DETAIL_NOINLINE constexpr std::optional<Text> text_of_tokens(span where) const {
    if (symbols_.top[-1]) return symbols_.top[-1];
    if (where.end == tokens_end_ && where.begin <= input.end() && input.end() < where.end)
      where.end = input.end();
    if (where.empty() && has_spans_) return Text(std::string_view());
    if (const auto found = input.find(where)) return Text(*found);
    return std::nullopt;
  }

  LRK_DETAIL_NOINLINE constexpr void keep(std::string_view text, span where) {
    if (where.empty() && !text.empty()) has_spans_ = false;
    Text kept(text);
    const bool is_whole = kept.size() == text.size() && (!text.empty() || where.empty());
    if (is_whole)
      symbols_.push(std::move(kept));
    else
      symbols_.push(std::nullopt);
  }

  LRK_DETAIL_NOINLINE constexpr void join_tokens(const span* places, std::size_t count) {
    std::optional<Text> whole = joined(symbols_.top - count, places);
    symbols_.pop(count);
    // Clang cannot evaluate the move of an empty optional of a text that is never initialised.
    if (whole)
      symbols_.push(std::move(whole));
    else
      symbols_.push(std::nullopt);
  }

  /// The text of the symbols from `part` to the top.
  constexpr std::optional<Text> joined(std::optional<Text>* part, const span* places) {
    Text whole;
    std::size_t begin = 0;
    for (; part != symbols_.top; ++part, ++places) {
      if (!*part) return std::nullopt;
      if (whole.size() == 0) {
        whole = std::move(**part);
        begin = places->begin;
      } else if ((*part)->size() != 0 && !extend(whole, **part, places->begin - begin)) {
        return std::nullopt;
      }
    }
    return whole;
  }

  /// Extends `whole` to the end of `next`, which begins `distance` bytes after it in the input. False unless
  /// both are views that lie just as far apart in memory.
  static constexpr bool extend([[maybe_unused]] Text& whole, [[maybe_unused]] const Text& next,
                               [[maybe_unused]] std::size_t distance) {
    if constexpr (borrows)
      if (distance >= whole.size() && lies_after(&whole.front(), distance, &next.front())) {
        whole = std::string_view(&whole.front(), distance + next.size());
        return true;
      }
    return false;
  }
};

} // namespace lrk::detail
