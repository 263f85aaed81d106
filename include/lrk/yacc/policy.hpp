// The policy of a program in yacc's style: it handles each halt as Bison's parsers do.
#pragma once

#include <lrk/errors/stop_policy.hpp>
#include <lrk/yacc/messages.hpp>

namespace lrk::detail {

/// It keeps Bison's messages and recovery, where `recover_policy` would give exact ones. The source and the
/// sink are one `yacc_values`. The `Parser` has the `labels` for messages, which are null if those name no
/// token.
template <class Parser, class Symbols, class Values>
class yacc_policy : public stop_policy<Parser> {
  using syntax = typename Parser::syntax_type;
  using program = typename Values::program_type;
  enum : int { accepted = 0, aborted = 1, exhausted = 2 };

public:
  int result = accepted; ///< What `yyparse` returns.

  explicit yacc_policy(const Parser& parser) : stop_policy<Parser>(parser), labels_(parser.labels) {}

  void keep_room_in(Values& values) { values_ = &values; }
  /// The first call comes before `keep_room_in`, for no more than a new stack of values has room for.
  void stack_has_room_for(std::size_t capacity) {
    if (values_ != nullptr) values_->reserve(capacity);
  }

  /// Every ending is `failed` to the core; `result` tells them apart.
  template <class Core>
  LRK_DETAIL_COLD halt handle(halt why, Core& parse, Values& values) {
    parse.now.waiting.size = 0; // `yychar` alone says which token waits.
    switch (why) {
    case halt::in_converter: // The shift that accepts.
      values.push_token();
      parse.now.states.enter(Symbols::final_state);
      return end(parse, accepted);
    case halt::in_action: return obey_action(parse);
    case halt::too_deep: return exhaust(parse);
    default: return refuse_token(parse);
    }
  }

  /// The lexer has reported an error itself.
  template <class Core>
  LRK_DETAIL_COLD halt handle_lexer_error(Core& parse) {
    parse.now.waiting.size = 0;
    int& lookahead = parse.sink.program.variables().lookahead;
    if (lookahead != yacc::empty) lookahead = Symbols::undefined_code;
    if constexpr (program::is_c) parse.sink.start_error_at_token();
    return recover(parse);
  }

  /// Runs the destructors of the token that waits, and of all on the stack.
  LRK_DETAIL_COLD static void unwind(auto& parse) {
    parse.sink.destroy_lookahead();
    while (parse.now.states.size() != 1) destroy_top(parse);
  }

  /// Whether a message lists `terminal`. Like Bison's, it has only those that the top state has an entry for.
  static bool expects(const auto& parse, symbol_id terminal) {
    const action_code action = action_of(syntax{}, top_state(parse), terminal);
    return action != error_action && action != syntax::fallback.at[top_state(parse)];
  }

protected:
  static state_id top_state(const auto& parse) { return parse.now.states.top[-1]; }

private:
  static constexpr int quiet_shifts = 3;

  const yacc_labels<Symbols>* labels_;
  Values* values_ = nullptr;
  yacc_message<Symbols> message_;

  halt obey_action(auto& parse) {
    Values& values = parse.sink;
    const rule_id rule = values.stopped_rule;
    const int length = syntax::rule_length.at[rule];
    parse.now.states.drop(length);
    if (values.stopped_by.how == yacc::ending::goes_on) {
      parse.now.states.enter(goto_of(syntax{}, top_state(parse), rule));
      return halt::none;
    }
    values.pop(length); // No destructor runs: as in Bison, the action owns these values.
    switch (values.stopped_by.how) {
    case yacc::ending::returned: result = values.stopped_by.number; return halt::failed;
    case yacc::ending::accepted: return end(parse, accepted);
    case yacc::ending::aborted: return end(parse, aborted);
    case yacc::ending::exhausted: return exhaust(parse);
    case yacc::ending::rejected:
      if constexpr (program::is_c) ++values.program.variables().error_count;
      return recover(parse);
    default: return halt::none;
    }
  }

  halt refuse_token(auto& parse) {
    Values& values = parse.sink;
    const auto shared = values.program.variables();
    if (values.quiet_shifts == 0) {
      ++shared.error_count;
      report(parse, shared.lookahead);
    }
    values.start_error_at_token();
    if (values.quiet_shifts == quiet_shifts) {
      if (shared.lookahead == 0) return end(parse, aborted);
      values.destroy_lookahead();
      if constexpr (program::has_variants) shared.value = typename Values::value_type();
      shared.lookahead = yacc::empty;
    }
    return recover(parse);
  }

  void report(auto& parse, int lookahead) {
    const auto is_expected = [&](symbol_id terminal) {
      return terminal != error_token && parse.policy.expects(parse, terminal);
    };
    const char* text = "syntax error"; // A literal, which a program may keep for ever.
    if constexpr (program::words_its_errors) {
      std::vector<int> expected;
      for (int i = 0; i < Symbols::tokens.size; ++i)
        if (is_expected(yacc_labels_of<Symbols>.terminals.at[i])) expected.push_back(i);
      parse.sink.program.report(text, expected);
    } else {
      if (labels_ != nullptr) text = message_.write(*labels_, Symbols::terminal_of(lookahead), is_expected);
      parse.sink.program.report(text);
    }
  }

  /// Pops states until one shifts `error`, and shifts that.
  LRK_DETAIL_COLD halt recover(auto& parse) {
    Values& values = parse.sink;
    values.quiet_shifts = quiet_shifts;
    while (action_of(syntax{}, top_state(parse), error_token) <= 0) {
      if (parse.now.states.size() == 1) return end(parse, aborted);
      values.start_error_at_top();
      destroy_top(parse);
    }
    if (!parse.make_room()) return exhaust(parse);
    values.push_error();
    parse.now.states.enter(action_of(syntax{}, top_state(parse), error_token));
    return halt::none;
  }

  LRK_DETAIL_COLD static void destroy_top(auto& parse) {
    parse.sink.destroy_top(syntax::symbol.at[top_state(parse)]);
    parse.sink.pop(1);
    parse.now.states.drop(1);
  }

  halt exhaust(auto& parse) {
    parse.sink.program.report("memory exhausted");
    return end(parse, exhausted);
  }
  halt end(auto& parse, int returned) {
    unwind(parse);
    result = returned;
    return halt::failed;
  }
};

} // namespace lrk::detail
