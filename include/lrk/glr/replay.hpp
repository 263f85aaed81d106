// Makes the planned moves on the core's own stack, which runs the actions that a fork has put off.
#pragma once

#include <lrk/glr/kept_tokens.hpp>
#include <lrk/glr/replay_plan.hpp>
#include <lrk/glr/value_shelf.hpp>
#include <lrk/parse/walk.hpp>

namespace lrk::detail {

/// Wherever it halts, the configuration is one that an LR parser could have, so the error handler needs to know
/// nothing of forks.
template <class Configuration, class Source, class Sink>
class replay {
  using plan_type = replay_plan<typename Configuration::syntax_type>;
  using state = typename Configuration::syntax_type::state;

public:
  int next_token = 0; ///< The first that has not been brought out.

  constexpr replay(Configuration& now, Source& source, Sink& sink, const kept_tokens& tokens)
      : now_(now), source_(source), sink_(sink), tokens_(tokens) {}

  constexpr halt run(plan_type& plan) {
    if constexpr (may_merge<Sink>)
      if (plan.merges) return run_merging(plan);
    halt why = halt::none;
    for (int i = 0; i < plan.moves.size && why == halt::none; ++i) why = make(plan.moves.at[i]);
    return why;
  }

private:
  Configuration& now_;
  Source& source_;
  Sink& sink_;
  const kept_tokens& tokens_;

  /// A shift or a reduction.
  constexpr halt make(const planned_move& move) {
    const bool shifts = move.kind == move_kind::shift;
    if (shifts) {
      tokens_.bring_out(move.subject, now_, source_);
      now_.queue[0].kind = now_.syntax.symbol.at[move.target];
      next_token = move.subject < next_token ? next_token : move.subject + 1;
    }
    for (now_.reset_guard();;) {
      const halt why =
          shifts ? shift_token(now_, source_, sink_, move.target) : reduce_handle(now_, sink_, move.subject);
      if constexpr (Sink::can_stop)
        if (why != halt::none && sink_.made_room()) continue;
      return why;
    }
  }

  class merger {
  public:
    constexpr merger(replay& owner, plan_type& plan) : owner_(owner), plan_(plan), shelf_(owner.sink_) {
      slots_.extend(plan.uses.size);
    }

    /// Copies the entries of the stack that are shared.
    constexpr void share_held() {
      const state* const top = owner_.now_.states.top;
      const heap_column<int>& shared = plan_.held_slots;
      for (int depth = 0; depth < shared.size; ++depth) slots_.at[shared.at[depth]] = set_aside();
      for (int depth = shared.size; depth-- != 0;) bring_back(shared.at[depth], top[-1 - depth]);
    }

    constexpr halt make(const planned_move& move) {
      halt why = halt::none;
      if (move.kind == move_kind::hold)
        held_.push(set_aside());
      else if (move.kind == move_kind::merge)
        why = shelf_.merge(held_.at[--held_.size], top_symbol()) ? halt::none : halt::in_action;
      else if (move.kind != move_kind::bring_back)
        why = owner_.make(move);
      else if (owner_.now_.states.make_room())
        bring_back(move.subject, move.target);
      else
        why = halt::too_deep;
      if (why == halt::none && move.slot != no_link) {
        const state_id top = owner_.now_.states.top[-1];
        slots_.at[move.slot] = set_aside(), bring_back(move.slot, top);
      }
      return why;
    }

  private:
    replay& owner_;
    plan_type& plan_;
    value_shelf<Sink> shelf_;
    heap_column<std::size_t> slots_, held_;

    constexpr symbol_id top_symbol() const { return owner_.now_.syntax.symbol.at[owner_.now_.states.top[-1]]; }
    constexpr std::size_t set_aside() {
      const std::size_t number = shelf_.set_aside(top_symbol());
      return owner_.now_.pop(1), number;
    }
    constexpr void bring_back(int slot, state_id target) {
      *owner_.now_.states.top++ = static_cast<state>(target);
      shelf_.bring_back(slots_.at[slot], top_symbol(), --plan_.uses.at[slot] == 0);
    }
  };

  LRK_DETAIL_NOINLINE constexpr halt run_merging(plan_type& plan) {
    merger merging(*this, plan);
    merging.share_held();
    halt why = halt::none;
    for (int i = 0; i < plan.moves.size && why == halt::none; ++i) why = merging.make(plan.moves.at[i]);
    return why;
  }
};

} // namespace lrk::detail
