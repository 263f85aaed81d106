// Runs the core for a program in yacc's style.
#pragma once

#include <lrk/compile/back_end.hpp>
#include <lrk/yacc/operations.hpp>
#include <lrk/yacc/policy.hpp>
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

template <class Tables, class Symbols>
struct yacc_parser : Tables {
  static constexpr std::size_t final_state = Symbols::final_state;
  int max_depth;
  bool is_verbose;
};

/// G is `local`, and `Tables` its parser.
template <class G, class Tables, class Program>
class LRK_DETAIL_PER_BUILD yacc_driver {
  using symbols = yacc_symbols<G, Tables>;
  using parser = yacc_parser<Tables, symbols>;
  using states = typename configuration_for<parser, stop_policy<parser>>::stack_type;
  using values = yacc_values<Program, symbols, states>;
  using operations = yacc_operations<G, symbols, values>;
  using frame = core_for<parser, values, yacc_policy<parser, symbols, operations>>;

public:
  /// Bison's stack is full one entry before `YYMAXDEPTH`.
  yacc_driver(const Program& program, yacc::settings chosen)
      : core_(parser{{}, chosen.max_depth > 1 ? chosen.max_depth - 1 : 1, chosen.verbose}, program,
              operations::reductions.at) {
    core_.sink.keep_up_with(core_.now.states);
  }

  /// The core pauses only where the lexer returns `YYerror`.
  int run() {
    do run_until_pause();
    while (core_.is_running() && core_.policy.handle_lexer_error(core_) == halt::none);
    return core_.policy.result;
  }

private:
  frame core_;

  void run_until_pause() {
    if constexpr (runs_tuned_code<frame>) {
      using code = accelerator<frame, yacc_reading, tuning::lazy, operations>;
      code::attach(core_);
      core_.run(core_.sink, [this] { return code::run(core_, core_.sink); });
    } else {
      core_.run(core_.sink);
    }
  }
};

} // namespace lrk::detail
