// A parse that has paused for input, continued on imagined stacks.
#pragma once

#include <limits>
#include <vector>

#include <lrk/repair/trial_stacks.hpp>

namespace lrk::detail {

/// The parse must stay as it is. Its policy repairs, and its sink is a `repaired_log`.
template <class Core>
class continued_parse {
public:
  explicit continued_parse(Core& parse)
      : syntax_(parse.now.syntax), stacks_(syntax_, {parse.now.states.first, parse.now.states.top}),
        paused_(parse.policy.stack_to_repair(stacks_)), reached_(paused_),
        empty_entries_(parse.policy.is_in_charge() ? 0 : count_empty_entries(parse.sink)) {
    for (int i = 0; i < parse.now.waiting.size; ++i) take(parse.now.waiting.at[i].kind);
  }

  bool can_take(symbol_id terminal) {
    return terminal < syntax_.terminal_count && is_viable(fed(reached_, terminal), 0);
  }
  /// Goes past a token that is not the end of input. If it cannot come next, nothing changes, and this is
  /// false.
  bool take(symbol_id terminal) {
    if (!can_take(terminal)) return false;
    reached_ = fed(reached_, terminal);
    taken_.push_back(terminal);
    return true;
  }

  /// The symbols on each stack of the paused parse, from the bottom up, without those on top that have no text.
  std::vector<std::vector<symbol_id>> paused_stacks() const {
    std::vector<std::vector<symbol_id>> all;
    for (int set = paused_; set != stacks_type::refused; set = stacks_.other_members(set)) {
      std::vector<symbol_id> downwards;
      for (int stack = stacks_.first_member(set); stack != 0; stack = stacks_.below(stack))
        downwards.push_back(stacks_.symbol_of(stacks_.top(stack)));
      if (syntax_.entry_count == 0) downwards.pop_back(); // Only an entry's token leads to the first state.
      all.emplace_back(downwards.rbegin(), downwards.rend() - empty_entries_);
    }
    return all;
  }
  /// The tokens that follow those stacks.
  const std::vector<symbol_id>& taken() const { return taken_; }

private:
  using stacks_type = stacks_with_tables<typename Core::syntax_type>;

  const typename Core::syntax_type& syntax_;
  stacks_type stacks_;
  int paused_, reached_; ///< Of the `stacks_`.
  int empty_entries_;    ///< How many on top of the real stack derive no token.
  std::vector<symbol_id> taken_;

  /// A state does not tell whether its phrase is empty, but the reductions since the last shift do.
  int count_empty_entries(const auto& log) const {
    std::size_t index = log.move_count();
    while (index != 0 && log.move_at(index - 1).is_reduction()) --index;
    int count = 0;
    for (; index != log.move_count(); ++index) {
      const int length = stacks_.length_of(log.move_at(index).subject());
      count = length <= count ? count - length + 1 : 0;
    }
    return count;
  }

  int fed(int stack, symbol_id terminal) {
    stacks_.fuel = std::numeric_limits<int>::max();
    stacks_.moves = 0;
    return stacks_.feed(stack, terminal).stack;
  }

  /// With k > 1, tokens may wait on top of a stack. They fit if some further ones let all but the `guessed` be
  /// shifted.
  bool is_viable(int stack, int guessed) {
    if (stack == stacks_type::refused || stack == stacks_type::accepted) return stack == stacks_type::accepted;
    int waiting = 0;
    for (int rest = stack; stacks_.top(rest) < 0; rest = stacks_.below(rest)) ++waiting;
    if (waiting <= guessed) return true;
    for (symbol_id guess = 0; guess < syntax_.terminal_count; ++guess)
      if (is_viable(fed(stack, guess), guessed + 1)) return true;
    return false;
  }
};

} // namespace lrk::detail
