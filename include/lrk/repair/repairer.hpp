// Chooses the edits for one error after another, within a budget.
#pragma once

#include <lrk/repair/advice.hpp>
#include <lrk/repair/fallback.hpp>
#include <lrk/repair/look_back.hpp>
#include <lrk/repair/unwinding.hpp>

namespace lrk::detail {

/// Its `Parser` also has `max_repair_moves`, and `insertions()`, which says for each terminal whether a repair
/// may insert it.
///
/// The work for one error is bounded, and then some of the input is shifted or deleted, so the time is linear.
/// To keep the constant small on nonsense, all searches also share a credit of moves, to which each byte of
/// input adds.
template <class Parser>
class repairer {
public:
  edit_script script;
  shifted_tokens shifted;

  constexpr explicit repairer(const Parser& parser) : parser_(parser), credit_(most_credit()) {}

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
    const int moves = allowance();
    advice told;
    if constexpr (scans_text<Source>)
      if (!is_stalled) told.closed = close_culprit(source, fields);
    const bool is_repaired = with_trial(parse, source, [&](auto& trial, const view_start& view) {
      if (is_stalled) return fall_back(trial, moves, 1);
      return choose(trial, view, parse, source, moves, told);
    });
    if (!told.choices.empty())
      with_trial(parse, source, [&](auto& trial, const view_start&) { return tell(trial, fields, told); });
    if constexpr (undoes<typename Core::sink_type>) floor_state_ = floor_state::awaited;
    return is_repaired;
  }

  /// Whether `set_floor` is to be called, once the script has ended and no token waits.
  constexpr bool awaits_floor() const { return floor_state_ == floor_state::awaited; }
  template <class Core, class Source>
  constexpr void set_floor(const Core& parse, const Source& source) {
    floor_state_ = has_credit_to_spare() ? floor_state::set : floor_state::given_up;
    if (floor_state_ == floor_state::given_up) return;
    if (!floor_) floor_.emplace();
    floor_->set(parse, source, shifted, passed());
    credit_ -= floor_->height / 4; // The lexer's stack of modes is copied, and may be as deep.
  }

private:
  using lexer_type = typename Parser::lexer_type;
  static constexpr int fewest_moves = 1 << 7, moves_per_byte = 16;
  /// Unwinding is tried at each error once a run of errors is longer than `short_run`. From `long_run` on, it
  /// is tried only once in that many errors.
  static constexpr std::size_t short_run = 2, long_run = 16;

  /// What an error is to say of its repair.
  struct advice {
    std::vector<repair_steps> choices;
    int distance = 0; ///< In tokens, from the error to where they begin.
    std::optional<closed_string> closed;
  };
  enum class floor_state { at_start, awaited, set, given_up };

  Parser parser_;
  repair_terminals terminals_;
  int credit_;
  std::size_t run_of_errors_ = 0; ///< How many errors in a row were soon followed by another.
  std::size_t error_end_ = 0, credited_until_ = 0;
  floor_state floor_state_ = floor_state::at_start;
  std::optional<repair_floor<lexer_type>> floor_;

  constexpr int most_credit() const { return 8 * parser_.max_repair_moves; }
  constexpr bool has_credit_to_spare() const { return credit_ > most_credit() / 2; }

  /// Gives `use(trial, view)` for the parse as it is, and charges the moves to the credit.
  template <class Core, class Source, class Use>
  constexpr bool with_trial(Core& parse, const Source& source, const Use& use) {
    const auto& now = parse.now;
    const view_start view{script.held, passed(), error_end_};
    typename input_ahead_of<Source>::type input(source, view);
    std::string_view text;
    if constexpr (undoes<typename Core::sink_type>) text = parse.sink.text;
    stacks_with_tables<typename Parser::syntax_type> stacks(now.syntax, {now.states.first, now.states.top});
    repair_trial<typename Parser::syntax_type::state> trial{
        stacks, input, terminals_, text, {parse.policy.stack_to_repair(stacks)}};
    const bool result = use(trial, view);
    credit_ = stacks.moves < credit_ ? credit_ - stacks.moves : 0;
    return result;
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
    if (again > static_cast<std::size_t>(credit_)) return std::nullopt;
    credit_ -= static_cast<int>(again);
    script.held.clear();
    hold(*closed, script, source.scan);
    return closed;
  }

  /// Makes the best repair, at the error or before it. In a run of errors, or if the search finds nothing, it
  /// tries unwinding (repair/unwinding.hpp). The last resort is repair/fallback.hpp.
  template <class Trial, class Core, class Source>
  constexpr bool choose(Trial& trial, const view_start& view, Core& parse, Source& source, int moves,
                        advice& told) {
    typename repair_search<Trial>::outcome local;
    if constexpr (undoes<typename Core::sink_type>) {
      if (can_look_back(parse, source)) {
        if (repair_earlier(trial, view, parse, source, moves, local, told)) return true;
      } else {
        local = search(trial, moves);
      }
    } else {
      local = search(trial, moves);
    }
    if constexpr (undoes<typename Core::sink_type>)
      if (told.closed && !local.reach.is_clear) local.choices = {keep_or_delete(trial)};
    run_of_errors_ = local.reach.is_clear ? 0 : run_of_errors_ + 1;
    const bool tries_unwinding =
        run_of_errors_ > short_run && (run_of_errors_ < long_run || run_of_errors_ % long_run == 0);
    if ((local.choices.empty() || tries_unwinding) && unwind(trial, parse, moves)) return true;
    if (local.choices.empty()) return fall_back(trial, moves, 0);
    script.follow(local.choices.front());
    told.choices = std::move(local.choices);
    return true;
  }

  /// A closed string may have swallowed many closers. They are better left to the next error, which can see the
  /// indentation.
  template <class Trial>
  static constexpr repair_steps keep_or_delete(Trial& trial) {
    trial.stacks.fuel = most_repair_moves;
    const look string = trial.look(trial.start);
    if (trial.fed(trial.start.stack, string) != Trial::refused) return {};
    return {Trial::deletion_of(string)};
  }

  template <class Trial>
  constexpr auto search(Trial& trial, int moves) const {
    return repair_search(trial).run(moves, has_credit_to_spare() ? moves / 16 : 0);
  }

  /// An unfinished token has been cut otherwise than the scanner would cut it again.
  template <class Core, class Source>
  constexpr bool can_look_back(const Core& parse, [[maybe_unused]] const Source& source) {
    if (parser_.syntax.lookahead != 1 || parser_.syntax.strong || parse.policy.is_in_charge() ||
        !has_credit_to_spare())
      return false;
    if (!script.held.empty() &&
        (script.held.front().is_missing || script.held.front().fault == unfinished_token))
      return false;
    if (floor_state_ != floor_state::at_start) return floor_state_ == floor_state::set;
    floor_.emplace();
    if constexpr (scans_text<Source>) {
      floor_->scanned = first_offset(source.scan.lexer(), source.text.bytes);
      if constexpr (may_read_lone_phrase<lexer_type>)
        floor_->state.lone.is_allowed = source.scan.state.lone.is_allowed;
    }
    return true;
  }

  /// Finds the `local` repairs, which begin at the error, and those before it. If one of the latter is best, it
  /// takes the parse back there and gives true.
  ///
  /// One that the indentation calls for wins over all that get no further. Otherwise an edit in the next line
  /// would do as well, or one closer of several, until long after the view ends.
  template <class Trial, class Core, class Source>
  constexpr bool repair_earlier(Trial& trial, const view_start& view, Core& parse, Source& source, int moves,
                                typename repair_search<Trial>::outcome& local, advice& told) {
    const std::size_t error = parse.sink.token_count();
    look_back past(trial, view, parse.sink, source, *floor_);
    trial.stacks.fuel = moves;
    const std::optional<rival_repair> closing = past.close_lines();
    local = search(trial, closing && closing->reach.is_clear ? moves / 64 : moves);
    rival_repair best{local.reach, local.cost};
    if (closing && closing->reach >= local.reach &&
        !(closing->token == error && only_inserts(local, closing->cost)))
      best = *closing;
    trial.stacks.fuel = moves;
    if (!best.reach.is_clear || best.cost > 1) past.edit_latest(best);
    if (!best.token || !past.go_back(best, parse, source, script, shifted)) return false;
    run_of_errors_ = best.reach.is_clear ? 0 : run_of_errors_ + 1;
    script.follow(best.steps);
    told = {{best.steps}, -static_cast<int>(error - *best.token), best.closed};
    return true;
  }
  static constexpr bool only_inserts(const auto& found, int count) {
    if (found.choices.empty()) return false;
    for (const repair_step& step : found.choices.front())
      if (step.how != step_kind::insert) return false;
    return found.cost == count;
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

  /// Adds the input since the last error to the credit. Gives how many moves a search, its ranking and the
  /// fallback may each take.
  constexpr int allowance() {
    const std::size_t bytes =
        error_end_ > credited_until_ ? error_end_ - std::exchange(credited_until_, error_end_) : 0;
    const auto room = static_cast<std::size_t>((most_credit() - credit_) / moves_per_byte);
    credit_ += moves_per_byte * static_cast<int>(bytes < room ? bytes : room);
    const int moves = credit_ / 2 < parser_.max_repair_moves ? credit_ / 2 : parser_.max_repair_moves;
    return moves > fewest_moves ? moves : fewest_moves;
  }

  /// The `trial` begins where the choices do. False if it tells nothing.
  template <class Trial>
  constexpr bool tell(Trial& trial, error_fields& fields, advice& told) {
    // A token that the lexer's mode lacks is no advice: to write it in the text would not help.
    const repair_steps& made = told.choices.front();
    if (!made.empty() && made[0].how == step_kind::insert && !trial.input.may_give(made[0].token)) return false;
    trial.stacks.fuel = most_repair_moves;
    std::optional<std::size_t> opener;
    if (const int height = opener_for(trial, made, parser_.labels()); height != 0)
      opener = shifted.begin_of(static_cast<std::size_t>(height - 1));
    names_access::lend_labels(fields.expected, parser_.labels());
    note_writer notes(fields.message, opener);
    for (repair_steps& steps : told.choices) {
      if (told.closed) told.closed->add_to(steps);
      notes.add(steps, parser_.syntax.terminal_count, told.distance);
    }
    return true;
  }
};

} // namespace lrk::detail
