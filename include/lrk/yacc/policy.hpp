// The policy of a program in yacc's style: it handles each halt as Bison's C parser does.
#pragma once

#include <string>

#include <lrk/errors/stop_policy.hpp>
#include <lrk/yacc/declarations.hpp>

namespace lrk::detail {

/// It keeps Bison's messages and recovery, where `recover_policy` would give exact ones. The source and the
/// sink are one `yacc_values`. The `Parser` has `is_verbose`.
template <class Parser, class Symbols, class Operations>
class yacc_policy : public stop_policy<Parser> {
  using syntax = typename Parser::syntax_type;
  enum : int { accepted = 0, aborted = 1, exhausted = 2 };

public:
  int result = accepted; ///< What `yyparse` returns.

  explicit yacc_policy(const Parser& parser) : stop_policy<Parser>(parser), is_verbose_(parser.is_verbose) {}

  /// Every ending is `failed` to the core; `result` tells them apart.
  template <class Core, class Values>
  LRK_DETAIL_NOINLINE halt handle(halt why, Core& parse, Values& values) {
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

  /// The lexer has returned `YYerror`, and so has reported an error itself.
  template <class Core>
  LRK_DETAIL_NOINLINE halt handle_lexer_error(Core& parse) {
    parse.now.waiting.size = 0;
    parse.sink.program.variables().lookahead = Symbols::declaration_of(Symbols::undefined).code;
    return recover(parse, token_location(parse.sink));
  }

private:
  static constexpr int quiet_shifts = 3, most_expected = 4;

  bool is_verbose_;

  static state_id top_state(const auto& parse) { return parse.now.states.top[-1]; }
  template <class Values>
  static auto token_location(Values& values) {
    return Values::locates ? *values.program.variables().location : typename Values::location_type();
  }

  template <class Core>
  halt obey_action(Core& parse) {
    auto& values = parse.sink;
    const rule_id rule = values.stopped_rule;
    const int length = syntax::rule_length.at[rule];
    parse.now.states.drop(length);
    if (values.ending.how == yacc::ending::goes_on) {
      parse.now.states.enter(goto_of(syntax{}, top_state(parse), rule));
      return halt::none;
    }
    values.pop(length); // No destructor runs: as in Bison, the action owns these values.
    switch (values.ending.how) {
    case yacc::ending::returned: result = values.ending.number; return halt::failed;
    case yacc::ending::accepted: return end(parse, accepted);
    case yacc::ending::aborted: return end(parse, aborted);
    case yacc::ending::exhausted: return exhaust(parse);
    case yacc::ending::rejected:
      ++values.program.variables().error_count;
      return recover(parse, values.stopped_location);
    default: return halt::none;
    }
  }

  template <class Core>
  halt refuse_token(Core& parse) {
    auto& values = parse.sink;
    const auto shared = values.program.variables();
    if (values.quiet_shifts == 0) {
      ++shared.error_count;
      values.program.report(message(top_state(parse), shared.lookahead).c_str());
    }
    const auto first = token_location(values);
    if (values.quiet_shifts == quiet_shifts) {
      if (shared.lookahead == 0) return end(parse, aborted);
      destroy_lookahead(values);
      shared.lookahead = yacc::empty;
    }
    return recover(parse, first);
  }

  /// The message for a syntax error. Like Bison's, it lists only the tokens that `state` has an entry for.
  std::string message(state_id state, int lookahead) const {
    std::string text = "syntax error", expected;
    if (!is_verbose_) return text;
    int count = 0;
    for (int i = 0; i < Symbols::tokens.size; ++i)
      if (const auto [terminal, declared] = Symbols::tokens.at[i];
          terminal != error_token && action_of(syntax{}, state, terminal) != error_action &&
          action_of(syntax{}, state, terminal) != syntax::fallback.at[state])
        expected.append(count++ == 0 ? ", expecting " : " or ").append(declared->label);
    text.append(", unexpected ").append(Symbols::declaration_of(Symbols::terminal_of(lookahead)).label);
    return count > most_expected ? text : text.append(expected);
  }

  /// Pops states until one shifts `error`, and shifts that. Its location reaches from `first`, or from the last
  /// symbol that is popped, to the token that waits.
  template <class Core, class Location>
  halt recover(Core& parse, Location first) {
    auto& values = parse.sink;
    values.quiet_shifts = quiet_shifts;
    while (action_of(syntax{}, top_state(parse), error_token) <= 0) {
      if (parse.now.states.size() == 1) return end(parse, aborted);
      first = *values.locations.top;
      destroy_top(parse);
    }
    if (!parse.make_room()) return exhaust(parse);
    values.make_room();
    *++values.values.top = values.program.variables().value;
    if constexpr (Core::sink_type::locates) {
      Location range[] = {first, first, token_location(values)};
      values.program.locate(*++values.locations.top, range, 2);
    }
    parse.now.states.enter(action_of(syntax{}, top_state(parse), error_token));
    return halt::none;
  }

  static void destroy(auto& values, symbol_id symbol, auto& value, auto* where) {
    if (const auto destructor = Operations::destructors.at[symbol]) destructor(values, value, where);
  }
  static void destroy_lookahead(auto& values) {
    const auto shared = values.program.variables();
    if (const symbol_id terminal = Symbols::terminal_of(shared.lookahead);
        shared.lookahead != yacc::empty && terminal != syntax::terminal_count)
      destroy(values, terminal, shared.value, shared.location);
  }
  static void destroy_top(auto& parse) {
    auto& values = parse.sink;
    destroy(values, syntax::symbol.at[top_state(parse)], *values.values.top, values.locations.top);
    values.pop(1);
    parse.now.states.drop(1);
  }

  halt exhaust(auto& parse) {
    parse.sink.program.report("memory exhausted");
    return end(parse, exhausted);
  }
  halt end(auto& parse, int returned) {
    destroy_lookahead(parse.sink);
    while (parse.now.states.size() != 1) destroy_top(parse);
    result = returned;
    return halt::failed;
  }
};

} // namespace lrk::detail
