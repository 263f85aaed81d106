// The source that scans a text: all of it, or a window that moves along it.
#pragma once

#include <lrk/text/bad_text.hpp>
#include <lrk/text/opinion.hpp>
#include <lrk/text/position_finder.hpp>
#include <lrk/text/reclassify.hpp>

namespace lrk::detail {

/// `ManyErrors` is whether more than one position may be asked for. `Context` is a `lexer_context`.
template <class Parser, class Window, bool ManyErrors, class Context = void>
class text_source {
public:
  using context_type = Context;
  using lexer_type = typename Parser::lexer_type;
  using state_type = std::conditional_t<lexer_type::keeps_state, lexer_state<lexer_type, Context>, void>;
  static constexpr bool may_pause = !std::is_same_v<Window, whole_text>;
  /// The predicate of an `lrk::refine` may answer differently after an action, so it is asked again. A soft
  /// keyword needs no second look, since reductions do not change whether it can come next.
  static constexpr bool revises_tokens = (possible_roles<lexer_type> & refinable) != 0;

  Window text;
  scanner_for<lexer_type, Parser::fixed_capacity != 0, Window, Context> scan;

  /// `start` is the beginning of the input, with at least its first character.
  constexpr text_source(const Parser& parser, std::string_view start)
      : text{start}, scan(parser.lexer, first_offset(parser.lexer, start)), positions_(scan.offset()) {
    if constexpr (may_read_lone_phrase<lexer_type>)
      scan.state.lone.is_allowed = parser.entry != 0 || parser.lexer.is_entered;
  }

  template <class Given>
  constexpr void lend_context([[maybe_unused]] Given& context) {
    if constexpr (!std::is_void_v<Context>) scan.state.context = std::addressof(context);
  }
  LRK_DETAIL_INLINE constexpr std::string_view text_of(const waiting_token& token) const {
    return {text.bytes.data() + (token.where.begin - text.base), token.where.end - token.where.begin};
  }

  LRK_DETAIL_INLINE constexpr scanned_token read(int, const auto& can_take) {
    return scan_for_parser<lexer_type>(scan, text, can_take);
  }
  constexpr void revise(auto& parse) const { reclassify(parse, *this); }
  template <class Sink>
  LRK_DETAIL_INLINE constexpr bool shift(const waiting_token& token, state_id target, Sink& sink) const {
    return sink.shift(token.kind, text_of(token), token.where, target);
  }

  /// Whether a repair that looks as far as `offset` need wait for no more text.
  constexpr bool has_shown(std::size_t offset) const { return text.last || end_of(text) > offset; }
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
  std::conditional_t<ManyErrors, position_finder<Parser::fixed_capacity != 0>, no_finder> positions_;

  constexpr position position_at(std::size_t offset) {
    if constexpr (ManyErrors) {
      return positions_.position_of(text, offset);
    } else {
      std::string_view before(text.bytes.data(), offset < text.bytes.size() ? offset : text.bytes.size());
      before.remove_prefix(first_offset(scan.lexer(), before));
      return position_after(before);
    }
  }

  /// Adds to an error what the lexer knows of its cause: a wrong encoding, a token that is never closed, or a
  /// token that the present mode lacks. `head` is the beginning of the input.
  constexpr void find_cause(waiting_token& culprit, error_fields& fields, std::string_view head) {
    const auto& lexer = scan.lexer();
    if (!lexer.bytes && describe_wide_text(fields, head)) return;
    if (const std::size_t opener = scan.unclosed_opener();
        opener != unclosed && opener <= fields.where.begin && fields.kind != error_kind::too_deep) {
      culprit = {{lexer.terminal_count, 0, {culprit.where.begin, end_of(text)}, unfinished_token},
                 culprit.buffer};
      fields.replace_by(error_kind::lexical, {opener, end_of(text)});
      scan.give_up_at(end_of(text));
    }
    if (fields.kind == error_kind::lexical) describe_fault(culprit, fields);
    if constexpr ((possible_roles<lexer_type> & changes_mode) != 0) fit_expected_to_mode(culprit, fields);
    if (is_automatic_terminator(lexer, culprit) && fields.kind == error_kind::syntax &&
        fields.message.size == 0)
      fields.message << "it stands for the end of the line";
  }

private:
  constexpr void describe_fault(const waiting_token& culprit, error_fields& fields) {
    if (!lexer_type::keeps_state || culprit.fault <= unfinished_token)
      return scan.lexer().bytes ? describe_bad_text<true>(fields, text, culprit.fault)
                                : describe_bad_text<false>(fields, text, culprit.fault);
    fields.say(detail::text_of(culprit.fault));
    if (culprit.fault == nested_too_deep) fields.kind = error_kind::too_deep;
    if constexpr ((possible_roles<lexer_type> & changes_mode) != 0)
      if (culprit.fault == unclosed_mode) fields.where = scan.state.modes.unclosed.where;
  }

  /// The rules may ask for tokens that the lexer cannot give in its mode. Those are not expected; but the error
  /// names one if the text looks like it, or if nothing else would fit.
  constexpr void fit_expected_to_mode(const waiting_token& culprit, error_fields& fields) const {
    const auto& lexer = scan.lexer();
    const bool is_bad = culprit.kind == lexer.terminal_count;
    if (culprit.fault == unclosed_mode) return names_access::erase(fields.expected, end_of_input);
    if (!is_bad && (state_type::roles_of(lexer, culprit.lexeme()) & changes_mode) != 0)
      return; // The mode is no longer that in which it was scanned.

    const bool has_text = !culprit.where.empty() && culprit.where.begin >= text.base;
    const char* lacking = nullptr;
    bool looks_like_it = false;
    for (symbol_id terminal = 0; terminal < lexer.terminal_count; ++terminal) {
      if (!names_access::has(fields.expected, terminal) || scan.state.may_give(lexer, terminal)) continue;
      names_access::erase(fields.expected, terminal);
      if (terminal == end_of_input || looks_like_it) continue;
      lacking = label_of(names_access::labels_in(fields.expected), terminal);
      looks_like_it = has_text && lacking[0] == '\'' && lacking[1] == text_of(culprit).front();
    }
    if (lacking != nullptr && (looks_like_it || fields.expected.empty()) && culprit.fault != nothing_to_pop)
      fields.message << (is_bad ? "; " : "") << "the lexer's mode here has no " << lacking;
  }
};

} // namespace lrk::detail
