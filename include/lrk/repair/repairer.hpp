// Chooses the edits for one error after another, within a budget.
#pragma once

#include <lrk/repair/advice.hpp>
#include <lrk/repair/credit.hpp>
#include <lrk/repair/fallback.hpp>
#include <lrk/repair/look_back.hpp>
#include <lrk/repair/unwinding.hpp>

namespace lrk::detail {

/// What a repairer carries from one error to the next, as seen from an offset between them.
struct repair_state {
  repair_credit::balance credit;
  std::size_t run_of_errors = 0, run_ends_in = 0;
  std::size_t passed_behind = 0;
  bool has_floor = true;

  constexpr bool operator==(const repair_state&) const = default;
};

/// Its `Parser` also has `max_repair_moves`, and `insertions()`, which says for each terminal whether a repair
/// may insert it.
template <class Parser>
class repairer {
public:
  edit_script script;
  shifted_tokens shifted;

  constexpr explicit repairer(const Parser& parser) : parser_(parser), credit_(parser.max_repair_moves) {}

  /// Where the last token ends that was shifted or deleted.
  constexpr std::size_t passed() const {
    return shifted.last_end() < script.deleted_until() ? script.deleted_until() : shifted.last_end();
  }

  /// Copies the tokens that `other` has put back, and all that bears on its next choice.
  constexpr void catch_up_with(const repairer& other) {
    script = other.script;
    shifted.move_to(other.shifted.last_end());
    credit_ = other.credit_;
    run_of_errors_ = other.run_of_errors_;
  }

  /// Returns the tokens that wait, one of which is wrong, to the front of the input, where a repair can edit
  /// them.
  template <class Core, class Source>
  constexpr void put_back_tokens(Core& parse, Source& source) {
    auto& waiting = parse.now.waiting;
    const waiting_token& last = waiting.at[waiting.size - 1];
    error_begin_ = last.where.begin;
    error_end_ = last.where.end;
    if (error_end_ >= run_end_) run_of_errors_ = 0;
    run_end_ = error_end_ + longest_gap_in_run;
    script.follow({});
    if constexpr (scans_text<Source>)
      if (script.held.empty() && unread(source.scan, last, waiting.size == 1 ? passed() : 0)) --waiting.size;
    if constexpr (requires { source.scan.state; }) source.scan.state.forget_latest();
    for (; waiting.size != 0; --waiting.size) {
      const waiting_token& token = waiting.at[waiting.size - 1];
      script.put_back(token, source, token.buffer);
    }
  }

  /// Whether the source has given all the input that a search may look at.
  template <class Source>
  constexpr bool sees_enough(Source& source) {
    return input_ahead_of<Source>::type::gather(source, script, error_end_);
  }

  /// Finds a repair, notes it in `fields`, and makes it the script. False if there is none. If the parse
  /// `is_stalled`, the last repair has not worked, since an action has changed the tokens. The same search
  /// would give the same repair, so then some input is dropped instead.
  template <class Core, class Source>
  constexpr bool repair(Core& parse, Source& source, error_fields& fields, bool is_stalled) {
    terminals_.list(parser_, parse.sink);
    const int moves = credit_.allowance_at(error_end_);
    repair_advice advice;
    if constexpr (scans_text<Source>)
      if (!is_stalled) advice.closed = close_culprit(source, fields);
    bool is_repaired = false;
    with_trial(parse, source, [&](auto& trial, const view_start& view) {
      is_repaired = is_stalled ? fall_back(trial, moves, 1) : choose(trial, view, parse, source, moves, advice);
    });
    if (!advice.choices.empty()) // The parse may have gone back, so this is a new trial.
      with_trial(parse, source, [&](auto& trial, const view_start&) { advice.write(fields, trial, shifted); });
    if constexpr (undoes<typename Core::sink_type>) floor_.await();
    return is_repaired;
  }

  /// Whether `set_floor` is to be called, once the script has ended and no token waits.
  constexpr bool awaits_floor() const { return floor_.is_awaited(); }
  constexpr bool has_floor() const { return floor_.exists(); }
  template <class Core, class Source>
  constexpr void set_floor(const Core& parse, const Source& source) {
    const std::size_t height = parse.now.states.size(); // The stack is copied, and the modes may be as many.
    if (height > shallow_stack && !credit_.has_some_to_spare()) return floor_.give_up();
    floor_.set(parse, source, shifted, passed());
    credit_.spend(static_cast<int>(height / 4));
  }

  // These two are for a parse that has followed its script to the end, and in which no token waits.

  constexpr repair_state state_at(std::size_t offset) const {
    const bool is_in_run = run_of_errors_ != 0 && offset < run_end_;
    return {credit_.balance_at(offset), is_in_run ? run_of_errors_ : 0, is_in_run ? run_end_ - offset : 0,
            offset - passed(), floor_.exists()};
  }
  /// The stack and the scanner must be as they were. Their place becomes the floor, if there was one.
  template <class Core, class Source>
  constexpr void resume(const repair_state& saved, const token_begins& begins, const Core& parse,
                        const Source& source) {
    const std::size_t offset = source.scan.offset();
    credit_.resume(saved.credit, offset);
    run_of_errors_ = saved.run_of_errors;
    run_end_ = offset + saved.run_ends_in;
    for (std::size_t entry = 0; entry != begins.size(); ++entry)
      shifted.begin_of(entry) = begins[entry].value_or(0);
    shifted.move_to(offset - saved.passed_behind);
    saved.has_floor ? floor_.set(parse, source, shifted, passed()) : floor_.give_up();
  }

private:
  /// Unwinding is tried at each error once a run of errors is longer than `short_run`. From `long_run` on, it
  /// is tried only once in that many errors.
  static constexpr std::size_t short_run = 2, long_run = 16;
  static constexpr std::size_t longest_gap_in_run = 2048, shallow_stack = 64;

  Parser parser_;
  repair_terminals terminals_;
  repair_credit credit_;
  repair_floor<typename Parser::lexer_type> floor_;
  std::size_t run_of_errors_ = 0; ///< How many errors in a row were soon followed by another.
  std::size_t run_end_ = 0;       ///< An error from this offset on begins a new run.
  std::size_t error_begin_ = 0, error_end_ = 0;

  /// Calls `use(trial, view)` for the parse as it is, and charges the moves to the credit.
  template <class Core, class Source, class Use>
  constexpr void with_trial(Core& parse, const Source& source, const Use& use) {
    const auto& now = parse.now;
    const view_start view{script.held, passed(), error_end_};
    typename input_ahead_of<Source>::type input(source, view);
    std::string_view text;
    if constexpr (undoes<typename Core::sink_type>) text = parse.sink.text;
    stacks_with_tables<typename Parser::syntax_type> stacks(now.syntax, {now.states.first, now.states.top});
    repair_trial<typename Parser::syntax_type::state> trial{
        stacks, input, terminals_, text, {parse.policy.stack_to_repair(stacks)}};
    use(trial, view);
    credit_.spend(stacks.moves);
  }

  /// If the error is an unclosed string, ends that with its line. Any later lines are then scanned again, which
  /// is charged to the credit.
  template <class Source>
  constexpr std::optional<closed_string> close_culprit(Source& source, const error_fields& fields) {
    if (script.held.size() != 1 || fields.kind != error_kind::lexical) return std::nullopt;
    const waiting_token culprit = script.held.front();
    if (culprit.fault != unfinished_token || culprit.where != fields.where) return std::nullopt;
    const auto closed =
        closed_at_line_end(source.scan.lexer(), source.text, culprit.where, mode_of(source.scan));
    if (!closed || !terminals_.may_insert(closed->token.kind)) return std::nullopt;
    const std::size_t again = culprit.where.end - closed->token.where.end;
    if (!credit_.covers(again)) return std::nullopt;
    credit_.spend(static_cast<int>(again));
    script.held.clear();
    hold(*closed, script, source.scan);
    return closed;
  }

  /// Makes the best repair, at the error or before it.
  template <class Trial, class Core, class Source>
  constexpr bool choose(Trial& trial, [[maybe_unused]] const view_start& view, Core& parse,
                        [[maybe_unused]] Source& source, int moves, repair_advice& advice) {
    if constexpr (undoes<typename Core::sink_type>) {
      if (advice.closed)
        return repair_here(trial, parse, moves, within_line(search(trial, moves), trial), advice);
      if (can_look_back(parse)) {
        const auto& floor = floor_.place_in(source);
        const history_start history = find_history(
            trial.stacks, parse.sink, floor, overdue_token(trial.stacks, shifted, trial.text, error_begin_));
        if (!parse.policy.may_look_at(history)) return false;
        look_back past(trial, view, parse.sink, source, floor);
        const std::size_t error = parse.sink.token_count();
        const std::optional<rival_repair> closing = past.close_lines(history, shifted, moves);
        found_repairs here;
        const rival_repair best =
            past.best_of(here, closing, moves, [&](int most) { return search(trial, most); });
        if (!best.token || !past.go_back(best, parse, source, script, shifted))
          return repair_here(trial, parse, moves, std::move(here), advice);
        run_of_errors_ = best.reach.soon_fails() ? run_of_errors_ + 1 : 0;
        script.follow(best.steps);
        advice = {{best.steps}, -static_cast<int>(error - *best.token), best.closed};
        return true;
      }
    }
    return repair_here(trial, parse, moves, search(trial, moves), advice);
  }

  template <class Trial>
  constexpr found_repairs search(Trial& trial, int moves) const {
    return repair_search(trial).run(moves, credit_.has_some_to_spare() ? moves / 16 : 0);
  }

  /// Undoing takes plain LR(1) moves, on one stack. And an unfinished token may have been widened for its
  /// error, which scanning it again would not repeat.
  template <class Core>
  constexpr bool can_look_back(const Core& parse) const {
    if (parser_.syntax.lookahead != 1 || parser_.syntax.strong || parse.policy.is_in_charge()) return false;
    if (!script.held.empty() && script.held.front().fault == unfinished_token) return false;
    return floor_.exists() && credit_.has_some_to_spare();
  }

  /// A string that was closed may have swallowed more closers than the search finds. Rather than have that edit
  /// other text, this only keeps or deletes the string, and leaves them to the next error, which can see the
  /// indentation.
  template <class Trial>
  static constexpr found_repairs within_line(found_repairs found, Trial& trial) {
    if (found.reach.is_clear) return found;
    if (found.only_inserts(1) && (found.cost == 0 || found.choices.front()[0].how != step_kind::insert))
      return found;
    trial.stacks.fuel = most_repair_moves;
    const look string = trial.look(trial.start);
    found.choices.assign(1, {});
    if (trial.fed(trial.start.stack, string) == Trial::refused)
      found.choices[0].push_back(Trial::deletion_of(string));
    return found;
  }

  /// Makes the best that was `found` at the error. In a run of errors, or if there is none, it tries unwinding
  /// (repair/unwinding.hpp). The last resort is repair/fallback.hpp.
  template <class Trial, class Core>
  constexpr bool repair_here(Trial& trial, Core& parse, int moves, found_repairs found, repair_advice& advice) {
    run_of_errors_ = found.reach.soon_fails() ? run_of_errors_ + 1 : 0;
    const bool tries_unwinding =
        run_of_errors_ > short_run && (run_of_errors_ < long_run || run_of_errors_ % long_run == 0);
    if ((found.choices.empty() || tries_unwinding) && unwind(trial, parse, moves)) return true;
    if (found.choices.empty()) return fall_back(trial, moves, 0);
    script.follow(found.choices.front());
    advice.choices = std::move(found.choices);
    return true;
  }

  template <class Trial, class Core>
  constexpr bool unwind(Trial& trial, Core& parse, int moves) {
    if (parse.policy.is_in_charge()) return false;
    const unwinding back = unwinder(trial).run(moves);
    if (back.popped == 0) return false;
    for (int left = back.popped; left != 0; --left) {
      parse.sink.give_up(parse.now.syntax.symbol.at[parse.now.states.top[-1]]);
      parse.now.states.drop(1);
    }
    run_of_errors_ = 0;
    script.follow(back.steps);
    return true;
  }

  /// Whatever the budget, it may take long to close all that is open at the end of the input.
  template <class Trial>
  constexpr bool fall_back(Trial& trial, int moves, int least_dropped) {
    const auto steps = repair_fallback(trial, least_dropped).run(moves, 4 * most_repair_moves);
    if (steps) script.follow(*steps);
    return steps.has_value();
  }
};

} // namespace lrk::detail
