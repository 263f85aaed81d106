// The back end for small memories. The others go through a refused text again, with the general scanner and
// machine; this one tries each token before it takes it, so that neither is linked.
#pragma once

#include <lrk/parse/text_run.hpp>

namespace lrk::detail {

/// For one token of lookahead, no recovery, and a lexer that is a plain DFA and never backs up far.
template <class Parser>
class compact_driver {
  using lexer = typename Parser::lexer_type;
  using syntax_type = typename Parser::syntax_type;

public:
  constexpr compact_driver(std::string_view text, error_fields& fields)
      : text_(text), fields_(fields), states_(Parser::max_depth) {
    fields.where.begin = fields.where.end = first_offset(Parser{}, text);
  }

  /// If the text is refused, `fields` becomes the error, less its position.
  template <class Handler>
  constexpr run_status run(Handler handler) {
    constexpr syntax_type syntax;
    constexpr int unread = -1;
    const span& where = fields_.where;
    bool doomed = false; // The default reductions are still made, for one of their actions may fail first.
    for (int terminal = unread, state = 0;;) {
      if (terminal == unread && (syntax.base.at[state] != 0 || syntax.fallback.at[state] == error_action)) {
        do terminal = scan();
        while (terminal > lexer::terminal_count);
        doomed = !can_take(terminal);
        if (doomed) describe(terminal);
      }
      const action_code action = action_of(syntax, state, terminal);
      if (action == accept_action) return run_status::accepted;
      if (action == error_action) return run_status::refused;
      const int length = action > 0 ? 0 : syntax.rule_length.at[-1 - action];
      states_.top -= length;
      state = action > 0 ? action : goto_of(syntax, states_.top[-1], -1 - action);
      if (!states_.enter(state)) {
        if (!doomed) fields_.kind = error_kind::too_deep, fields_.message << too_deep_message;
        return run_status::refused;
      }
      if (!(action > 0 ? handler.shift(std::exchange(terminal, unread), text_.data() + where.begin,
                                       text_.data() + where.end)
                       : handler.reduce(-1 - action, length)))
        return run_status::action_failed;
    }
  }

private:
  std::string_view text_;
  error_fields& fields_; ///< Its `where` is the latest lexeme.
  state_stack<typename syntax_type::state, Parser::fixed_capacity> states_;
  viability<syntax_type, Parser::fixed_capacity != 0> trial_;

  /// The longest match. Text that is no token reaches as far as the DFA went.
  constexpr int scan() {
    std::size_t at = fields_.where.begin = fields_.where.end;
    if (at == text_.size()) return end_of_input;
    int lexeme = lexer::terminal_count;
    for (int state = start_state; at != text_.size();) {
      state = lexer::next.at[state * lexer::class_count + lexer::class_of.at[byte_of(text_[at++])]];
      if (state == dead_state) break;
      if (lexer::accept.at[state] != 0) lexeme = lexer::accept.at[state];
      if (lexer::accept.at[state] != 0 || lexeme == lexer::terminal_count) fields_.where.end = at;
    }
    return lexeme;
  }

  constexpr bool can_take(symbol_id terminal) {
    trial_.tokens[0] = terminal;
    return terminal < lexer::terminal_count && trial_.shifts(syntax_type{}, states_.first, states_.top, 1);
  }

  constexpr void describe(symbol_id culprit) {
    if (!lexer::bytes && fields_.where.begin < 4 && looks_like_utf16(text_)) return describe_utf16(fields_);
    token_set expected;
    for (symbol_id terminal = 0; terminal < lexer::terminal_count; ++terminal)
      if (terminal != error_token && can_take(terminal)) expected.insert(terminal);
    fields_.expected = {Parser::labels(), lexer::terminal_count, expected};
    if (culprit < lexer::terminal_count) {
      fields_.found = label_of(Parser::labels(), culprit);
      return;
    }
    // As `read_token` does: whole characters, and at least one.
    const std::size_t stop = fields_.where.end;
    const std::size_t first_end = fields_.where.begin + character_length(fields_.where.begin);
    for (fields_.where.end = first_end; fields_.where.end < stop;)
      fields_.where.end += character_length(fields_.where.end);
    fields_.kind = error_kind::lexical;
    if constexpr (lexer::bytes)
      fields_.message << bad_text_message(first_end <= stop);
    else
      describe_bad_text(fields_, text_, 0, false, first_end <= stop);
  }

  constexpr std::size_t character_length(std::size_t at) const {
    return lexer::bytes ? 1
                        : static_cast<std::size_t>(decode_utf8(text_.data() + at, text_.size() - at).length);
  }
};

} // namespace lrk::detail
