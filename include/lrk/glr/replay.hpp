// Makes the planned moves on the core's own stack, which runs the actions that a fork has put off.
#pragma once

#include <lrk/core/walk.hpp>
#include <lrk/glr/kept_tokens.hpp>
#include <lrk/glr/replay_plan.hpp>
#include <lrk/glr/shared_values.hpp>

namespace lrk::detail {

/// Wherever it halts, the configuration is one that an LR parser could have, so the other policies need to know
/// nothing of forks.
template <class Core, class Source>
class replay {
  using sink_type = typename Core::sink_type;
  using plan_type = replay_plan<typename Core::syntax_type>;
  using state = typename Core::syntax_type::state;

public:
  int next_token = 0; ///< The first that has not been brought out.

  constexpr replay(Core& parse, Source& source, const kept_tokens& tokens)
      : parse_(parse), source_(source), tokens_(tokens) {}

  constexpr halt run(plan_type& plan) {
    if constexpr (may_merge<sink_type>)
      if (plan.merges) return run_merging(plan);
    return make_all(*this, plan);
  }

private:
  Core& parse_;
  Source& source_;
  const kept_tokens& tokens_;

  /// Has `maker` make the planned moves, until one halts.
  template <class Maker>
  static constexpr halt make_all(Maker& maker, const plan_type& plan) {
    halt why = halt::none;
    for (int i = 0; i < plan.moves.size && why == halt::none; ++i) why = maker.make(plan.moves.at[i]);
    return why;
  }

  /// A shift or a reduction.
  constexpr halt make(const planned_move& move) {
    const bool shifts = move.kind == move_kind::shift;
    if (shifts) {
      tokens_.bring_out(move.subject, parse_, source_);
      parse_.now.waiting.at[0].kind = parse_.now.syntax.symbol.at[move.target];
      next_token = move.subject < next_token ? next_token : move.subject + 1;
    }
    for (parse_.now.guard = {};;) {
      const halt why = shifts ? shift_token(parse_, source_, move.target) : reduce_handle(parse_, move.subject);
      if constexpr (sink_type::can_stop)
        if (why != halt::none && parse_.sink.made_room()) continue;
      return why;
    }
  }

  class merger {
  public:
    constexpr merger(replay& owner, plan_type& plan) : owner_(owner), plan_(plan), aside_(owner.parse_.sink) {
      slots_.extend(plan.uses.size);
    }

    /// Sets aside the symbols on the core's stack that several readings need, and leaves a copy of each there
    /// for the first reading.
    constexpr void share_held() {
      const state* const top = owner_.parse_.now.states.top;
      const heap_column<int>& shared = plan_.held_slots;
      for (int depth = 0; depth < shared.size; ++depth) slots_.at[shared.at[depth]] = set_aside();
      for (int depth = shared.size; depth-- != 0;) bring_back(shared.at[depth], top[-1 - depth]);
    }

    constexpr halt make(const planned_move& move) {
      halt why = halt::none;
      if (move.kind == move_kind::hold)
        held_.push(set_aside());
      else if (move.kind == move_kind::merge)
        why = aside_.merge(held_.at[--held_.size], top_symbol()) ? halt::none : halt::in_action;
      else if (move.kind != move_kind::bring_back)
        why = owner_.make(move);
      else if (owner_.parse_.make_room())
        bring_back(move.subject, move.target);
      else
        why = halt::too_deep;
      if (why == halt::none && move.slot != no_link) {
        const state_id top = owner_.parse_.now.states.top[-1];
        slots_.at[move.slot] = set_aside();
        bring_back(move.slot, top);
      }
      return why;
    }

  private:
    replay& owner_;
    plan_type& plan_;
    shared_values<sink_type> aside_;
    heap_column<std::size_t> slots_, held_;

    constexpr symbol_id top_symbol() const {
      return owner_.parse_.now.syntax.symbol.at[owner_.parse_.now.states.top[-1]];
    }
    constexpr std::size_t set_aside() {
      const std::size_t number = aside_.set_aside(top_symbol());
      owner_.parse_.now.states.drop(1);
      return number;
    }
    constexpr void bring_back(int slot, state_id target) {
      owner_.parse_.now.states.enter(target);
      aside_.bring_back(slots_.at[slot], top_symbol(), --plan_.uses.at[slot] == 0);
    }
  };

  LRK_DETAIL_NOINLINE constexpr halt run_merging(plan_type& plan) {
    merger merging(*this, plan);
    merging.share_held();
    return make_all(merging, plan);
  }
};

} // namespace lrk::detail
