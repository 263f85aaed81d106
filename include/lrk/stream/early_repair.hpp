// The repairs that a push parser has put off, made on a copy with the input that is at hand.
#pragma once

#include <lrk/errors/policy_choice.hpp>
#include <lrk/text/text_source.hpp>

namespace lrk::detail {

/// Runs no action, but answers a repair as the `Real` sink does, so that it chooses the same edits.
template <class Real>
struct silent_sink : no_sink {
  static constexpr bool can_stop = Real::can_stop;
  const Real& real;

  constexpr explicit silent_sink(const Real& sink) : real(sink) {}

  constexpr bool can_invent(symbol_id terminal) const { return real.can_invent(terminal); }
  constexpr bool is_idle(rule_id rule) const { return real.is_idle(rule); }

  // It refuses no move, so these are never called.
  static constexpr bool made_room() { return true; }
  static constexpr const fail* failure() { return nullptr; }
  static constexpr span rule_span() { return {}; }
  static constexpr std::size_t rule_length() { return 0; }

  static constexpr void shift_missing(symbol_id, span) {}
  static constexpr void give_up(symbol_id) {}
  static constexpr void shift_error() {}
  static constexpr void discard(symbol_id) {}
  static constexpr void lose(span) {}
  static constexpr void widen_error(span) {}
};

/// What the sources below share: no repair waits for more of their input, and nobody reads their errors.
struct input_at_hand {
  static constexpr bool may_pause = true;

  static constexpr bool has_shown(std::size_t) { return true; }
  static constexpr bool knows_cause(const waiting_token&) { return true; }
  static constexpr void describe(const waiting_token&, error_fields&) {}
  static constexpr span place_of(const waiting_token& token) { return token.where; }
  static constexpr position position_in(const waiting_token&, std::size_t) { return {}; }
  static constexpr position position_of(std::size_t, const auto&) { return {}; }
  static constexpr bool shift(const waiting_token&, state_id, no_sink&) { return true; }
};

/// Scans the rest of a `chunk_source`'s window with a copy of its scanner.
template <class Source>
struct text_at_hand : input_at_hand {
  using lexer_type = typename Source::lexer_type;
  using context_type = typename Source::context_type;
  static constexpr bool revises_tokens = Source::revises_tokens;

  const Source& real;
  partial_text text = real.text;
  decltype(Source::scan) scan = real.scan;

  constexpr explicit text_at_hand(const Source& source) : real(source) {
    scan.retry_now();
    if constexpr (lexer_type::keeps_state) scan.state.is_rehearsal = true;
  }

  constexpr partial_text all_so_far() const { return real.all_so_far(); }
  constexpr std::string_view text_of(const waiting_token& token) const {
    return {address_in(text, token.where.begin), token.where.size()};
  }
  constexpr scanned_token read(int, const auto& can_take) {
    return scan_for_parser<lexer_type>(scan, text, can_take);
  }
  constexpr void revise(auto& parse) const { reclassify(parse, *this); }
};

/// The policy already holds all of the user's tokens, so this has no more, and no values to move.
struct tokens_at_hand : input_at_hand {
  static constexpr bool revises_tokens = false;

  static constexpr scanned_token read(int, const auto&) { return {needs_more_text}; }
  static constexpr int set_aside(int) { return 0; }
  static constexpr void bring_back(int, int) {}
  static constexpr span buffer_before(int, int) { return {}; }
};

/// A copy of a parse that waits at an error. It meets the error again, and goes on to the end of a source's
/// input.
template <class Core>
class early_repair : public core<typename Core::parser_type, silent_sink<typename Core::sink_type>,
                                 typename Core::policy_type> {
public:
  template <class Source>
  constexpr early_repair(const Core& real, Source& source) : early_repair::core({}, real.sink) {
    this->catch_up_with(real);
    this->run(source);
  }
};

} // namespace lrk::detail
