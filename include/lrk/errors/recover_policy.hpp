// The policy for a grammar with `error` rules. As in yacc, it pops to a state that shifts `error`, and then
// drops tokens until one fits.
#pragma once

#include <lrk/errors/resume_policy.hpp>
#include <lrk/text/reclassify.hpp>

namespace lrk::detail {

// A source has `place_of(token)`, which is what a sink keeps of where the token lies. A sink has
// `rule_length()`, and builds the place of `error` from `lose(place)`, `discard(symbol)` and
// `widen_error(place)`, before or after `shift_error()`.

/// Yacc goes through all of recovery again for each token that does not fit after `error`: it reduces by
/// default, pops to a state that shifts `error`, shifts it, and reduces until it needs a token. This makes
/// those moves on an imagined stack, and tells whether they end on the stack that they began with. If so,
/// dropping the token is all that is needed.
template <class Syntax, class Base, class Overlay>
constexpr bool recovers_in_place(imagined_stack<Syntax, Base, Overlay> stack, symbol_id misfit) {
  const Syntax& syntax = stack.syntax;
  const std::size_t height = stack.height();
  loop_guard_for<Syntax> guard;
  for (action_code action = 0; (action = action_of(syntax, stack.top(), misfit)) != error_action;)
    if (action >= accept_action || !stack.reduce(-1 - action, guard)) return true;
  for (; action_of(syntax, stack.top(), error_token) <= 0; stack.pop(1))
    if (stack.height() == 1) return false;
  const action_code entered = action_of(syntax, stack.top(), error_token);
  if (entered >= syntax.state_count || !stack.push(entered)) return true;
  for (guard = {}; !looks_ahead(syntax, stack.top());)
    if (const rule_id rule = -1 - syntax.fallback.at[stack.top()]; rule == 0 || !stack.reduce(rule, guard))
      return true;
  if (stack.height() != height) return false;
  for (std::size_t i = 0; i != stack.overlay.size(); ++i)
    if (stack.overlay.first[i] != stack.base.end[i]) return false;
  return true;
}

template <class Parser>
class recover_policy : public resume_policy<Parser> {
  using base = resume_policy<Parser>;

public:
  /// One more token may wait: the `error` that is put before the wrong one.
  static constexpr policy_needs needs{base::needs.trail_capacity, 1, base::needs.remembers_trials};

  using base::base;

  /// An action may reject its rule, and a converter its token. The parse then recovers as from any error.
  template <class Core, class Source>
  constexpr halt obey_sink(halt why, Core& parse, Source& source) {
    if (parse.sink.made_room()) return halt::none;
    if (!parse.sink.failure() || !parse.sink.failure()->recovers) return base::obey_sink(why, parse, source);

    const auto& waiting = parse.now.waiting;
    for (int i = waiting.size; i-- != 0;)
      if (waiting.at[i].kind == error_token) parse.remove_waiting(i);
    // Unless a token is dropped now, the same rule could be rejected for ever.
    const bool drops = why == halt::in_converter || this->is_stalled_;
    if (drops && waiting.size == 0 && !parse.read(source)) return halt::needs_input;
    const span where = this->report_failure(why, parse, source);
    if (drops && waiting.at[0].kind == end_of_input) return halt::failed;

    this->tried_ = 0;
    if (drops) {
      parse.sink.lose(source.place_of(waiting.at[0]));
      parse.remove_waiting(0);
    }
    for (std::size_t count = why == halt::in_action ? parse.sink.rule_length() : 0; count != 0; --count)
      pop(parse);
    return unwind(parse, where);
  }

  /// While tokens are dropped, a misfit is no new error.
  template <class Core, class Source>
  constexpr halt try_next_token(halt why, Core& parse, Source& source) {
    if (!is_dropping_) return base::try_next_token(why, parse, source);
    LRK_DETAIL_ASSERT(parse.now.states.trail_size == 0);
    reclassify(parse, source);
    const int index = this->tried_;
    this->try_token(parse);
    is_dropping_ = this->has_misfit_;
    if (is_dropping_ && parse.now.waiting.at[index].kind != end_of_input)
      drop_if_in_place(parse, source, index);
    else if (is_dropping_ && index != 0)
      return halt::failed;
    return why == halt::wants_trial || this->tried_ == 0 ? halt::none : why;
  }

  template <class Core, class Source>
  constexpr halt handle_error(halt why, Core& parse, Source& source) {
    int blamed = this->tried_ - 1;
    if (parse.now.waiting.at[blamed].kind == error_token) ++blamed; // It is not in the input.
    if (blamed == parse.now.waiting.size && !parse.read(source)) return halt::needs_input;
    waiting_token& culprit = parse.now.waiting.at[blamed];
    if (this->has_misfit_ && !is_dropping_) {
      if (!source.knows_cause(culprit)) return halt::needs_input;
      this->describe(error_kind::syntax, parse, source, culprit);
      this->errors.commit();
    }
    if (this->has_misfit_ && why == halt::refused) return recover(parse, source);
    return this->give_up(why, parse, source, culprit);
  }

  /// Recovery needs one stack. `fork_policy` hides this, to make one of its stacks the core's.
  static constexpr halt choose_stack(const auto&, const auto&) { return halt::none; }

  /// While tokens are dropped, each is tried in the first state that looks at it.
  constexpr halt before_looking_at(int index) const {
    return index == 0 && is_dropping_ && this->tried_ == 0 ? halt::wants_trial : base::before_looking_at(index);
  }
  constexpr bool may_undo_reduction(const auto& now) const {
    return !is_dropping_ && base::may_undo_reduction(now);
  }

  template <class Core, class Source>
  LRK_DETAIL_INLINE constexpr bool shift(Core& parse, Source& source, state_id target) {
    if (parse.now.waiting.at[0].kind != error_token) return base::shift(parse, source, target);
    parse.sink.shift_error();
    this->is_stalled_ = true;
    return true;
  }

  constexpr void stack_fell_to(std::size_t height) {
    if (height < without_error_) without_error_ = height;
  }

protected:
  constexpr bool is_dropping() const { return is_dropping_; }

  template <class Core>
  constexpr bool has_error_rule(Core& parse) {
    const auto& now = parse.now;
    parse.forget_changed_entries();
    for (; without_error_ < now.states.size(); ++without_error_)
      if (action_of(now.syntax, now.states.first[without_error_], error_token) > 0) return true;
    return false;
  }

private:
  bool is_dropping_ = false;      ///< `error` was taken, and no token has fitted since.
  std::size_t without_error_ = 0; ///< No state below this height shifts `error`.

  /// Drops the misfit at `index`, unless recovery for it would end on another stack.
  template <class Core, class Source>
  constexpr void drop_if_in_place(Core& parse, Source& source, int index) {
    const auto& now = parse.now;
    if (index == 0 && !recovers_in_place(parse.trials.imagine(now), now.waiting.at[0].kind)) return;
    if (index != 0 || now.syntax.symbol.at[now.states.top[-1]] == error_token)
      parse.sink.widen_error(source.place_of(now.waiting.at[index]));
    parse.remove_waiting(index);
    this->has_misfit_ = false;
  }

  /// Puts `error` before the misfit, which is the last token that was tried; the default reductions have been
  /// made. If the misfit came right after an earlier `error`, it is dropped, so that the parse gets on.
  template <class Core, class Source>
  constexpr halt recover(Core& parse, Source& source) {
    const auto& waiting = parse.now.waiting;
    const int culprit = --this->tried_;
    if (is_dropping_ && waiting.at[culprit].kind == end_of_input) return halt::failed;
    const span where = waiting.at[culprit].where;
    parse.sink.lose(source.place_of(waiting.at[culprit]));
    if (const halt why = parse.policy.choose_stack(parse, source); why != halt::none) return why;
    if (is_dropping_) parse.remove_waiting(culprit);

    // With k > 1, tokens that fit may wait before it. They are kept if `error` can follow them.
    if (this->tried_ != 0 && parse.can_take(error_token, this->tried_)) return insert_error(parse, where);
    while (this->tried_ != 0) {
      if (const waiting_token& lost = waiting.at[this->tried_ - 1]; lost.kind != error_token)
        parse.sink.lose(source.place_of(lost));
      parse.remove_waiting(this->tried_ - 1);
    }
    return unwind(parse, where);
  }

  /// Pops to a state that shifts `error`.
  template <class Core>
  constexpr halt unwind(Core& parse, span where) {
    const auto& now = parse.now;
    while (action_of(now.syntax, now.states.top[-1], error_token) <= 0 || !parse.can_take(error_token, 0)) {
      if (now.states.size() == 1) return halt::failed;
      pop(parse);
    }
    return insert_error(parse, where);
  }

  template <class Core>
  static constexpr void pop(Core& parse) {
    parse.sink.discard(parse.now.syntax.symbol.at[parse.now.states.top[-1]]);
    parse.now.states.drop(1);
  }

  template <class Core>
  constexpr halt insert_error(Core& parse, span where) {
    parse.now.waiting.insert(this->tried_++, {{error_token, 0, where}});
    parse.now.forget_reductions();
    this->has_misfit_ = false;
    this->is_stalled_ = true;
    is_dropping_ = true;
    return halt::none;
  }
};

} // namespace lrk::detail
