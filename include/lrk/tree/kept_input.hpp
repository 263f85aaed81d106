// The text of a tree, or of a range of tokens.
#pragma once

#include <vector>

#include <lrk/support/any_text.hpp>

namespace lrk::detail {

/// A view of a text, or a copy of one that is temporary. A template, so that only its users compile it.
template <class Bytes>
class basic_kept_input {
public:
  constexpr basic_kept_input() = default;
  constexpr explicit basic_kept_input(const any_text& input) {
    if (input.is_temporary())
      append(input.view());
    else
      viewed_ = input.view();
  }

  // These are only for a copy.
  constexpr void append(std::string_view more) { copy_.insert(copy_.end(), more.begin(), more.end()); }
  constexpr Bytes& bytes() { return copy_; }

  constexpr std::string_view text() const {
    return copy_.empty() ? viewed_ : std::string_view(copy_.data(), copy_.size());
  }
  constexpr explicit operator std::string_view() const { return text(); }

private:
  std::string_view viewed_;
  Bytes copy_;
};
using kept_input = basic_kept_input<std::vector<char>>;

} // namespace lrk::detail
