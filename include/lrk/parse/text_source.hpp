// The source that scans a text: all of it, or a window that moves along it.
#pragma once

#include <lrk/parse/bad_text.hpp>
#include <lrk/parse/configuration.hpp>

namespace lrk::detail {

/// Finds positions in a window, each in time that follows its distance from the last or from the window's
/// start.
class position_finder {
public:
  constexpr explicit position_finder(std::size_t first) : first_offset_(first), latest_offset_(first) {}

  template <class Window>
  constexpr position position_of(const Window& text, std::size_t offset) {
    offset = offset < first_offset_ ? first_offset_ : offset > end_of(text) ? end_of(text) : offset;
    if (offset >= latest_offset_) {
      latest_.pass(address_in(text, latest_offset_), address_in(text, offset));
      latest_offset_ = offset;
      return latest_.where;
    }
    const char* const first = address_in(text, first_offset_);
    const char* const wanted = address_in(text, offset);
    if (offset - first_offset_ <= latest_offset_ - offset) return counted(first_, first, wanted);
    const position between = counted({{}, wanted[-1] == '\r'}, wanted, address_in(text, latest_offset_));
    if (between.line == 1) return {latest_.where.line, latest_.where.column + 1 - between.column};
    const char* line = wanted;
    while (line != first && line[-1] != '\n' && line[-1] != '\r') --line;
    return {latest_.where.line + 1 - between.line,
            counted(line == first ? first_ : line_counter{}, line, wanted).column};
  }

  /// No position before `offset` will be asked for.
  template <class Window>
  constexpr void forget_before(const Window& text, std::size_t offset) {
    if (offset < latest_offset_) latest_ = first_, latest_offset_ = first_offset_;
    position_of(text, offset);
    first_ = latest_, first_offset_ = latest_offset_;
  }

private:
  line_counter first_, latest_;
  std::size_t first_offset_, latest_offset_;

  static constexpr position counted(line_counter from, const char* first, const char* last) {
    return from.pass(first, last), from.where;
  }
};

/// `ManyErrors` is whether more than one position may be asked for. `Context` is a `lexer_context`.
template <class Parser, class Window, bool ManyErrors, class Context = void>
class text_source {
public:
  using window_type = Window;
  using context_type = Context;
  using lexer_type = typename Parser::lexer_type;
  using state_type = std::conditional_t<lexer_type::keeps_state, lexer_state<lexer_type, Context>, void>;
  static constexpr bool may_pause = !std::is_same_v<Window, whole_text>;

  Window text;
  scanner_for<lexer_type, Parser::fixed_capacity != 0, Window, Context> scan;

  /// `start` is the beginning of the input, with at least its first character.
  constexpr text_source(const Parser& parser, std::string_view start)
      : text{start}, scan(parser.lexer, first_offset(parser.lexer, start)), positions_(scan.offset()) {}

  template <class Given>
  constexpr void lend_context([[maybe_unused]] Given& context) {
    if constexpr (!std::is_void_v<Context>) scan.state.context = std::addressof(context);
  }
  LRK_DETAIL_INLINE constexpr std::string_view text_of(const waiting_token& token) const {
    return {address_in(text, token.where.begin), token.where.size()};
  }

  template <class Allowed>
  LRK_DETAIL_INLINE constexpr scanned_token read(int, Allowed&& allowed) {
    return scan.next(text, allowed);
  }
  template <class Sink>
  LRK_DETAIL_INLINE constexpr bool shift(const waiting_token& token, state_id target, Sink& sink) const {
    return sink.shift(token.kind, text_of(token), token.where, target);
  }

  static constexpr bool knows_cause(const waiting_token&) { return true; }
  static constexpr span place_of(const waiting_token& token) { return token.where; }
  constexpr position position_in(const waiting_token&, std::size_t offset) { return position_at(offset); }
  template <class Sink>
  constexpr position position_of(std::size_t offset, const Sink&) {
    return position_at(offset);
  }
  constexpr void describe(waiting_token& culprit, error_fields& fields) {
    find_cause(culprit, fields, text.bytes);
    fields.start = position_at(fields.where.begin);
  }

protected:
  struct no_finder {
    constexpr explicit no_finder(std::size_t) {}
  };
  std::conditional_t<ManyErrors, position_finder, no_finder> positions_;

  constexpr position position_at(std::size_t offset) {
    if constexpr (ManyErrors) {
      return positions_.position_of(text, offset);
    } else {
      const std::string_view before = text.bytes.substr(0, offset);
      line_counter counter;
      counter.pass(before.data() + first_offset(scan.lexer(), before), before.data() + before.size());
      return counter.where;
    }
  }

  /// `head` is the beginning of the input.
  constexpr void find_cause(waiting_token& culprit, error_fields& fields, std::string_view head) {
    const auto& lexer = scan.lexer();
    if (!lexer.bytes && fields.where.begin < head_size && looks_like_utf16(head)) return describe_utf16(fields);
    if (const std::size_t opener = scan.unclosed_opener();
        opener != unclosed && opener <= fields.where.begin && fields.kind != error_kind::too_deep) {
      culprit.kind = lexer.terminal_count, culprit.note = unfinished_token, culprit.where.end = end_of(text);
      fields = {error_kind::lexical, {opener, end_of(text)}, {}, "", {}, {}};
      scan.give_up_at(end_of(text));
    }
    if (fields.kind != error_kind::lexical) return;
    if (!lexer_type::keeps_state || culprit.note <= unfinished_token)
      return describe_bad_text(fields, text, lexer.bytes, culprit.note);
    fields.message << detail::text_of(static_cast<lexical_fault>(culprit.note));
    if (culprit.note == nested_too_deep) fields.kind = error_kind::too_deep;
    if constexpr ((possible_roles<lexer_type> & changes_mode) != 0)
      if (culprit.note == unclosed_mode) fields.where = scan.state.modes.unclosed.where;
  }
};

} // namespace lrk::detail
