// The part of the error handler that repairs.
#pragma once

#include <lrk/parse/error_handler.hpp>
#include <lrk/repair/advice.hpp>
#include <lrk/repair/fallback.hpp>
#include <lrk/repair/look_back.hpp>
#include <lrk/repair/unwinding.hpp>

namespace lrk::detail {

/// Its `Parser` also has `insertions()` by terminal.
///
/// The work for one error is bounded, and then some of the input is shifted or deleted, so the time is linear.
/// To keep the constant small on nonsense, all searches also share a credit of moves, to which each byte of
/// input adds.
template <class Parser>
class repairer {
public:
  static constexpr int most_moves = 1 << 19, fewest_moves = 1 << 7, most_credit = 8 * most_moves,
                       moves_per_byte = 16;

  constexpr explicit repairer(const Parser& parser) : parser_(parser) {}

  constexpr bool has_begun() const { return has_begun_; }

  /// Replays the trail, on which `terminal` was to come next. If that is wrong, a repair begins before as many
  /// of its reductions as the sink can undo: all, or the idle ones at the end, which have only changed the
  /// state on top. Tuned code may begin the trail with some that needed no token, and those stay.
  template <class Configuration, class Sink>
  constexpr void replay(Configuration& now, Sink& sink, [[maybe_unused]] symbol_id terminal) {
    keep_idle_reductions();
    if (!now.doomed) return now.states.replay();
    if constexpr (undoes<Sink>) {
      std::size_t left = now.states.trail_size;
      now.states.replay([&](state_id state) { return !looks_ahead(now.syntax, state) && (--left, true); });
      sink.undo(left);
    } else {
      bool has_looked = false;
      now.states.replay([&](state_id state) {
        const action_code action = action_of(now.syntax, state, terminal);
        has_looked = has_looked || looks_ahead(now.syntax, state);
        const bool is_idle = has_looked && action < accept_action && sink.is_idle(-1 - action);
        if (!is_idle || before_idle_ == no_state) before_idle_ = is_idle ? state : no_state;
        return true;
      });
    }
  }
  constexpr void keep_idle_reductions() { before_idle_ = no_state; }

  /// Puts back the tokens that wait, of which the last that was judged cannot come next.
  template <class Configuration, class Source>
  constexpr void begin(Configuration& now, Source& source) {
    auto& script = now.script;
    has_begun_ = true;
    if (const state_id earlier = std::exchange(before_idle_, no_state); earlier != no_state) {
      now.pop(1);
      *now.states.top++ = static_cast<typename Parser::syntax_type::state>(earlier);
    }
    error_end_ = now.queue[now.waiting - 1].where.end;
    script.follow({});
    if constexpr (scans_text<Source>)
      if (script.held.empty() &&
          unread(source.scan, now.queue[now.waiting - 1], now.waiting == 1 ? script.passed(now.states) : 0))
        --now.waiting;
    if constexpr (requires { source.scan.state; }) source.scan.state.forget_latest();
    for (now.judged = 0; now.waiting != 0;) {
      waiting_token token = now.queue[--now.waiting];
      if constexpr (!scans_text<Source>) token.seat = source.shelve(token.seat);
      script.held.insert(script.held.begin(), token);
    }
  }

  /// Finds a repair, tells `fields` of it, and has the parse follow it. After `needs_input`, call it again.
  template <class Configuration, class Source, class Sink>
  constexpr halt mend(Configuration& now, Source& source, Sink& sink, error_fields& fields) {
    using input_type = typename input_ahead_of<Source>::type;
    if (!input_type::gather(source, now.script, error_end_)) return halt::needs_input;
    has_begun_ = false;
    if (insertable_.size == 0) list_insertable(sink);
    const int moves = allowance();

    input_type input(parser_, source, now.script, now.script.passed(now.states), error_end_);
    repair_trial<typename Parser::syntax_type, input_type> trial{
        {now.syntax, now.states.first, now.states.size()}, input, parser_.insertions(), insertable_};
    const bool is_mended = choose<Source>(trial, now, sink, fields, moves);
    credit_ = trial.stacks.moves < credit_ ? credit_ - trial.stacks.moves : 0;
    return is_mended ? halt::none : halt::failed;
  }

private:
  /// Unwinding is tried in a run of errors that is longer than the first, but seldom once it is as long as the
  /// second.
  static constexpr std::size_t short_run = 2, long_run = 16;

  Parser parser_;
  heap_column<symbol_id> insertable_;
  int credit_ = most_credit;
  std::size_t run_of_errors_ = 0; ///< Of which each came soon after the repair of the one before.
  bool has_begun_ = false;
  state_id before_idle_ = no_state;
  std::size_t error_end_ = 0, credited_until_ = 0, tokens_at_error_ = 0;

  /// The cheapest repair, here or a little earlier; or unwinding, in a run of errors; or else the fallback.
  template <class Source, class Trial, class Configuration, class Sink>
  constexpr bool choose(Trial& trial, Configuration& now, Sink& sink, error_fields& fields, int moves) {
    // If the last repair has not worked, an action has changed the tokens. The same search would give it again.
    if (now.stalled) return fall_back<Source>(trial, now, moves);
    repair_search search(trial);
    const std::vector<repair_steps> choices = search.run(moves);
    const bool is_clear = search.best_reach().is_clear;
    run_of_errors_ = is_clear ? 0 : run_of_errors_ + 1;
    if constexpr (undoes<Sink>) {
      const std::size_t floor = std::exchange(tokens_at_error_, sink.token_count());
      const auto& deleted = now.script.deleted;
      look_back earlier(trial, sink);
      if ((!is_clear || search.best_cost() > 1) && credit_ > most_credit / 2 &&
          earlier.run(search, floor, deleted.empty() ? 0 : deleted.back().where.end, moves)) {
        tell(fields, {earlier.edits()}, std::nullopt, -earlier.distance());
        const bool has_room = earlier.apply(now);
        return tokens_at_error_ = sink.token_count(), follow<Source>(now, {}), has_room;
      }
    }
    const bool tries_unwinding =
        run_of_errors_ > short_run && (run_of_errors_ < long_run || run_of_errors_ % long_run == 0);
    if ((choices.empty() || tries_unwinding) && unwind<Source>(trial, now, sink, moves)) return true;
    if (choices.empty()) return fall_back<Source>(trial, now, moves);

    trial.stacks.fuel = most_moves;
    std::optional<std::size_t> opener;
    if (const int height = opener_for(trial, choices.front(), parser_.labels()); height != 0)
      opener = now.states.offsets.first[height - 1];
    return tell(fields, choices, opener, 0), follow<Source>(now, choices.front()), true;
  }

  template <class Source, class Trial, class Configuration, class Sink>
  constexpr bool unwind(Trial& trial, Configuration& now, Sink& sink, int moves) {
    const unwinding back = unwinder(trial).run(moves);
    if (back.popped == 0) return false;
    for (int left = back.popped; left != 0; --left, now.pop(1))
      sink.give_up(now.syntax.symbol.at[now.states.top[-1]]);
    return run_of_errors_ = 0, follow<Source>(now, back.steps), true;
  }

  template <class Source, class Trial, class Configuration>
  static constexpr bool fall_back(Trial& trial, Configuration& now, int moves) {
    const auto steps = repair_fallback(trial, now.stalled ? 1 : 0).run(moves, 4 * most_moves);
    if (steps) follow<Source>(now, *steps);
    return steps.has_value();
  }

  /// A search, its ranking and the fallback may each take this many moves.
  constexpr int allowance() {
    const std::size_t bytes =
        error_end_ > credited_until_ ? error_end_ - std::exchange(credited_until_, error_end_) : 0;
    const auto room = static_cast<std::size_t>((most_credit - credit_) / moves_per_byte);
    credit_ += moves_per_byte * static_cast<int>(bytes < room ? bytes : room);
    return credit_ / 2 > most_moves ? most_moves : credit_ / 2 > fewest_moves ? credit_ / 2 : fewest_moves;
  }

  /// An empty token may be one that the lexer makes again.
  template <class Source, class Configuration>
  static constexpr void follow(Configuration& now, const repair_steps& steps) {
    now.script.follow(steps);
    now.stalled = true, now.doomed = false, now.states.trail_size = 0;
    now.reset_guard();
    for (const repair_step& step : steps)
      if (step.how == step_kind::remove && !(scans_text<Source> && step.where.empty())) now.stalled = false;
  }

  /// The continuation takes the first that will do, so those without a value come first.
  template <class Sink>
  constexpr void list_insertable(const Sink& sink) {
    for (const insertion kind : {insertion::free_of_value, insertion::invents_value})
      for (symbol_id terminal = 0; terminal < parser_.syntax.terminal_count; ++terminal)
        if (parser_.insertions()[terminal] == kind && sink.can_invent(terminal)) insertable_.push(terminal);
  }

  /// The choices begin `distance` tokens after the error.
  constexpr void tell(error_fields& fields, const std::vector<repair_steps>& choices,
                      std::optional<std::size_t> opener, int distance) const {
    names_access::lend_labels(fields.expected, parser_.labels());
    note_writer notes(fields.message, opener);
    for (const repair_steps& steps : choices) notes.add(steps, parser_.syntax.terminal_count, distance);
  }
};

} // namespace lrk::detail
