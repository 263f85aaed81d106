// One parse that is given its tokens: the machine, the values and the errors, but no text.
#pragma once

#include <lrk/stream/stream_actions.hpp>

namespace lrk::detail {

/// `Actions` is a `stream_actions` or `no_stream_actions`.
template <class Parser, class Actions, bool Recovers>
class stream_parse {
  using syntax = typename Parser::exact_type;
  using errors = error_list<typename Actions::value_type, Recovers, Parser::fixed_capacity != 0>;
  static constexpr int lookahead = syntax::max_lookahead;

public:
  using actions = Actions;
  using machine_type = machine<syntax, Parser::fixed_capacity>;
  using result_type = typename errors::result_type;
  static constexpr int terminal_count = syntax::terminal_count;

  constexpr explicit stream_parse(typename Actions::context& context)
      : machine_(Parser::exact, Parser::max_depth, Parser::labels()), actions_(context) {}

  constexpr bool has_begun() const { return begun_; }
  constexpr bool running() const { return status_ == machine_status::wants_token; }
  constexpr bool has_errors() const { return !errors_.empty(); }
  constexpr machine_type& driver() { return machine_; }
  constexpr const machine_type& driver() const { return machine_; }

  /// Makes the moves that need no token. Call it once, first.
  constexpr void begin(std::size_t offset) {
    const auto as_it_is = [](error_fields&) {};
    listener<decltype(as_it_is)> hearer{*this, as_it_is};
    begun_ = true;
    actions_.begin(offset);
    status_ = machine_status::refused; // It stays so if an action throws.
    settle(machine_.begin({end_of_input, {offset, offset}}, hearer));
  }

  /// Where the supplied value of the next token goes.
  constexpr typename Actions::parcel& next_parcel() { return slots_[current_].value; }

  /// `describe(error_fields&)` adds to an error at this token what only its source knows.
  template <class Describe>
  constexpr void offer(symbol_id kind, const extent& place, std::string_view spelling,
                       const Describe& describe) {
    slots_[current_].place = place;
    slots_[current_].spelling = spelling;
    const token next{kind, place.where, current_};
    listener<Describe> hearer{*this, describe};
    status_ = machine_status::refused;
    machine_status status = machine_.offer(next, hearer);
    // `parse` makes the default reductions before it meets an error, and an action may fail in those.
    if (!Recovers && status == machine_status::refused && !machine_.can_take(kind) &&
        machine_.take(next, hearer) == machine_status::action_failed)
      status = machine_status::action_failed;
    settle(status);
    if constexpr (lookahead > 1)
      if (running()) keep_if_waiting(kind);
  }

  /// Ends the parse with an error that the grammar has no part in.
  constexpr void abandon(error_kind kind, span where, position start, const error_message& why) {
    errors_({kind, where, start, "", {}, why});
    status_ = machine_status::refused;
  }

  /// Call it once, when the parse is no longer running.
  constexpr result_type result() {
    if (status_ == machine_status::accepted) return errors_.with_value(actions_.take());
    if (errors_.empty()) {
      const extent& last = slots_[current_].place;
      abandon(error_kind::action, last.where, last.start, error_message() << "an action threw an exception");
    }
    return errors_.without_value();
  }

private:
  static constexpr bool copies_text =
      lookahead > 1 && !std::is_same_v<typename Actions::text, std::string_view>;

  /// What is known of a token that has not been shifted. At most k - 1 wait while another is offered.
  struct slot {
    extent place;
    std::string_view spelling;
    std::conditional_t<copies_text, typename Actions::text, nothing> copy;
    typename Actions::parcel value;
  };

  template <class Describe>
  struct listener {
    stream_parse& parse;
    const Describe& describe;

    constexpr bool shift(const token& shifted, state_id) {
      slot& held = parse.slots_[shifted.slot];
      return parse.actions_.shift(shifted.kind, held.place, held.spelling, held.value);
    }
    constexpr bool reduce(rule_id rule, int length, state_id) { return parse.actions_.reduce(rule, length); }
    constexpr void discard(symbol_id symbol) { parse.actions_.discard(symbol); }
    constexpr void resume() { parse.confirm_first_error(); }
    constexpr void report(const token& culprit, error_fields& fields) {
      fields.start = parse.slots_[culprit.slot].place.start;
      describe(fields);
      parse.confirm_first_error();
      if (parse.errors_.empty())
        parse.first_error_ = fields;
      else
        parse.errors_(fields);
    }
  };

  careful_machine<syntax, Parser::fixed_capacity, Recovers> machine_;
  Actions actions_;
  errors errors_;
  std::optional<error_fields> first_error_; ///< Void if an action fails in the default reductions before it.
  slot slots_[std::size_t{lookahead}]{};
  int current_ = 0;
  machine_status status_ = machine_status::wants_token;
  bool begun_ = false;

  constexpr void confirm_first_error() {
    if (first_error_) errors_(*first_error_), first_error_.reset();
  }

  constexpr void settle(machine_status status) {
    status_ = status;
    if (status == machine_status::action_failed)
      errors_(actions_.failure());
    else
      confirm_first_error();
  }

  constexpr void keep_if_waiting([[maybe_unused]] symbol_id kind) {
    if (machine_.waiting() == 0 || machine_.waiting_token(machine_.waiting() - 1).slot != current_) return;
    if constexpr (copies_text)
      if (slot& held = slots_[current_]; kind < terminal_count && Actions::reads_text(kind)) {
        held.copy.clear();
        held.copy.append(held.spelling);
        held.spelling = held.copy;
      }
    current_ = (current_ + 1) % lookahead;
  }
};

} // namespace lrk::detail
