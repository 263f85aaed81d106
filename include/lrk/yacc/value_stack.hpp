// The source and the sink of a program in yacc's style: its `yylex`, and a value and a location for each state.
#pragma once

#include <lrk/core/walk.hpp>
#include <lrk/yacc/declarations.hpp>

namespace lrk::detail {

/// As in yacc, every entry is a live object, which is assigned to.
template <class T>
class assigned_stack {
public:
  T* top = inner_; ///< The last entry.

  assigned_stack() { inner_[0] = T(); }
  assigned_stack(const assigned_stack&) = delete;
  assigned_stack& operator=(const assigned_stack&) = delete;
  ~assigned_stack() { delete[] outer_; }

  void reserve(std::size_t count) {
    if (count <= capacity_) return;
    T* const first = outer_ != nullptr ? outer_ : inner_;
    struct block {
      T* at;
      ~block() { delete[] at; }
    } other{new T[count]};
    for (T* entry = first; entry <= top; ++entry) other.at[entry - first] = std::move(*entry);
    top = other.at + (top - first);
    capacity_ = count;
    std::swap(outer_, other.at);
  }

private:
  static constexpr std::size_t inner_capacity = 256;
  T inner_[inner_capacity];
  T* outer_ = nullptr;
  std::size_t capacity_ = inner_capacity;
};

/// The functions through which the parser reaches the program; see `lrk::yacc::parse`.
template <class Variables, class Lex, class Report, class Call, class Locate>
struct yacc_program {
  using shared = std::invoke_result_t<const Variables&>;

  Variables variables;
  Lex lex;
  Report report;
  Call call;
  Locate locate;
};

/// `yychar` alone says which token waits; the core's is a copy, which is dropped whenever it halts.
template <class Program, class Symbols, class States>
class yacc_values {
public:
  using value_type = typename Program::shared::value_type;
  using location_type = typename Program::shared::location_type;
  using reducer = bool (*)(yacc_values&, int length);
  static constexpr bool can_stop = true, may_pause = true, revises_tokens = false;
  static constexpr bool locates = !std::is_same_v<location_type, yacc::no_location>;

  Program program;
  assigned_stack<value_type> values;
  assigned_stack<location_type> locations;
  int quiet_shifts = 0;

  // Of the action that has stopped the core:
  rule_id stopped_rule = 0;
  typename yacc::reduction<value_type, location_type>::early_result ending;
  location_type stopped_location{};

  yacc_values(const Program& functions, const reducer* reducers) : program(functions), reducers_(reducers) {
    if constexpr (locates) *locations.top = *program.variables().location;
  }
  void keep_up_with(const States& states) { states_ = &states; }
  /// Makes room for as many values as the stack of states can hold, since tuned code checks only that stack.
  void make_room() {
    values.reserve(states_->capacity());
    if constexpr (locates) locations.reserve(states_->capacity());
  }

  LRK_DETAIL_INLINE symbol_id next_terminal() {
    int code = program.variables().lookahead;
    if (!LRK_DETAIL_UNLIKELY(code != yacc::empty)) code = program.lex();
    if (LRK_DETAIL_UNLIKELY(static_cast<unsigned>(code) > Symbols::tokens.highest_code))
      return Symbols::terminal_of(program.variables().lookahead = code < 0 ? 0 : code);
    return Symbols::terminals.at[program.variables().lookahead = code];
  }
  /// When `yylex` returns `YYerror`, this pauses the core, so that the driver can begin recovery.
  scanned_token read(int, auto&&) {
    const symbol_id terminal = next_terminal();
    return {terminal == error_token ? needs_more_text : terminal};
  }

  LRK_DETAIL_INLINE void push_token() {
    const auto shared = program.variables();
    *++values.top = shared.value;
    if constexpr (locates) *++locations.top = *shared.location;
    shared.lookahead = yacc::empty;
    if (LRK_DETAIL_UNLIKELY(quiet_shifts != 0)) --quiet_shifts;
  }
  /// Refuses the shift that accepts, which halts the core so that the policy can end the parse.
  bool shift(const waiting_token&, state_id target, yacc_values&) {
    make_room();
    if (target == Symbols::final_state) return false;
    push_token();
    return true;
  }

  LRK_DETAIL_INLINE void pop(int count) {
    values.top -= count;
    if constexpr (locates) locations.top -= count;
  }
  bool reduce(rule_id rule, int length, state_id) {
    make_room();
    return reducers_[rule](*this, length);
  }
  LRK_DETAIL_INLINE bool reduce_by(reducer operation, int length) { return operation(*this, length); }

  /// The reducer of a rule without an action: `$$ = $1`.
  LRK_DETAIL_INLINE static bool pass_on(yacc_values& self, int length) {
    if constexpr (locates) {
      location_type whole{};
      self.program.locate(whole, self.locations.top - length, length);
      *(self.locations.top += 1 - length) = whole;
    }
    self.values.top += 1 - length;
    if (length == 0) *self.values.top = value_type();
    return true;
  }

  /// The reducer of a rule with an action. It stops the core if the action ends early, as by `YYERROR`. It also
  /// does if the action has changed `yychar`, but the values have then been reduced.
  template <class Action, rule_id Rule>
  LRK_DETAIL_INLINE static bool act(yacc_values& self, int length) {
    yacc::reduction<value_type, location_type> seen{self.values.top - length,
                                                    self.locations.top - (locates ? length : 0),
                                                    self.quiet_shifts,
                                                    length == 0 ? value_type() : self.values.top[1 - length],
                                                    {}};
    if constexpr (locates) self.program.locate(seen.location, seen.locations, length);
    const location_type before = seen.location;
    const int waiting = self.program.variables().lookahead;
    self.program.call(Action::value, seen);
    if (LRK_DETAIL_UNLIKELY(seen.result.how != yacc::ending::goes_on)) {
      self.stopped_rule = Rule;
      self.ending = seen.result;
      self.stopped_location = before;
      return false;
    }
    *(self.values.top = seen.values + 1) = std::move(seen.value);
    if constexpr (locates) *(self.locations.top = seen.locations + 1) = seen.location;
    if (LRK_DETAIL_UNLIKELY(self.program.variables().lookahead != waiting)) {
      self.stopped_rule = Rule;
      self.ending = seen.result;
      return false;
    }
    return true;
  }

  template <class Action>
  static void destroy(yacc_values& self, value_type& value, location_type* location) {
    yacc::reduction<value_type, location_type> seen{nullptr, nullptr, self.quiet_shifts, value,
                                                    locates ? *location : location_type()};
    self.program.call(Action::value, seen);
    value = std::move(seen.value);
  }

private:
  const reducer* reducers_;
  const States* states_ = nullptr;
};

} // namespace lrk::detail
