// Many stacks that tokens are tried on, which share what they have in common with each other and with the real
// one.
#pragma once

#include <optional>

#include <lrk/core/trial.hpp>
#include <lrk/glr/forks.hpp>
#include <lrk/repair/tuple_pool.hpp>
#include <lrk/support/nothing.hpp>

namespace lrk::detail {

/// A stack is a number: n up to the real stack's height is its lowest n entries, and any other is a state on
/// top of an earlier stack. Equal stacks have equal numbers. Tokens that wait for further lookahead lie on top,
/// as `-1 - terminal`. Under GLR a number may also be a *set* of stacks, whose top is that of its lowest
/// member.
///
/// It is all that a search sees of the tables. Those are behind virtual calls, so that a program has one copy
/// of the search for all its grammars with this type of `State`.
template <class State>
class trial_stacks {
public:
  static constexpr int refused = 0, accepted = -1, most_in_set = 32;

  /// What a token does to a stack.
  struct outcome {
    int stack = refused;
    int kept = 0; ///< How many entries stay as they were.
  };

  const int terminal_count, lookahead;
  int fuel = 0;                    ///< Each move takes one. When there is none left, every token is refused.
  int moves = 0;                   ///< All that were made.
  heap_column<rule_id> reductions; ///< Those that the latest token caused.

  constexpr int real() const { return real_; }
  constexpr int top(int stack) const { return stack <= real_ ? first_[stack - 1] : cell_of(stack).top; }
  constexpr int below(int stack) const { return stack <= real_ ? stack - 1 : cell_of(stack).below; }
  /// In states.
  constexpr int height(int stack) const { return stack <= real_ ? stack : cell_of(stack).height; }

  constexpr int pushed(int stack, int entry) {
    if (stack < real_ && first_[stack] == entry) return stack + 1;
    return number_of({stack, entry, height(stack) + (entry < 0 ? 0 : 1)}, stack, entry);
  }

  /// The set of the lowest `most_in_set` of these stacks, which it reorders.
  constexpr int set_of(heap_column<int>& members) {
    sort_unique_tail(members, 0);
    for (int i = 1; i < members.size; ++i)
      for (int j = i; j != 0 && height(members.at[j]) < height(members.at[j - 1]); --j)
        std::swap(members.at[j], members.at[j - 1]);
    int set = refused;
    for (int i = members.size < most_in_set ? members.size : most_in_set; i-- != 0;) {
      const int first = members.at[i];
      set = set == refused ? first
                           : number_of({below(first), top(first), height(first), first, set}, first, set, 1);
    }
    return set;
  }
  constexpr int first_member(int set) const { return other_members(set) == refused ? set : cell_of(set).first; }
  /// `refused` if there are none.
  constexpr int other_members(int set) const { return set <= real_ ? refused : cell_of(set).others; }

  constexpr virtual outcome feed(int stack, symbol_id terminal) = 0;
  /// The same where one terminal after another is tried on a stack. Most are then refused at a glance.
  LRK_DETAIL_INLINE constexpr outcome feed_one_of_many(int stack, symbol_id terminal) {
    if (stack != surveyed_) survey(stack);
    if (takes_any_ || has_action_on_.at[terminal] == stack) return feed(stack, terminal);
    if (fuel > 0) {
      --fuel;
      ++moves;
    }
    return {};
  }
  /// The state that `symbol` leads to.
  constexpr virtual state_id successor(state_id state, symbol_id symbol) const = 0;
  /// The symbol that leads to `state`.
  constexpr virtual symbol_id symbol_of(state_id state) const = 0;
  /// The rule by which `state` reduces without looking at a token, if it does.
  constexpr virtual std::optional<rule_id> only_reduction(state_id state) const = 0;
  constexpr virtual int length_of(rule_id rule) const = 0;

protected:
  constexpr trial_stacks(int terminals, int k, real_states<State> states)
      : terminal_count(terminals), lookahead(k), first_(states.first),
        real_(static_cast<int>(states.height())) {}
  ~trial_stacks() = default;

  /// Sets `marks[terminal]` to `stack` for at least all the terminals that the stack can take. False if it
  /// cannot tell.
  constexpr virtual bool mark_terminals(int stack, int* marks) = 0;

private:
  struct cell {
    int below, top, height;
    int first = refused, others = refused; ///< Of a set.
  };

  const State* first_;
  int real_;
  heap_column<cell> cells_;
  tuple_pool numbers_;
  int surveyed_ = refused;
  bool takes_any_ = false;
  heap_column<int> has_action_on_; ///< By terminal: the latest stack that was surveyed and may take it.

  LRK_DETAIL_NOINLINE constexpr void survey(int stack) {
    if (has_action_on_.size == 0) has_action_on_.extend(terminal_count);
    surveyed_ = stack;
    takes_any_ = !mark_terminals(stack, has_action_on_.at);
  }

  constexpr const cell& cell_of(int stack) const { return cells_.at[stack - real_ - 1]; }
  constexpr int number_of(const cell& made, auto... key) {
    const int number = numbers_.number(key...);
    if (number == cells_.size) cells_.push(made);
    return real_ + 1 + number;
  }
};

/// The `trial_stacks` of one grammar.
template <class Syntax, class Stacks = trial_stacks<typename Syntax::state>>
class stacks_with_tables final : public Stacks {
public:
  constexpr stacks_with_tables(const Syntax& syntax, real_states<typename Syntax::state> states)
      : Stacks(syntax.terminal_count, syntax.lookahead, states), syntax_(syntax) {}

  constexpr typename Stacks::outcome feed(int stack, symbol_id terminal) override {
    this->reductions.size = 0;
    if constexpr (has_fork_tables)
      if (syntax_.forks) return feed_all(stack, terminal);
    symbol_id* const last = tokens_ + Syntax::max_lookahead;
    trial_tokens tokens{last - 1, last, last};
    last[-1] = terminal;
    for (; looks_further<Syntax> && this->top(stack) < 0; stack = this->below(stack))
      tokens_[--tokens.next - tokens_] = -1 - this->top(stack);

    imagined_stack imagined(syntax_, shared_states{this, stack}, overlay_);
    const trial_outcome how = try_tokens(imagined, tokens, watcher{*this});
    if (how == trial_outcome::refused) return {};
    if (how == trial_outcome::accepted) return {Stacks::accepted};
    stack = imagined.base.stack;
    for (const auto* laid = overlay_.first; laid != overlay_.top; ++laid) stack = this->pushed(stack, *laid);
    if (how == trial_outcome::shifted) stack = this->pushed(stack, tokens.entered);
    for (; tokens.next != last; ++tokens.next) stack = this->pushed(stack, -1 - *tokens.next);
    return {stack, this->height(imagined.base.stack)};
  }
  constexpr state_id successor(state_id state, symbol_id symbol) const override {
    const int column = symbol - syntax_.terminal_count;
    if (column >= 0) return goto_on(syntax_, state, column);
    if constexpr (has_fork_tables)
      if (syntax_.forks) {
        const cell_actions actions(syntax_, state, symbol);
        for (int i = actions.first; i < actions.last; ++i)
          if (actions.at(i) > 0) return actions.at(i);
      }
    return action_of(syntax_, state, symbol);
  }
  constexpr symbol_id symbol_of(state_id state) const override { return syntax_.symbol.at[state]; }
  constexpr std::optional<rule_id> only_reduction(state_id state) const override {
    return looks_ahead(syntax_, state) ? std::nullopt : std::optional<rule_id>(-1 - syntax_.fallback.at[state]);
  }
  constexpr int length_of(rule_id rule) const override { return syntax_.rule_length.at[rule]; }

private:
  static constexpr bool has_fork_tables = requires { requires Syntax::may_fork; };

  /// One of the stacks, as the base of an `imagined_stack`.
  struct shared_states {
    const Stacks* all;
    int stack;

    constexpr std::size_t height() const { return static_cast<std::size_t>(all->height(stack)); }
    constexpr state_id below_top(std::ptrdiff_t depth) const {
      int lower = stack;
      for (; depth != 0; --depth) lower = all->below(lower);
      return all->top(lower);
    }
    constexpr void pop(std::size_t count) {
      for (; count != 0; --count) stack = all->below(stack);
    }
  };

  struct watcher {
    Stacks& owner;

    constexpr bool allows_move() const {
      if (owner.fuel <= 0) return false;
      --owner.fuel;
      ++owner.moves;
      return true;
    }
    constexpr trial_outcome reduced(rule_id rule, const auto&) const {
      owner.reductions.push(rule);
      return trial_outcome::open;
    }
  };

  const Syntax& syntax_;
  stack<typename Syntax::state, 32> overlay_;
  symbol_id tokens_[std::size_t{Syntax::max_lookahead}]{}; ///< The one that is fed is the last.
  heap_column<typename Stacks::outcome> moving_;
  heap_column<int> shifted_;
  only_if<has_fork_tables, tuple_pool> met_; ///< Pairs of the count of `feeds_` and a stack.
  int feeds_ = 0;
  static constexpr int longest_survey = 32;
  tuple_pool rows_;
  heap_column<int> row_start_, row_terminals_;

  /// A terminal that has no action of its own in a state takes the default, so it is refused unless it has one
  /// in some state that the defaults lead through.
  constexpr bool mark_terminals(int stack, int* marks) override {
    if constexpr (has_fork_tables)
      if (syntax_.forks) return false;
    if (syntax_.lookahead != 1 || syntax_.strong) return false;
    imagined_stack imagined(syntax_, shared_states{this, stack}, overlay_);
    loop_guard_for<Syntax> guard;
    for (int left = longest_survey; left != 0; --left) {
      const state_id state = imagined.top();
      const int row = row_of(state);
      for (int i = row_start_.at[row]; i != row_start_.at[row + 1]; ++i) marks[row_terminals_.at[i]] = stack;
      const action_code usual = +syntax_.fallback.at[state];
      if (usual >= accept_action) return usual == error_action;
      if (!imagined.reduce(-1 - usual, guard)) return true;
    }
    return false;
  }
  /// Lists the terminals that have an action of their own in a state, once.
  constexpr int row_of(state_id state) {
    if (row_start_.size == 0) row_start_.push(0);
    const int row = rows_.number(state, 0);
    if (row + 1 != row_start_.size) return row;
    const action_code usual = +syntax_.fallback.at[state];
    for (symbol_id terminal = 0; looks_ahead(syntax_, state) && terminal < syntax_.terminal_count; ++terminal)
      if (const action_code own = action_of(syntax_, state, terminal); own != usual && own != error_action)
        row_terminals_.push(terminal);
    row_start_.push(row_terminals_.size);
    return row;
  }

  /// `feed` under GLR. To bound the work, it follows only so many of the actions after a cell's first; so it
  /// may refuse what the parser would take, but never the reverse.
  constexpr typename Stacks::outcome feed_all(int set, symbol_id terminal) {
    moving_.size = shifted_.size = 0;
    int kept = this->height(set), forks = 0;
    for (; set != Stacks::refused; set = this->other_members(set))
      moving_.push({this->first_member(set), this->height(set)});
    ++feeds_;
    for (const watcher counter{*this}; moving_.size != 0;) {
      if (!counter.allows_move()) return {};
      const typename Stacks::outcome from = moving_.at[--moving_.size];
      const cell_actions actions(syntax_, this->top(from.stack), terminal);
      for (int i = actions.first; i < actions.last && (i == actions.first || forks++ < 2 * Stacks::most_in_set);
           ++i) {
        const action_code action = actions.at(i);
        if (action == accept_action && terminal == end_of_input) return {Stacks::accepted};
        if (action < accept_action) {
          reduce_later(from, -1 - action);
        } else if (action > 0) {
          shifted_.push(this->pushed(from.stack, action));
          if (from.kept < kept) kept = from.kept;
        }
      }
    }
    return {this->set_of(shifted_), kept};
  }
  /// It is left out if empty rules pile up, or a cycle has come round.
  constexpr void reduce_later(typename Stacks::outcome from, rule_id rule) {
    shared_states states{this, from.stack};
    states.pop(static_cast<std::size_t>(length_of(rule)));
    const int height = this->height(states.stack), kept = height < from.kept ? height : from.kept;
    const int stack = this->pushed(states.stack, goto_of(syntax_, this->top(states.stack), rule));
    this->reductions.push(rule);
    if (height - kept <= syntax_.state_count && (!syntax_.cyclic || met_.is_new(feeds_, stack)))
      moving_.push({stack, kept});
  }
};

} // namespace lrk::detail
