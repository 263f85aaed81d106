// lrk's lexer on its own.
#pragma once

#include <lrk/lexer/stateful_scanner.hpp>
#include <lrk/text/bad_text.hpp>
#include <lrk/tokenize/lexeme.hpp>
#include <lrk/tree/kept_input.hpp>

namespace lrk::detail {

template <class Key, class Finishers>
struct lexer_tables {
  using lexer_type = compiled_lexer<Key, compiled_dfa<Key>, Finishers>;
  static constexpr lexer_type lexer{};
  static constexpr bool fixed = model_of<Key>::value.options.fixed_stack;
};

/// The tokens of a text, found as they are asked for. Unless it `Keeps` a copy of the text, the iterators do
/// not need the range.
template <class Tables, bool Keeps>
class token_range {
public:
  struct sentinel {};

  class iterator {
  public:
    using value_type = lexeme<>;
    using difference_type = std::ptrdiff_t;

    constexpr iterator() = default;
    constexpr explicit iterator(std::string_view text) : text_(text) {
      const std::size_t first = first_offset(Tables::lexer, text);
      counted_ = first;
      scanner_.restart_at(first);
      ++*this;
    }

    constexpr lexeme<> operator*() const { return current_; }
    constexpr const lexeme<>* operator->() const { return &current_; }
    constexpr iterator& operator++() {
      const scanned_token next = scanner_.next(whole_text{text_});
      counter_.pass(text_.data() + std::exchange(counted_, next.where.begin), text_.data() + next.where.begin);
      current_ = {next.kind, text_.substr(next.where.begin, next.where.size()), next.where, counter_.where};
      if (LRK_DETAIL_UNLIKELY(next.kind == Tables::lexer_type::terminal_count)) explain(next.fault);
      if (next.kind != end_of_input) ++index_;
      return *this;
    }
    constexpr iterator operator++(int) {
      iterator before = *this;
      ++*this;
      return before;
    }
    friend constexpr bool operator==(const iterator& a, const iterator& b) {
      return a.index_ == b.index_ && a.current_.kind == b.current_.kind;
    }
    friend constexpr bool operator==(const iterator& a, sentinel) { return a.current_.kind == end_of_input; }

    /// Where the text ends. Only an iterator that has reached the end knows that.
    constexpr input_end ending() const { return {current_.where.begin, current_.start}; }

  private:
    std::string_view text_;
    scanner_for<typename Tables::lexer_type, Tables::fixed, whole_text> scanner_{Tables::lexer, 0};
    line_counter counter_;
    std::size_t counted_ = 0, index_ = 0;
    lexeme<> current_;

    LRK_DETAIL_COLD constexpr void explain(lexical_fault fault) {
      current_.kind = no_token;
      current_.message = text_of(fault);
      if constexpr ((possible_roles<typename Tables::lexer_type> & changes_mode) != 0)
        if (const span opener = scanner_.state.modes.unclosed.where; fault == unclosed_mode)
          current_ = {no_token, text_.substr(opener.begin, opener.size()), opener, locate(text_, opener.begin),
                      current_.message};
      if (Tables::lexer_type::bytes || fault > unfinished_token) return;
      if (ill_formed_byte(whole_text{text_}, current_.where, fault) != unclosed)
        current_.message = ill_formed_text;
      if (const char* const why = current_.where.begin < head_size ? wide_encoding_text(text_) : nullptr)
        current_.message = why;
    }
  };

  constexpr explicit token_range(const any_text& text)
    requires Keeps
      : text_(text) {}
  constexpr explicit token_range(const any_text& text) : text_(text.view()) {}

  constexpr iterator begin() const { return iterator(std::string_view(text_)); }
  constexpr sentinel end() const { return {}; }

private:
  std::conditional_t<Keeps, kept_input, std::string_view> text_;
};

template <class Range>
inline constexpr bool keeps_its_text = false;
template <class Tables>
inline constexpr bool keeps_its_text<token_range<Tables, true>> = true;

} // namespace lrk::detail
