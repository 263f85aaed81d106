// The policy that edits the input after an error, so that the parse can go on.
#pragma once

#include <lrk/errors/policy_choice.hpp>
#include <lrk/errors/refused_next.hpp>
#include <lrk/repair/repairer.hpp>

namespace lrk::detail {

// A sink has `give_up(symbol)`, `can_invent(terminal)` and `shift_missing(terminal, place)`. Either it `undoes`
// its moves, or it has `is_idle(rule)`: whether the rule has one symbol and does nothing to the values.

/// At an error it returns the tokens that wait to the input, has the `repairer` choose edits, and reads the
/// edited input until those are used up. An error that an `error` rule can catch is left to the `Lower` policy.
template <class Lower>
class repair_policy : public Lower {
public:
  using parser_type = typename Lower::parser_type;

  /// A repair begins before the reductions on the trail, so even a compact parser has one.
  static constexpr policy_needs needs{32, Lower::needs.inserted_tokens, Lower::needs.remembers_trials};
  static constexpr bool notes_shifts = true, looks_before_acting = true;

  constexpr explicit repair_policy(const parser_type& parser)
      : Lower(parser, default_max_errors), repairer_(parser) {}

  template <class Core, class Source>
  constexpr halt handle(halt why, Core& parse, Source& source) {
    return is_repairing_ ? repair(parse, source) : Lower::handle(why, parse, source);
  }

  template <class Core, class Source>
  constexpr halt try_next_token(halt why, Core& parse, Source& source) {
    const halt next = Lower::try_next_token(why, parse, source);
    if (undoes<typename Core::sink_type> && this->has_misfit_) return halt::refused;
    if (why == halt::wants_trial) before_idle_.reset(); // More moves come before any repair.
    return next;
  }

  /// If `terminal` is wrong, the repair should begin before the reductions that it has caused. A sink that
  /// `undoes` takes them all back. With any other they are made again, and `before_idle_` notes the state
  /// before the idle ones at the end, which changed only the top of the stack. Tuned code may begin the trail
  /// with reductions that looked at no token; those always stay.
  template <class Core>
  constexpr void replay_trail(Core& parse, [[maybe_unused]] symbol_id terminal) {
    auto& now = parse.now;
    if (!this->has_misfit_) return now.states.replay();
    if constexpr (undoes<typename Core::sink_type>) {
      std::size_t undone = now.states.trail_size;
      now.states.replay_while([&](state_id state) {
        if (looks_ahead(now.syntax, state)) return false;
        --undone;
        return true;
      });
      parse.sink.undo(undone);
    } else {
      bool has_looked = false;
      now.states.replay_while([&](state_id state) {
        const action_code action = action_of(now.syntax, state, terminal);
        has_looked = has_looked || looks_ahead(now.syntax, state);
        if (!has_looked || action >= accept_action || !parse.sink.is_idle(-1 - action))
          before_idle_.reset();
        else if (!before_idle_)
          before_idle_ = state;
        return true;
      });
    }
  }

  template <class Core, class Source>
  constexpr halt handle_error(halt why, Core& parse, Source& source) {
    if (why != halt::refused || !this->has_misfit_ || this->is_dropping() || this->has_error_rule(parse))
      return Lower::handle_error(why, parse, source);
    waiting_token& culprit = parse.now.waiting[this->tried_ - 1];
    if (!source.knows_cause(culprit)) return halt::needs_input;
    this->describe(error_kind::syntax, parse, source, culprit);
    if (before_idle_) {
      parse.now.states.drop(1);
      parse.now.states.enter(*std::exchange(before_idle_, std::nullopt));
    }
    this->tried_ = 0;
    is_repairing_ = true;
    repairer_.put_back_tokens(parse, source);
    return repair(parse, source);
  }

  template <class Core, class Source>
  LRK_DETAIL_INLINE constexpr bool read(Core& parse, Source& source) {
    if (!repairer_.script.is_active() && !repairer_.awaits_floor()) return Lower::read(parse, source);
    return read_edited(parse, source);
  }
  template <class Core, class Source>
  LRK_DETAIL_INLINE constexpr bool shift(Core& parse, Source& source, state_id target) {
    const waiting_token& token = parse.now.waiting.at[0];
    const bool was_stalled = this->is_stalled_;
    if (token.is_missing)
      parse.sink.shift_missing(token.kind, source.place_of(token));
    else if (!Lower::shift(parse, source, target))
      return false;
    if (token.kind != error_token) this->is_stalled_ = was_stalled && !is_progress(token, source);
    if (token.kind != error_token) note_shift(parse.now.states.size(), token.where);
    return true;
  }
  template <class Source>
  constexpr void token_is_taken(const waiting_token& token, const Source& source) {
    if (is_progress(token, source)) this->is_stalled_ = false;
    repairer_.shifted.move_to(token.where.end);
  }
  LRK_DETAIL_INLINE constexpr void note_shift(std::size_t height, span where) {
    repairer_.shifted.note(height, where);
  }
  /// A repair may scan again from the end of the last token that was taken.
  constexpr std::size_t first_needed(const auto& now, std::size_t) const {
    const std::size_t passed = repairer_.passed();
    return now.waiting.size != 0 && now.waiting.at[0].where.begin < passed ? now.waiting.at[0].where.begin
                                                                           : passed;
  }

  /// With merged lookaheads, a wrong token can cause a reduction, whose action cannot be undone. A repair could
  /// then no longer extend that phrase: a stray `end`, say, would close the outermost block for good. So the
  /// reduction is not made if the token is refused right after it. An idle one is made, and undone later.
  template <class Core>
  LRK_DETAIL_INLINE constexpr halt before_move([[maybe_unused]] Core& parse, const auto&,
                                               [[maybe_unused]] action_code& action) const {
    if constexpr (Core::sink_type::can_stop) {
      const auto& now = parse.now;
      const symbol_id terminal = now.waiting.at[0].kind;
      if constexpr (may_fork<typename Core::syntax_type>)
        if (now.syntax.forks) return halt::none; // A cell with several actions would seem to refuse the token.
      if constexpr ((roles_in<Core> & refinable) != 0)
        if (action == error_action && may_be_refined(parse)) action = reduction_for_other_kinds(now);
      if (action < accept_action && !now.syntax.strong && !parse.sink.is_idle(-1 - action) &&
          looks_ahead(now.syntax, now.states.top[-1]) && !this->is_dropping() && !may_be_refined(parse) &&
          terminal != error_token && is_refused_next(now.syntax, now.states.top, -1 - action, terminal))
        return halt::refused;
    }
    return halt::none;
  }
  /// Of the `trial_stacks`, the one from which a repair begins. `fork_policy` hides this.
  static constexpr int stack_to_repair(const auto& stacks) { return stacks.real(); }
  // A document hides these two.
  /// If not, the parse fails.
  static constexpr bool may_look_at(const history_start&) { return true; }
  /// A repair has been followed to its end. If this is false, the parse pauses as if it needed input.
  static constexpr bool goes_on_from_floor() { return true; }

  constexpr bool is_at_rest() const {
    return !repairer_.script.is_active() && !repairer_.awaits_floor() && Lower::is_at_rest();
  }
  constexpr void stack_has_room_for(std::size_t capacity) { repairer_.shifted.make_room_for(capacity); }
  /// If `other` waits at an error, this policy will meet that again.
  constexpr void catch_up_with(const repair_policy& other) {
    this->is_stalled_ = other.is_stalled_;
    repairer_.catch_up_with(other.repairer_);
  }

protected:
  repairer<parser_type> repairer_;
  bool is_repairing_ = false; ///< The tokens are put back, and the search waits for more input.

private:
  std::optional<state_id> before_idle_; ///< The state on top before the idle reductions that ended the trail.

  template <class Core, class Source>
  LRK_DETAIL_COLD constexpr bool read_edited(Core& parse, Source& source) {
    edit_script& script = repairer_.script;
    if (!script.pass_deleted(source, parse.now.waiting.free_buffer(), typename Core::opinion{parse},
                             parse.sink))
      return false;
    if constexpr (undoes<typename Core::sink_type>)
      if (script.has_ended(scans_text<Source>) && repairer_.awaits_floor() && parse.now.waiting.size == 0 &&
          !parse.policy.is_in_charge()) {
        repairer_.set_floor(parse, source);
        if (!parse.policy.goes_on_from_floor()) return false;
      }
    edited_source<Source> edited{script, source};
    return Lower::read(parse, edited);
  }

  /// Whether a token is of the input. An inserted one is not, nor a terminator, which that can bring.
  template <class Source>
  static constexpr bool is_progress(const waiting_token& token, [[maybe_unused]] const Source& source) {
    if constexpr (scans_text<Source>)
      if (is_automatic_terminator(source.scan.lexer(), token)) return false;
    return !token.is_missing || !token.where.empty();
  }

  template <class Core, class Source>
  constexpr halt repair(Core& parse, Source& source) {
    if (!repairer_.sees_enough(source)) return halt::needs_input;
    is_repairing_ = false;
    const bool is_repaired = repairer_.repair(parse, source, this->errors.draft(), this->is_stalled_);
    this->errors.commit();
    if (!is_repaired) return halt::failed;
    this->has_misfit_ = false;
    this->is_stalled_ = !repairer_.script.deletes_input(scans_text<Source>);
    parse.now.forget_reductions();
    return halt::none;
  }

  /// Tables for `repair` have no default reductions, so they may refuse a token to which `refine` would give
  /// another kind after a reduction. This gives the reduction of any kind that the token may become, or an
  /// error.
  template <class Configuration>
  static constexpr action_code reduction_for_other_kinds(const Configuration& now) {
    const int scanned = now.waiting.at[0].scanned_kind;
    action_code found = error_action;
    auto reduces = [&](symbol_id kind) {
      found = action_of(now.syntax, now.states.top[-1], kind);
      return found < accept_action;
    };
    return reduces(scanned) || parser_type::lexer_type::may_become(scanned, reduces) ? found : error_action;
  }
};

} // namespace lrk::detail
