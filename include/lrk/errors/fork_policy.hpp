// The policy for GLR: where a cell of the table has several actions, it follows them all.
#pragma once

#include <lrk/errors/policy_choice.hpp>
#include <lrk/glr/forked_parse.hpp>
#include <lrk/glr/some_stacks.hpp>

namespace lrk::detail {

template <class Policy>
concept keeps_errors = requires { typename Policy::error_list_type; };

/// A cell with several actions is packed as an error, so tuned code stops there with no test of its own. The
/// policy then makes the moves until one stack is left. Any other halt is passed to the `Lower` policy.
template <class Lower>
class fork_policy : public Lower {
  using syntax_type = typename Lower::parser_type::syntax_type;

public:
  static constexpr bool follows_both_kinds = true;

  forked_parse<syntax_type> forks;

  using Lower::Lower;

  template <class Core, class Source>
  constexpr halt handle(halt why, Core& parse, Source& source) {
    if (why == halt::diverted && !forks.is_active()) return halt::none;
    const halt next = why == halt::diverted ? after_rejoining(forks.follow(parse, source), parse, source)
                                            : Lower::handle(why, parse, source);
    if constexpr (keeps_errors<Lower>)
      if (next == halt::failed && forks.has_fault()) {
        forks.describe_fault(this->errors.draft(), parse, source);
        this->errors.commit();
      }
    return next;
  }
  template <class Core, class Source>
  constexpr halt choose_stack(Core& parse, Source& source) {
    return after_rejoining(forks.keep_one(parse, source), parse, source);
  }

  template <class Core, class Source>
  LRK_DETAIL_INLINE constexpr bool read(Core& parse, Source& source) {
    if (!forks.has_unread()) return Lower::read(parse, source);
    forks.read_again(parse, source);
    return true;
  }
  constexpr std::size_t first_needed(const auto& now, std::size_t next) const {
    return forks.first_needed(Lower::first_needed(now, next));
  }

  template <class Core, class Source>
  LRK_DETAIL_INLINE constexpr halt before_move(Core& parse, Source& source, action_code& action) {
    return forks.begins_at(parse, source, action) ? halt::diverted : Lower::before_move(parse, source, action);
  }
  constexpr bool is_in_charge() const { return forks.is_active(); }
  constexpr bool is_at_rest() const { return !forks.has_unread() && Lower::is_at_rest(); }

  /// A trial on the core's one stack may come to a fork too.
  template <class Core>
  constexpr bool can_take(Core& parse, symbol_id terminal, int before) {
    if (forks.has_moved()) return forks.can_take(terminal);
    const auto& now = parse.now;
    return parse.trials.can_take(now, terminal, before, [&](state_id stuck) {
      const symbol_id first = before == 0 ? terminal : now.waiting.at[0].kind;
      return trial_graph_.shifts_past_fork(now.syntax, now.states.first, now.states.top, stuck, first);
    });
  }
  template <class Core>
  constexpr bool can_end(Core& parse) {
    parse.forget_changed_entries();
    return forks.can_end(parse.now);
  }

  template <class Stacks>
  constexpr int stack_to_repair(Stacks& stacks) {
    return forks.has_moved() ? some_stacks(forks.graph(), stacks) : stacks.real();
  }

  constexpr void stack_fell_to(std::size_t height) {
    forks.stack_fell_to(height);
    Lower::stack_fell_to(height);
  }
  constexpr void catch_up_with(const auto& other) {
    forks.catch_up_with(other.forks);
    Lower::catch_up_with(other);
  }

private:
  stack_graph<syntax_type> trial_graph_;

  /// The core's stack may overflow while the chosen reading is replayed onto it. The error is then placed at
  /// the next token, which is marked as tried, since a trial on the half-built stack would mean nothing.
  template <class Core, class Source>
  constexpr halt after_rejoining(halt why, [[maybe_unused]] Core& parse, [[maybe_unused]] Source& source) {
    if constexpr (keeps_errors<Lower>)
      if (why == halt::too_deep && (parse.now.waiting.size != 0 || parse.read(source))) this->tried_ = 1;
    return why;
  }
};

} // namespace lrk::detail
