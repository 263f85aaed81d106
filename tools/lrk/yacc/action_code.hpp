// Finds what each `$` and `@` in an action refers to.
#pragma once

#include <charconv>

#include "symbol_table.hpp"
#include "user_code.hpp"

namespace lrk::tool::yacc {

struct reference {
  std::size_t offset = 0;
  bool is_location = false;
  std::optional<int> position; ///< As in `$1`; none for `$$`.
  std::string tag;             ///< As in `$<tag>1`.
  int symbol = -1;             ///< Unknown before the rule.
};

/// The symbols that an action can see.
struct scope {
  int own = -1;                         ///< That of `$$`.
  const alternative* written = nullptr; ///< None in a destructor, or before the parse.
  int symbols_before = 0;

  bool is_mid_rule() const { return written != nullptr && std::ssize(written->symbols) > symbols_before + 1; }
};
inline scope scope_of(const file& source, const rule& acting) {
  return {acting.lhs.symbol, &source.alternatives[acting.action->alternative], acting.action->symbols_before};
}

class reference_reader {
public:
  reference_reader(const file& source, piece code, scope seen) : source_(source), code_(code), seen_(seen) {}

  /// The code with `for_reference(reference)` in place of each, and `for_word(piece)` of each identifier.
  template <class ForReference, class ForWord>
  std::string rewrite(const ForReference& for_reference, const ForWord& for_word) && {
    std::string text;
    while (at_ < code_.text.size()) {
      if (at_reference()) {
        text += for_reference(read());
        continue;
      }
      const std::size_t start = std::exchange(at_, host_code(code_.text, 0, at_).end_of_piece());
      const piece found{code_.offset + start, code_.text.substr(start, at_ - start)};
      text += is_identifier(found.text) ? std::string(for_word(found)) : std::string(found.text);
    }
    return text;
  }

private:
  const file& source_;
  piece code_;
  scope seen_;
  std::size_t at_ = 0, start_ = 0;

  char peek() const { return code_.text[at_]; } // The closing brace comes before the end.
  [[noreturn]] void fail(const std::string& why) const { throw syntax_error(code_.offset + start_, why); }

  /// As in Bison, any other `$` or `@` is text.
  bool at_reference() const {
    if (peek() != '$' && peek() != '@') return false;
    const std::string_view rest = code_.text.substr(at_ + 1);
    return detail::is_word_byte(rest[0]) || rest[0] == '$' || rest[0] == '[' ||
           (rest[0] == '<' && peek() == '$') || (rest[0] == '-' && detail::is_digit(rest[1]));
  }

  std::string_view bracketed(char opener, char closer) {
    const std::size_t first = ++at_;
    for (int depth = 1; at_ + 1 < code_.text.size(); ++at_) {
      depth += peek() == opener ? 1 : peek() == closer && code_.text[at_ - 1] != '-' ? -1 : 0;
      if (depth == 0) return code_.text.substr(first, at_++ - first);
    }
    fail(std::string("this reference lacks its '") + closer + "'");
  }

  reference read() {
    reference found;
    found.offset = code_.offset + (start_ = at_);
    found.is_location = code_.text[at_++] == '@';
    if (!found.is_location && peek() == '<') found.tag = bracketed('<', '>');
    if (peek() == '$')
      ++at_;
    else if (seen_.written == nullptr)
      fail("only $$ and @$ can stand here");
    else
      found.position = peek() == '-' || detail::is_digit(peek()) ? read_position() : read_name();
    if (!found.position)
      found.symbol = seen_.own;
    else if (*found.position > 0)
      found.symbol = symbol_table::unaliased(source_, seen_.written->symbols[*found.position].symbol);
    return found;
  }

  int read_position() {
    constexpr int deepest = -1'000'000;
    int position = 0;
    const char* const text = code_.text.data();
    const auto [end, problem] = std::from_chars(text + at_, text + code_.text.size(), position);
    if (problem != std::errc() || position > seen_.symbols_before || position < deepest)
      fail("no symbol has this number; " + std::to_string(seen_.symbols_before) + " come before the action");
    at_ = static_cast<std::size_t>(end - text);
    return position;
  }

  std::optional<int> read_name() {
    const std::size_t first = at_;
    while (detail::is_word_byte(peek())) ++at_;
    const std::string name(at_ == first && peek() == '[' ? trimmed(bracketed('[', ']'))
                                                         : code_.text.substr(first, at_ - first));
    if (name.empty()) fail("expected $, a number or a name after this");
    const int own = seen_.is_mid_rule() ? seen_.symbols_before + 1 : 0;
    std::vector<int> matches;
    for (int i = own == 0 ? 0 : 1; i <= std::max(own, seen_.symbols_before); ++i)
      if (seen_.written->names[i] == name) matches.push_back(i);
    if (matches.size() != 1)
      fail(matches.empty() ? "this action sees no symbol named " + name : "several symbols are named " + name);
    return matches[0] == own ? std::nullopt : std::optional(matches[0]);
  }
};

} // namespace lrk::tool::yacc
