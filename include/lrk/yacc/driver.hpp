// Runs the core for a program in yacc's style, and settles each halt as Bison's C parser does.
#pragma once

#include <lrk/compile/back_end.hpp>
#include <lrk/yacc/operations.hpp>
#include <lrk/yacc/value_stack.hpp>

namespace lrk::detail {

/// Reads through the sink, for `parser_code`.
struct yacc_reading {
  template <class Code>
  struct code {
    using regs = registers<typename Code::frame>;
    static constexpr bool keeps_state = false, classifies = false, refines = false;

    LRK_DETAIL_INLINE static void read(regs r) {
      const symbol_id terminal = r.frame.sink.next_terminal();
      if (LRK_DETAIL_UNLIKELY(terminal == error_token)) return r.leave();
      Code::found(r, static_cast<unsigned>(terminal));
    }
    LRK_DETAIL_INLINE static bool shift(const regs& r, bool may_accept) {
      if (may_accept && r.frame.target == Code::frame::parser_type::final_state) return false;
      return r.frame.sink.push_token(), true;
    }
    template <class Source>
    LRK_DETAIL_INLINE static halt run(typename Code::frame& core, Source&) {
      core.at = nullptr;
      run_hubs(core, &hub_for<typename Code::frame, typename Code::proceed>);
      return core.why;
    }
  };
};

template <class Tables, class Symbols>
struct yacc_parser : Tables {
  static constexpr bool shares_tails = false;
  static constexpr std::size_t final_state = Symbols::final_state;
  int max_depth;
};

/// G is `local`, and `Tables` its parser.
template <class G, class Tables, class Program>
class LRK_DETAIL_PER_BUILD yacc_driver {
  using symbols = yacc_symbols<G, Tables>;
  using parser = yacc_parser<Tables, symbols>;
  using syntax = typename Tables::syntax_type;
  using values = yacc_values<Program, symbols, decltype(configuration<parser, on_error::stop>::states)>;
  using operations = yacc_operations<G, symbols, values>;
  using frame = core_for<parser, values, on_error::stop>;
  using location = typename values::location_type;

public:
  /// Bison's stack is full one entry before `YYMAXDEPTH`.
  yacc_driver(const Program& program, yacc::settings chosen)
      : core_(parser{{}, chosen.max_depth > 1 ? chosen.max_depth - 1 : 1}, program, operations::reductions.at),
        verbose_(chosen.verbose) {
    sink().keep_up_with(core_.now.states);
  }

  int run() {
    while (!has_ended_) {
      halt why = halt::none;
      if constexpr (runs_tuned_code<frame>) {
        using code = accelerator<frame, yacc_reading, tuning::lazy, operations>;
        code::attach(core_), why = code::run(core_, sink());
      }
      if (why == halt::none) why = walk<runs_tuned_code<frame>>(core_.now, sink(), sink());
      if (why != halt::none) core_.now.waiting = 0, settle(why);
    }
    return result_;
  }

private:
  enum : int { accepted = 0, aborted = 1, exhausted = 2 }; // What `yyparse` returns.
  static constexpr int quiet_shifts = 3, most_expected = 4;

  frame core_;
  bool verbose_, has_ended_ = false;
  int result_ = accepted;

  values& sink() { return core_.sink; }
  auto shared() { return sink().program.variables(); }
  state_id top_state() const { return core_.now.states.top[-1]; }
  location token_location() { return values::locates ? *shared().location : location(); }
  void push_state(state_id state) { *core_.now.states.top++ = static_cast<typename syntax::state>(state); }

  LRK_DETAIL_NOINLINE void settle(halt why) {
    switch (why) {
    case halt::in_converter: return sink().push_token(), push_state(symbols::final_state), end(accepted);
    case halt::in_action: return obey_action();
    case halt::too_deep: return exhaust();
    case halt::needs_input: // The lexer has reported an error itself.
      shared().lookahead = symbols::declaration_of(symbols::undefined).code;
      return recover(token_location());
    default: return refuse_token();
    }
  }

  void obey_action() {
    const rule_id rule = sink().stopped_rule;
    const int length = syntax::rule_length.at[rule];
    const yacc::ending how = sink().ending.how;
    core_.now.pop(length);
    if (how == yacc::ending::goes_on) return push_state(goto_of(syntax{}, top_state(), rule));
    sink().pop(length); // The action answers for these.
    switch (how) {
    case yacc::ending::returned: has_ended_ = true, result_ = sink().ending.number; return;
    case yacc::ending::accepted: return end(accepted);
    case yacc::ending::aborted: return end(aborted);
    case yacc::ending::exhausted: return exhaust();
    case yacc::ending::rejected: return ++shared().error_count, recover(sink().stopped_location);
    default: return;
    }
  }

  void refuse_token() {
    if (sink().quiet_shifts == 0) ++shared().error_count, sink().program.report(message().c_str());
    const location first = token_location();
    if (sink().quiet_shifts == quiet_shifts) {
      if (shared().lookahead == 0) return end(aborted);
      destroy_lookahead(), shared().lookahead = yacc::empty;
    }
    recover(first);
  }

  /// Like Bison's, it lists only the tokens that the present state has an entry for.
  std::string message() {
    std::string text = "syntax error", expected;
    if (!verbose_) return text;
    int count = 0;
    for (int i = 0; i < symbols::tokens.size; ++i)
      if (const auto [terminal, declared] = symbols::tokens.at[i];
          terminal != error_token && action_of(syntax{}, top_state(), terminal) != error_action &&
          action_of(syntax{}, top_state(), terminal) != syntax::fallback.at[top_state()])
        expected.append(count++ == 0 ? ", expecting " : " or ").append(declared->label);
    text.append(", unexpected ")
        .append(symbols::declaration_of(symbols::terminal_of(shared().lookahead)).label);
    return count > most_expected ? text : text.append(expected);
  }

  /// `error` will reach from `first`, or from the last symbol that is popped, to the token.
  void recover(location first) {
    sink().quiet_shifts = quiet_shifts;
    while (action_of(syntax{}, top_state(), error_token) <= 0) {
      if (core_.now.states.size() == 1) return end(aborted);
      first = *sink().locations.top, destroy_top();
    }
    if (!core_.now.states.make_room()) return exhaust();
    sink().make_room();
    *++sink().values.top = shared().value;
    if constexpr (values::locates) {
      location range[] = {first, first, token_location()};
      sink().program.locate(*++sink().locations.top, range, 2);
    }
    push_state(action_of(syntax{}, top_state(), error_token));
  }

  void destroy(symbol_id symbol, typename values::value_type& value, location* where) {
    if (const auto destructor = operations::destructors.at[symbol]) destructor(sink(), value, where);
  }
  void destroy_lookahead() {
    if (const symbol_id terminal = symbols::terminal_of(shared().lookahead);
        shared().lookahead != yacc::empty && terminal != syntax::terminal_count)
      destroy(terminal, shared().value, shared().location);
  }
  void destroy_top() {
    destroy(syntax::symbol.at[top_state()], *sink().values.top, sink().locations.top);
    sink().pop(1), core_.now.pop(1);
  }

  void exhaust() { sink().program.report("memory exhausted"), end(exhausted); }
  void end(int result) {
    destroy_lookahead();
    while (core_.now.states.size() != 1) destroy_top();
    has_ended_ = true, result_ = result;
  }
};

} // namespace lrk::detail
