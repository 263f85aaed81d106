// Chooses the edits for one error after another, within a budget.
#pragma once

#include <lrk/repair/advice.hpp>
#include <lrk/repair/fallback.hpp>
#include <lrk/repair/look_back.hpp>
#include <lrk/repair/unwinding.hpp>

namespace lrk::detail {

/// Its `Parser` also has `insertions()`, which says for each terminal whether a repair may insert it.
///
/// The work for one error is bounded, and then some of the input is shifted or deleted, so the time is linear.
/// To keep the constant small on nonsense, all searches also share a credit of moves, to which each byte of
/// input adds.
template <class Parser>
class repairer {
public:
  static constexpr int most_moves = 1 << 19, fewest_moves = 1 << 7, most_credit = 8 * most_moves,
                       moves_per_byte = 16;

  edit_script script;
  shifted_tokens shifted;

  constexpr explicit repairer(const Parser& parser) : parser_(parser) {}

  /// Where the last token ends that was shifted or deleted.
  constexpr std::size_t passed() const {
    return shifted.last_end() < script.deleted_until() ? script.deleted_until() : shifted.last_end();
  }

  /// Returns the tokens that wait, one of which is wrong, to the front of the input, where a repair can edit
  /// them.
  template <class Core, class Source>
  constexpr void put_back_tokens(Core& parse, Source& source) {
    auto& waiting = parse.now.waiting;
    const waiting_token& last = waiting.at[waiting.size - 1];
    error_end_ = last.where.end;
    script.follow({});
    if constexpr (scans_text<Source>)
      if (script.held.empty() && unread(source.scan, last, waiting.size == 1 ? passed() : 0)) --waiting.size;
    if constexpr (requires { source.scan.state; }) source.scan.state.forget_latest();
    while (waiting.size != 0) {
      waiting_token token = waiting.at[--waiting.size];
      if constexpr (!scans_text<Source>) token.buffer = source.set_aside(token.buffer);
      script.held.insert(script.held.begin(), token);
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
    using input_type = typename input_ahead_of<Source>::type;
    if (insertable_.size == 0) list_insertable(parse.sink);
    const int moves = allowance();
    input_type input(parser_, source, script, passed(), error_end_);
    const auto& now = parse.now;
    stacks_with_tables<typename Parser::syntax_type> stacks(now.syntax, {now.states.first, now.states.top});
    repair_trial<typename Parser::syntax_type::state> trial{stacks, input, parser_.insertions(), insertable_};
    const bool is_repaired = is_stalled ? fall_back(trial, moves, 1) : choose(trial, parse, fields, moves);
    credit_ = trial.stacks.moves < credit_ ? credit_ - trial.stacks.moves : 0;
    return is_repaired;
  }

private:
  /// Unwinding is tried at each error once a run of errors is longer than `short_run`. From `long_run` on, it
  /// is tried only once in that many errors.
  static constexpr std::size_t short_run = 2, long_run = 16;

  Parser parser_;
  heap_column<symbol_id> insertable_;
  int credit_ = most_credit;
  std::size_t run_of_errors_ = 0; ///< How many errors in a row were soon followed by another.
  std::size_t error_end_ = 0, credited_until_ = 0, tokens_at_error_ = 0;

  /// Makes the cheapest repair, at the error or a few tokens before it. In a run of errors, or if the search
  /// finds nothing, it tries unwinding (repair/unwinding.hpp). The last resort is repair/fallback.hpp.
  template <class Trial, class Core>
  constexpr bool choose(Trial& trial, Core& parse, error_fields& fields, int moves) {
    repair_search search(trial);
    const std::vector<repair_steps> choices = search.run(moves);
    const bool is_clear = search.best_reach().is_clear;
    run_of_errors_ = is_clear ? 0 : run_of_errors_ + 1;
    if constexpr (undoes<typename Core::sink_type>) {
      const std::size_t floor = std::exchange(tokens_at_error_, parse.sink.token_count());
      look_back earlier(trial, parse.sink);
      const bool can_look_back = parser_.syntax.lookahead == 1 && !parser_.syntax.strong;
      if (can_look_back && (!is_clear || search.best_cost() > 1) && credit_ > most_credit / 2 &&
          earlier.run(search, floor, moves)) {
        tell(fields, {earlier.edits()}, std::nullopt, -earlier.distance());
        const bool has_room = earlier.apply(parse, shifted);
        tokens_at_error_ = parse.sink.token_count();
        return has_room;
      }
    }
    const bool tries_unwinding =
        run_of_errors_ > short_run && (run_of_errors_ < long_run || run_of_errors_ % long_run == 0);
    if ((choices.empty() || tries_unwinding) && unwind(trial, parse, moves)) return true;
    if (choices.empty()) return fall_back(trial, moves, 0);

    script.follow(choices.front());
    // A token that the lexer's mode lacks is no advice: to write it in the text would not help.
    if (const repair_steps& made = choices.front();
        !made.empty() && made[0].how == step_kind::insert && !trial.input.may_give(made[0].token))
      return true;
    trial.stacks.fuel = most_moves;
    std::optional<std::size_t> opener;
    if (const int height = opener_for(trial, choices.front(), parser_.labels()); height != 0)
      opener = shifted.begin_of(static_cast<std::size_t>(height - 1));
    tell(fields, choices, opener, 0);
    return true;
  }

  template <class Trial, class Core>
  constexpr bool unwind(Trial& trial, Core& parse, int moves) {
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

  template <class Trial>
  constexpr bool fall_back(Trial& trial, int moves, int least_dropped) {
    const auto steps = repair_fallback(trial, least_dropped).run(moves, 4 * most_moves);
    if (steps) script.follow(*steps);
    return steps.has_value();
  }

  /// Adds the input since the last error to the credit. Gives how many moves a search, its ranking and the
  /// fallback may each take.
  constexpr int allowance() {
    const std::size_t bytes =
        error_end_ > credited_until_ ? error_end_ - std::exchange(credited_until_, error_end_) : 0;
    const auto room = static_cast<std::size_t>((most_credit - credit_) / moves_per_byte);
    credit_ += moves_per_byte * static_cast<int>(bytes < room ? bytes : room);
    if (credit_ / 2 > most_moves) return most_moves;
    return credit_ / 2 > fewest_moves ? credit_ / 2 : fewest_moves;
  }

  /// Lists the terminals that may be inserted. The fallback's `continuation` takes the first that fits, so
  /// those that need no invented value come first.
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
