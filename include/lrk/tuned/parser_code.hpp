// A parser's moves as code: a hub for each rule, and one for each way to shift.
#pragma once

#include <lrk/support/same_address.hpp>
#include <lrk/tuned/hub.hpp>
#include <lrk/tuned/looking_hubs.hpp>
#include <lrk/tuned/quick_lookup.hpp>
#include <lrk/tuned/shared_tails.hpp>

namespace lrk::detail {

enum class tuning {
  ahead,    ///< As a token is shifted, the one after the next is read. No action can tell.
  lazy,     ///< A token is read only in a state that looks at it, as `walk` does.
  by_state, ///< As `lazy`, and each state has a hub, which looks at a token's first byte.
};

/// `Reading::code<parser_code>` reads the tokens. `Known` has the sink's `shifts` and `reductions` as constants
/// for `by_state`, and is otherwise `void`, so that grammars which differ only in their actions share most
/// hubs.
///
/// A hub makes one move as `walk` does, or leaves before it has changed anything.
template <class Frame, class Reading, tuning Tuning, class Known>
struct parser_code {
  using frame = Frame;
  using policy = typename Frame::policy_type;
  using syntax = typename Frame::syntax_type;
  using reader = typename Reading::template code<parser_code>;
  using regs = registers<Frame>;
  template <class Step>
  static constexpr typename Frame::hub hub = &hub_for<Frame, Step>;

  using lookup = quick_lookup<syntax>;
  static constexpr bool reads_ahead = Tuning == tuning::ahead;
  static constexpr bool has_state_hubs = Tuning == tuning::by_state;
  static constexpr std::size_t trail_capacity = policy::needs.trail_capacity;
  /// In place of a token: none has been read.
  static constexpr std::size_t unread = syntax::terminal_count + 1;
  // Hubs are numbered: by the negated action, for an error, accepting and the reductions; then a shift for each
  // terminal; and with `by_state` one for each state.
  static constexpr std::size_t first_shift = syntax::rule_count + 1;
  static constexpr std::size_t first_state_hub = first_shift + syntax::terminal_count;

  struct leave {
    LRK_DETAIL_INLINE static void run(regs r) { r.leave(); }
  };
  struct accept {
    LRK_DETAIL_INLINE static void run(regs r) { r.leave(halt::accepted); }
  };
  struct read {
    LRK_DETAIL_INLINE static void run(regs r) {
      if constexpr (has_state_hubs)
        proceed::run(r);
      else
        reader::read(r);
    }
  };

  /// Goes on from a state that was just entered. No token waits; or, if it `reads_ahead`, the one just read.
  struct proceed {
    LRK_DETAIL_INLINE static void run(regs r) {
      if constexpr (reads_ahead) {
        r.token = r.frame.next_token;
        reader::read_ahead(r);
      } else if constexpr (Tuning == tuning::lazy) {
        r.token = unread;
        if (!moves_without_token(r)) reader::read(r);
      } else {
        r.token = unread;
        r.jump(r.frame.hubs[first_state_hub + r.state()]);
      }
    }
  };

  /// Goes on after reading a token. A `contested` one is only right if the parser can take it; if not,
  /// nothing is done, and the answer is false.
  LRK_DETAIL_INLINE static bool found(regs r, std::size_t token, bool contested = false) {
    (reads_ahead ? r.frame.next_token : r.token) = token;
    const std::ptrdiff_t action = lookup::action(r.state(), r.token);
    if ((action <= 0 || (looks_further<syntax> && action >= syntax::state_count)) && contested &&
        !can_take(r.frame, r.top, token))
      return false;
    if constexpr (reader::keeps_state && !reads_ahead)
      if (reader::must_admit(r)) {
        r.jump(hub<typename reader::admit>);
        return true;
      }
    act(r, action);
    return true;
  }
  /// Goes on with the token that waits.
  LRK_DETAIL_INLINE static void act_on_token(const regs& r) { act(r, lookup::action(r.state(), r.token)); }

  LRK_DETAIL_NOINLINE static bool can_take(Frame& core, typename Frame::state* top, std::size_t token) {
    core.now.states.top = top;
    return core.can_take(static_cast<symbol_id>(token), 0);
  }

  template <auto Operation>
  struct shift {
    LRK_DETAIL_INLINE static void run(regs r) {
      const std::size_t target = r.frame.target;
      if (looks_further<syntax> && LRK_DETAIL_UNLIKELY(target >= syntax::state_count)) return r.leave();
      if (reads_ahead && LRK_DETAIL_UNLIKELY(r.frame.next_token == unread)) return r.leave();
      if (take_token(r, Operation, target)) proceed::run(r);
    }
  };

  /// Shifts the token that was just scanned. Only a shift that may run an action needs a hub of its own.
  template <state_id Target>
  LRK_DETAIL_INLINE static void shift_scanned(regs r) {
    constexpr symbol_id terminal = syntax::symbol.at[Target];
    if constexpr (is_same_operation<Known::shifts[terminal], Known::shifts[end_of_input]>) {
      r.token = terminal;
      if (take_token(r, Known::shifts[terminal], Target)) r.jump(hub<in_state<Target>>);
    } else {
      r.jump(hub<shift_into<Target>>);
    }
  }
  template <state_id Target>
  struct shift_into {
    LRK_DETAIL_INLINE static void run(regs r) {
      constexpr symbol_id terminal = syntax::symbol.at[Target];
      constexpr auto operation = Known::shifts[terminal];
      r.token = terminal;
      if (!take_token(r, operation, Target)) return;
      if constexpr (syntax::base.at[Target] != 0)
        r.hop(hub<in_state<Target>>);
      else
        in_state<Target>::run(r);
    }
  };

  /// The hub of a reduction, which rules with the same template arguments share. There may be thousands, so it
  /// is a plain function: a step inside `hub_for` would be compiled twice.
  template <int Length, int GotoBase, state_id UsualGoto, auto Operation>
  LRK_DETAIL_NOINLINE static void reduce(typename Frame::cursor at, typename Frame::state* top, Frame& core,
                                         std::size_t token, std::size_t trail_size) {
    regs r{at, top, core, token, trail_size};
    if (!pop_handle < Length, trail_capacity != 0 > (r, Operation)) return;
    const std::size_t entered = lookup::template go_to<GotoBase, UsualGoto>(r.state());
    push(r, entered);
    if (!classifies_again(r)) act_in(r, entered);
  }

  /// The step of a state that needs no token.
  template <action_code Action>
  struct sole_move {
    LRK_DETAIL_INLINE static void run(regs r) {
      if constexpr (Action >= accept_action) {
        r.token = unread;
        r.leave();
      } else {
        reduce_at_once<-1 - Action>(r);
      }
    }
  };
  template <state_id State, bool Looks = syntax::base.at[State] != 0>
  struct step_in : std::type_identity<sole_move<+syntax::fallback.at[State]>> {};
  template <state_id State>
  struct step_in<State, true> {
    static constexpr state_id first_like = [] {
      state_id first = 0;
      while (syntax::base.at[first] != syntax::base.at[State] ||
             syntax::fallback.at[first] != syntax::fallback.at[State])
        ++first;
      return first;
    }();
    using type = typename reader::template peek<first_like>;
  };
  /// The step of a state in which no token waits. States with the same actions share it.
  template <state_id State>
  using in_state = typename step_in<State>::type;

private:
  friend shared_tails<parser_code>;

  /// Jumps to the hub of `action`. Processors guess a branch better than a jump through a table, so a branch
  /// first tells shifts from reductions.
  LRK_DETAIL_INLINE static void act(const regs& r, std::ptrdiff_t action) {
    if (action > 0) {
      keep_branch();
      r.frame.target = static_cast<std::size_t>(action);
      return r.jump(r.frame.hubs[first_shift + r.token]);
    }
    r.jump(r.frame.hubs[-action]);
  }
  /// An action may have changed the kind of the token that waits. If that is possible, this jumps to the hub
  /// that classifies it again and gives true, and the caller must return.
  LRK_DETAIL_INLINE static bool classifies_again([[maybe_unused]] const regs& r) {
    if constexpr (reader::refines)
      if (LRK_DETAIL_UNLIKELY(r.frame.scanned_kind != 0)) {
        r.jump(hub<typename reader::classify_again>);
        return true;
      }
    return false;
  }
  LRK_DETAIL_INLINE static bool has_token(const regs& r) { return Tuning != tuning::lazy || r.token != unread; }
  LRK_DETAIL_INLINE static void act_in(const regs& r, std::size_t state) {
    if (has_token(r)) return act(r, lookup::action(state, r.token));
    if (!moves_without_token(r)) r.jump(hub<read>);
  }
  LRK_DETAIL_INLINE static bool moves_without_token(const regs& r) {
    if (syntax::base.at[r.state()] != 0) return false;
    r.jump(r.frame.hubs[-syntax::fallback.at[r.state()]]);
    return true;
  }

  LRK_DETAIL_INLINE static void push(regs& r, std::size_t state) {
    *r.top++ = static_cast<typename Frame::state>(state);
  }

  // These give false if they have left the move to the core, and the caller must then return.
  template <class Operation>
  LRK_DETAIL_INLINE static bool take_token(regs& r, Operation operation, std::size_t target) {
    if (LRK_DETAIL_UNLIKELY(r.top == r.frame.now.states.limit)) {
      r.leave();
      return false;
    }
    if (LRK_DETAIL_UNLIKELY(!reader::shift(r, operation))) {
      r.leave(halt::in_converter);
      return false;
    }
    if constexpr (policy::notes_shifts)
      r.frame.policy.note_shift(static_cast<std::size_t>(r.top - r.frame.now.states.first),
                                reader::waiting_span(r));
    push(r, target);
    r.trail_size = 0;
    if constexpr (reader::classifies) r.frame.scanned_kind = 0;
    return true;
  }

  template <int Length, bool Undoable, class Operation>
  LRK_DETAIL_INLINE static bool pop_handle(regs& r, Operation operation) {
    auto& states = r.frame.now.states;
    if (LRK_DETAIL_UNLIKELY((Length == 0 && r.top == states.limit) ||
                            (Undoable && r.trail_size == states.trail_capacity))) {
      r.leave();
      return false;
    }
    if (LRK_DETAIL_UNLIKELY(!r.frame.sink.reduce_by(operation, Length))) {
      r.leave(halt::in_action);
      return false;
    }
    r.top -= Length;
    note_popped<Undoable>(r, Length);
    return true;
  }
  template <bool Undoable>
  LRK_DETAIL_INLINE static void note_popped(regs& r, int length) {
    auto& states = r.frame.now.states;
    if constexpr (Undoable) states.trail[r.trail_size++] = {*r.top, static_cast<typename Frame::state>(length)};
    if (policy::needs.remembers_trials && LRK_DETAIL_UNLIKELY(r.top < states.lowest)) states.lowest = r.top;
  }

  /// The first few states whose goto is not the usual one.
  struct goto_list {
    static constexpr int capacity = 4;
    int count = 0; ///< Of them all.
    state_id uncovered[capacity]{}, target[capacity]{};

    constexpr explicit goto_list(rule_id rule) {
      for (state_id state = 0; state < syntax::state_count; ++state)
        if (const state_id next = goto_of(syntax{}, state, rule);
            next != syntax::goto_fallback.at[syntax::rule_goto.at[rule]] && count++ < capacity) {
          uncovered[count - 1] = state;
          target[count - 1] = next;
        }
    }
  };
  template <rule_id Rule>
  static constexpr goto_list unusual_gotos{Rule};

  template <rule_id Rule>
  LRK_DETAIL_INLINE static void reduce_at_once(regs r) {
    constexpr int column = syntax::rule_goto.at[Rule];
    constexpr state_id usual = syntax::goto_fallback.at[column];
    constexpr auto operation = Known::reductions[Rule];
    r.token = unread;
    if (!pop_handle<syntax::rule_length.at[Rule], false>(r, operation)) return;
    if constexpr (constexpr int count = unusual_gotos<Rule>.count; count > goto_list::capacity) {
      push(r, lookup::template go_to<syntax::goto_base.at[column], usual>(r.top[-1]));
      proceed::run(r);
    } else if (!enter_unusual<Rule>(r, std::make_integer_sequence<int, count>())) {
      enter<usual>(r);
    }
  }
  template <rule_id Rule, int... Index>
  LRK_DETAIL_INLINE static bool enter_unusual([[maybe_unused]] const regs& r,
                                              std::integer_sequence<int, Index...>) {
    return (... ||
            (r.top[-1] == std::integral_constant<state_id, unusual_gotos<Rule>.uncovered[Index]>::value &&
             (enter<unusual_gotos<Rule>.target[Index]>(r), true)));
  }
  template <state_id State>
  LRK_DETAIL_INLINE static void enter(regs r) {
    push(r, State);
    if constexpr (syntax::base.at[State] != 0)
      r.hop(hub<in_state<State>>);
    else
      r.jump(hub<in_state<State>>);
  }
};

/// The hubs of `Code` by number; those of the rules are `Rules::reduce`. `Operations` has the sink's `shifts`
/// and `reductions` as constants. The packs are a function's, and so in no symbol.
template <class Frame, class Code, class Rules, class Operations, class Syntax = typename Code::syntax>
struct hub_table {
  using hubs = exact_array<typename Frame::hub,
                           Code::first_state_hub + (Code::has_state_hubs ? Syntax::state_count : 0)>;

  template <int... Rule, int... Terminal, int... State>
  static consteval hubs list(std::integer_sequence<int, Rule...>, std::integer_sequence<int, Terminal...>,
                             std::integer_sequence<int, State...>) {
    return {{&hub_for<Frame, typename Code::leave>, &hub_for<Frame, typename Code::accept>,
             &Rules::template reduce<
                 Syntax::rule_length.at[Rule + 1], Syntax::goto_base.at[Syntax::rule_goto.at[Rule + 1]],
                 Syntax::goto_fallback.at[Syntax::rule_goto.at[Rule + 1]], Operations::reductions[Rule + 1]>...,
             &hub_for<Frame, typename Code::template shift<Operations::shifts[Terminal]>>...,
             &hub_for<Frame, typename Code::template in_state<State>>...}};
  }
  static constexpr hubs all =
      list(std::make_integer_sequence<int, Syntax::rule_count - 1>(),
           std::make_integer_sequence<int, Syntax::terminal_count>(),
           std::make_integer_sequence<int, Code::has_state_hubs ? Syntax::state_count : 0>());
};

/// The tuned code for a `Frame`.
template <class Frame, class Reading, tuning Tuning, class Operations>
struct accelerator {
  using code =
      parser_code<Frame, Reading, Tuning, std::conditional_t<Tuning == tuning::by_state, Operations, void>>;
  static constexpr bool shares_tails = Frame::parser_type::shares_tails && Tuning != tuning::by_state;
  using rules = std::conditional_t<shares_tails, shared_tails<code>, code>;
  using table = hub_table<Frame, code, rules, Operations>;

  /// Call it once, before `core` makes a move.
  static void attach(Frame& core) {
    if constexpr (code::policy::looks_before_acting && Frame::sink_type::can_stop)
      core.hubs = looking_hubs<code, table, Operations>::all.at;
    else
      core.hubs = table::all.at;
    if constexpr (shares_tails && requires { core.sink.operate; }) {
      core.sink.operate = &rules::operate;
      core.sink.frame = &core;
    }
  }

  /// Makes the moves of `core` for as long as nothing unusual happens.
  template <class Source>
  static halt run(Frame& core, Source& source) {
    if (shares_tails && code::trail_capacity != 0 && core.now.states.trail_size == code::trail_capacity)
      return halt::none;
    return code::reader::run(core, source);
  }
};

} // namespace lrk::detail
