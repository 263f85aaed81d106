// Lookahead correction (Denny, "PSLR(1)", 2010), which Bison has as `parse.lac`.
#pragma once

#include <lrk/yacc/policy.hpp>

namespace lrk::detail {

/// A token has a trial before the first reduction that is made for it. So an error is found on the stack on
/// which its token was read, and the message lists just the tokens that could come.
template <class Parser, class Symbols, class Values>
class yacc_lac_policy : public yacc_policy<Parser, Symbols, Values> {
  using base = yacc_policy<Parser, Symbols, Values>;

public:
  using base::base;

  template <class Core>
  halt before_move(Core& parse, const Values&, action_code& action) {
    if (action > 0) {
      has_tried_ = false;
    } else if (action < accept_action && !has_tried_ && looks_ahead(parse.now.syntax, base::top_state(parse))) {
      has_tried_ = true;
      if (!parse.can_take(parse.now.waiting.at[0].kind, 0)) action = error_action;
    }
    return halt::none;
  }

  template <class Core>
  halt handle(halt why, Core& parse, Values& values) {
    // Bison's C++ parser does not notice that an action has cleared the token, and gives the next no trial.
    const bool is_unnoticed =
        !Values::program_type::is_c && why == halt::in_action && values.stopped_by.how == yacc::ending::goes_on;
    if (!is_unnoticed) has_tried_ = false;
    return base::handle(why, parse, values);
  }
  template <class Core>
  halt handle_lexer_error(Core& parse) {
    has_tried_ = false;
    return base::handle_lexer_error(parse);
  }

  static bool expects(auto& parse, symbol_id terminal) {
    return terminal != Symbols::undefined && parse.can_take(terminal, 0);
  }

private:
  bool has_tried_ = false;
};

} // namespace lrk::detail
