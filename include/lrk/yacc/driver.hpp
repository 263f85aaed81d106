// Runs the core for a program in yacc's style.
#pragma once

#include <lrk/compile/back_end.hpp>
#include <lrk/yacc/actions.hpp>
#include <lrk/yacc/lac_policy.hpp>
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
    LRK_DETAIL_INLINE static bool shift(const regs& r, bool may_accept, std::size_t target) {
      if (may_accept && target == Code::frame::parser_type::final_state) return false;
      r.frame.sink.push_token();
      return true;
    }
    template <class Source>
    LRK_DETAIL_INLINE static halt run(typename Code::frame& core, Source&) {
      core.at = nullptr;
      Code::template run_from<typename Code::proceed>(core);
      return core.why;
    }
  };
};

/// The `Operations` of an `accelerator`. The operation of a shift is just a flag: whether shifting that
/// terminal may accept.
template <class G, class Symbols, class Values>
struct yacc_operations {
  using reducer = typename Values::reducer;
  static constexpr int rule_count = Symbols::syntax::rule_count;

  struct shift_list {
    constexpr bool operator[](symbol_id terminal) const { return terminal == Symbols::last_token; }
  };
  static constexpr shift_list shifts{};

  template <class Action, rule_id Rule>
  static consteval reducer reducer_for() {
    if constexpr (std::is_same_v<decltype(Action::value), const no_action>)
      return &Values::pass_on;
    else
      return &Values::template act<Action, Rule>;
  }
  template <int... Rule>
  static consteval exact_array<reducer, rule_count> list_reducers(std::integer_sequence<int, Rule...>) {
    return {{&Values::pass_on, reducer_for<yacc_action_at<G, Symbols, Rule + 1>, Rule + 1>()...}};
  }
  static constexpr auto reductions = list_reducers(std::make_integer_sequence<int, rule_count - 1>());
};

template <class... Declarations>
consteval bool declares_lac(const type_list<Declarations...>*) {
  constexpr bool is_lac[] = {std::is_same_v<Declarations, yacc::lac>...}; // Too many for a fold.
  return std::count(is_lac, is_lac + sizeof...(Declarations), true) != 0;
}

template <class Tables, class Symbols>
struct yacc_parser : Tables {
  static constexpr std::size_t final_state = Symbols::final_state;
  int max_depth;
  const yacc_labels<Symbols>* labels;
};

/// G is `local`, and `Tables` its parser.
template <class G, class Tables, class Program>
class LRK_DETAIL_PER_BUILD yacc_driver {
  static constexpr bool has_lac = declares_lac(static_cast<typename G::parts*>(nullptr));

  using symbols = yacc_symbols<G, Tables>;
  using parser = yacc_parser<Tables, symbols>;
  using values = yacc_values<Program, symbols, yacc_actions<G, symbols, Program>>;
  using policy = std::conditional_t<has_lac, yacc_lac_policy<parser, symbols, values>,
                                    yacc_policy<parser, symbols, values>>;
  /// Tuned code makes no trials, and an exception would leave its stack of states out of date.
  static constexpr bool may_be_tuned = Program::is_c && !has_lac;
  using frame =
      std::conditional_t<may_be_tuned, core_for<parser, values, policy>, core<parser, values, policy>>;

public:
  /// Bison's stack is full one entry before `YYMAXDEPTH`. This is inlined so that labels which a program does
  /// not ask for are left out.
  LRK_DETAIL_INLINE yacc_driver(const Program& program, yacc::settings chosen)
      : core_(parser{{},
                     chosen.max_depth > 1 ? chosen.max_depth - 1 : 1,
                     chosen.verbose ? &yacc_labels_of<symbols> : nullptr},
              program) {
    core_.policy.keep_room_in(core_.sink);
  }

  /// The core pauses only where the lexer has reported an error.
  int run() {
    cleanup on_exception{&core_};
    do run_until_pause();
    while (core_.is_running() && core_.policy.handle_lexer_error(core_) == halt::none);
    on_exception.parse = nullptr;
    return core_.policy.result;
  }

private:
  frame core_;

  /// Only the C++ skeleton runs destructors when an exception leaves the parser.
  struct cleanup {
    frame* parse;
    ~cleanup() {
      if (!Program::is_c && parse != nullptr) policy::unwind(*parse);
    }
  };

  void run_until_pause() {
    if constexpr (may_be_tuned && runs_tuned_code<frame>) {
      using code = accelerator<frame, yacc_reading, tuning::lazy, yacc_operations<G, symbols, values>>;
      code::attach(core_);
      core_.run(core_.sink, [this] { return code::run(core_, core_.sink); });
    } else {
      core_.run(core_.sink);
    }
  }
};

} // namespace lrk::detail
