// The name that is being typed at a cursor.
#pragma once

#include <optional>

#include <lrk/lexer/keyword_set.hpp>
#include <lrk/tree/concrete_tree.hpp>

namespace lrk::detail {

/// Without Unicode's tables, all beyond ASCII counts as a letter but the blocks of punctuation, symbols and
/// emoji.
constexpr bool may_be_letter(int code) {
  if (code < 0x80) return code >= 0 && (is_letter_byte(static_cast<char>(code)) || code == '_');
  const auto within = [code](int first, int last) { return code >= first && code <= last; };
  return !within(0x80, 0xBF) && code != 0xD7 && code != 0xF7 && !within(0x2000, 0x2BFF) &&
         !within(0x3000, 0x3004) && !within(0x1F000, 0x1FAFF);
}

/// Whether the text of one token looks like a name or a keyword: it has a letter before any digit, and no
/// blank, quote or bracket. So `font-size`, `$x` and `@media` do, and `0xff` and `"a"` do not.
constexpr bool looks_like_name(std::string_view text) {
  constexpr std::string_view marks = "-$@#%&!?:.\\";
  bool has_letter = false;
  while (!text.empty()) {
    const decoded next = decode_utf8(text.data(), text.size());
    const bool is_digit = next.code >= '0' && next.code <= '9';
    if (may_be_letter(next.code))
      has_letter = true;
    else if (is_digit ? !has_letter : marks.find(text.front()) == std::string_view::npos)
      return false;
    text.remove_prefix(static_cast<std::size_t>(next.length));
  }
  return has_letter;
}

/// The leaf that has the byte at `offset`, if it looks like a name.
constexpr std::optional<concrete_node> name_leaf_at(const concrete_syntax_tree& tree, std::size_t offset) {
  const std::optional<concrete_node> leaf = tree.node_at(offset);
  return leaf && !leaf->is_trivia() && looks_like_name(leaf->text()) ? leaf : std::nullopt;
}

/// The whole name that `offset` ends or lies in; or else an empty span there. A lexer without names cuts a
/// mistyped keyword into pieces, so text that is no token is joined to the letters beside it.
constexpr span word_at(const concrete_syntax_tree& tree, std::size_t offset) {
  std::optional<concrete_node> found = offset != 0 ? name_leaf_at(tree, offset - 1) : std::nullopt;
  if (!found) found = name_leaf_at(tree, offset);
  if (!found) return {offset, offset};

  concrete_node first = *found, last = *found;
  while (first.span().begin != 0) {
    const std::optional<concrete_node> before = name_leaf_at(tree, first.span().begin - 1);
    if (!before || !(before->is_error() || first.is_error())) break;
    first = *before;
  }
  for (;;) {
    const std::optional<concrete_node> after = name_leaf_at(tree, last.span().end);
    if (!after || !(after->is_error() || last.is_error())) break;
    last = *after;
  }
  return {first.span().begin, last.span().end};
}

} // namespace lrk::detail
