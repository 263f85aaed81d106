// Takes a parse back to a mistake that was noticed late, for a sink that `undoes` its moves.
#pragma once

#include <lrk/repair/history.hpp>
#include <lrk/repair/past_search.hpp>
#include <lrk/repair/search.hpp>

namespace lrk::detail {

/// One error's view of the past. `local` is the trial that begins at the error, where `view` does.
template <class Trial, class Sink, class Source, class Lexer>
class look_back {
  using past_type = past_tokens<typename Trial::stacks_type, Sink>;
  using search_type = past_search<Trial, past_type>;
  using input_type = typename input_ahead_of<Source>::type;

public:
  constexpr look_back(Trial& local, const view_start& view, const Sink& sink, const Source& source,
                      const floor_place<Lexer>& floor)
      : local_(local), view_(view), sink_(sink), source_(source), floor_(floor) {}

  /// The best repair that closes what the indentation shows to be open.
  constexpr std::optional<rival_repair> close_lines(const history_start& history, const shifted_tokens& shifted,
                                                    int moves) {
    local_.stacks.fuel = moves;
    const heap_column<line_to_close> lines = find_lines(history, shifted);
    std::optional<rival_repair> best;
    if (lines.size != 0)
      search_from(lines.at[0].token,
                  [&](search_type& search, past_type&) { best = search.close_lines(lines, lexing()); });
    return best;
  }

  /// The best of the repairs at the error, the `closing` one, and the edits of the latest tokens.
  /// `search_here(moves)` makes the whole search at the error. That takes longest, so it is left out where it
  /// could find nothing better. `here` becomes what was found there.
  template <class Search>
  constexpr rival_repair best_of(found_repairs& here, const std::optional<rival_repair>& closing, int moves,
                                 const Search& search_here) {
    const std::size_t count = sink_.token_count();
    bool is_searched = closing.has_value();
    if (!closing) {
      here = repair_search(local_).run_for_one_edit(moves);
    } else if (closing->is_certain) {
      return *closing;
    } else if (closing->token == count || closing->reach != reach::all_the_way()) {
      here = search_here(closing->reach.is_clear ? moves / 64 : moves);
    }
    rival_repair best = better_of(here, closing);
    if (best.reach.is_clear && best.cost <= 1) return best;

    const auto finish_search = [&] {
      if (std::exchange(is_searched, true)) return;
      here = search_here(moves);
      best = better_of(here, closing);
      local_.stacks.fuel = moves;
    };
    local_.stacks.fuel = moves;
    search_from(count - floor_.tokens < search_type::most_edited ? floor_.tokens
                                                                 : count - search_type::most_edited,
                [&](search_type& search, past_type& past) {
                  if (!is_searched) {
                    search.edit_one_token(best, false);
                    is_searched = best.reach == reach::all_the_way();
                  }
                  finish_search();
                  search.edit_one_token(best, true);
                  search.finish_heads(best);
                  if constexpr (scans_text<Source>) close_string(best, search, past);
                });
    finish_search();
    return best;
  }

  /// Takes the parse and its source back to where the repair begins. False if they are as they were.
  template <class Core>
  constexpr bool go_back(const rival_repair& repair, Core& parse, Source& source, edit_script& script,
                         shifted_tokens& shifted) {
    local_.stacks.fuel = ~0U >> 1;
    const past_type past(local_.stacks, sink_, *repair.token, floor_.moves);
    const std::optional<checkpoint<Lexer>> place = checkpoint_at(past[*repair.token].logged);
    if (!place) return false;
    if constexpr (scans_text<Source>) {
      script.held.clear();
      place->give_to(source.scan);
      if (repair.closed) hold(*repair.closed, script, source.scan);
    } else {
      std::vector<waiting_token> held = tokens_again(past);
      for (std::size_t i = 0; i != past.last() - past.first(); ++i)
        held[i].buffer = source.set_aside_again(held[i].where);
      script.held = std::move(held);
    }
    past.take_back(*repair.token, parse, shifted, floor_.begins);
    shifted.move_to(place->passed);
    return true;
  }

private:
  static constexpr int most_lines = 16;

  Trial& local_;
  const view_start& view_;
  const Sink& sink_;
  const Source& source_;
  const floor_place<Lexer>& floor_;
  /// The first that was asked for, so that the text before it is scanned once.
  std::optional<checkpoint<Lexer>> known_;

  /// The closing repair wins over all that get no further: an edit in the next line, or one closer of several,
  /// may seem to do as well until long after the view ends. But if the search has found as many insertions at
  /// the same place, those are told, with their alternatives.
  constexpr rival_repair better_of(const found_repairs& here,
                                   const std::optional<rival_repair>& closing) const {
    if (closing && closing->reach >= here.reach &&
        !(closing->token == sink_.token_count() && here.only_inserts() && here.cost == closing->cost))
      return *closing;
    return {here.reach, here.cost};
  }

  constexpr lexing_counts lexing() const {
    if constexpr (scans_text<Source>) return source_.scan.lexer().rules;
    return {};
  }

  /// Of an entry of the stack at the history's beginning, if it is a token. That is not known of one which was
  /// popped since, except at the floor.
  constexpr std::optional<std::size_t> begin_of(int entry, const history_start& history,
                                                const shifted_tokens& shifted) const {
    const auto& stacks = local_.stacks;
    if (history.is_at_floor) return floor_.begins[static_cast<std::size_t>(entry)];
    if (entry >= history.unchanged || stacks.symbol_of(stacks.top(entry + 1)) >= stacks.terminal_count)
      return std::nullopt;
    return shifted.begin_of(static_cast<std::size_t>(entry));
  }

  constexpr heap_column<line_to_close> find_lines(const history_start& history, const shifted_tokens& shifted) {
    open_lines lines(sink_.text, lexing().newline, history.tokens, history.passed, history.height);
    for (int entry = history.height > open_lines::most_entries ? history.height - open_lines::most_entries : 1;
         entry < history.height; ++entry)
      lines.add_entry(begin_of(entry, history, shifted));
    for (std::size_t move = history.moves, token = history.tokens; move < sink_.move_count(); ++move)
      if (const auto made = sink_.move_at(move); made.is_reduction())
        lines.reduce(local_.stacks.length_of(made.subject()));
      else
        lines.shift(made.subject(), sink_.token_at(token++));
    local_.stacks.moves += static_cast<int>((sink_.token_count() - history.tokens) / 4);

    look next = local_.look(local_.start);
    if (next.token.kind > end_of_input && next.token.where.empty())
      next = local_.look({local_.start.stack, next.next});
    if (!next.token.where.empty()) lines.meet(next.token.kind, next.token.where.begin);
    return lines.lines(most_lines);
  }

  constexpr std::optional<checkpoint<Lexer>> checkpoint_at(log_place goal) {
    const bool is_after_known = known_ && known_->tokens <= goal.tokens;
    checkpoint<Lexer> place = is_after_known ? *known_ : static_cast<const checkpoint<Lexer>&>(floor_);
    if (!place.advance_to(goal, sink_, source_)) return std::nullopt;
    if (!is_after_known) known_ = place;
    return place;
  }

  /// The user's own tokens, from the first of the past on.
  constexpr std::vector<waiting_token> tokens_again(const past_type& past) const {
    std::vector<waiting_token> held;
    for (std::size_t token = past.first(); token != past.last(); ++token)
      held.push_back({{past[token].terminal, 0, past[token].where}});
    held.insert(held.end(), view_.held.begin(), view_.held.end());
    return held;
  }

  /// Calls `use(search, past)` with the tokens from the index `first` on, or from as far back as it can go.
  template <class Use>
  constexpr void search_from(std::size_t first, const Use& use) {
    past_type past(local_.stacks, sink_, first, floor_.moves);
    if (past.empty()) return;
    const std::optional<checkpoint<Lexer>> place = checkpoint_at(past[past.first()].logged);
    if (!place) return;
    const std::vector<waiting_token> held =
        scans_text<Source> ? std::vector<waiting_token>() : tokens_again(past);
    input_type input(
        source_, {held, place->passed, view_.error_end, static_cast<int>(past.last() - past.first())}, *place);
    Trial trial{local_.stacks, input, local_.terminals, local_.text, past[past.first()].at};
    if (search_type search(trial, past); search.find_points()) use(search, past);
  }

  /// A string that may span lines, and lacks its closing quote, ends at the next string's opening one. This
  /// ends the latest such token with its first line instead, and repairs what follows. Its quote counts as no
  /// edit.
  constexpr void close_string(rival_repair& best, const search_type& search, const past_type& past) {
    std::size_t token = past.last();
    do {
      if (token-- == past.first()) return;
    } while (past[token].terminal == lexing().newline ||
             !holds_line_end(sink_.text.substr(past[token].where.begin, past[token].where.size())));
    std::optional<checkpoint<Lexer>> place = checkpoint_at(past[token].logged);
    if (!place) return;
    const auto closed =
        closed_at_line_end(source_.scan.lexer(), source_.text, past[token].where, mode_of(*place));
    if (!closed) return;
    const std::vector<waiting_token> held{{closed->token}};
    place->scanned = closed->token.where.end;
    note_text(*place);
    input_type input(source_, {held, place->passed, view_.error_end, static_cast<int>(past.last() - token)},
                     *place);
    Trial trial{local_.stacks, input, local_.terminals, local_.text, {past[token].at.stack}};
    const int moves = local_.stacks.fuel / 8;
    const auto found = repair_search(trial).run(moves, moves);
    if (search.passes_error(found.reach) &&
        (found.reach > best.reach || (found.reach == best.reach && found.cost < best.cost)))
      best = {found.reach, found.cost, token, found.choices.front(), closed};
  }
};

} // namespace lrk::detail
