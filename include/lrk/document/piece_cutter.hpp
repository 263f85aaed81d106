// Runs a parse a window at a time, and cuts its log into pieces.
#pragma once

#include <lrk/document/old_pieces.hpp>
#include <lrk/document/resumed_parse.hpp>

namespace lrk::detail {

/// A *stretch* is the pieces that one parse makes, from a saved one until an old piece can go on.
struct stretch_start {
  saved_parse saved;
  std::size_t window_end = 0;
  std::size_t errors_to_pass = 0; ///< It goes on until it has repaired as many.
};

struct parsed_stretch {
  document_pieces pieces; ///< None if it must begin earlier.
  /// The old piece that goes on from the last, unless the parse has ended.
  std::optional<std::size_t> next_old;
  std::size_t errors_met = 0; ///< If it must begin earlier: up to the place that showed it.
};

/// `Parse` is a `resumed_parse`.
template <class Parse>
class piece_cutter {
public:
  piece_cutter(Parse& run, const stretch_start& start, const old_pieces& old, const idle_filter& idle)
      : run_(run), log_(run.parse.sink), old_(old), idle_(idle), errors_to_pass_(start.errors_to_pass),
        floor_offset_(start.saved.offset) {
    begin_piece(saved_parse(start.saved), start.window_end);
  }

  parsed_stretch cut() {
    auto& policy = run_.parse.policy;
    std::size_t shown = open_.back().made->start.offset;
    for (bool wants_text = true; run_.parse.is_running();) {
      if (wants_text) shown = old_.next_window_end(open_.back().made->start.offset, shown);
      run_.run_to(shown);
      if (run_.lacks_moves()) return {{}, {}, policy.errors.count};
      note_dependence(shown);
      wants_text = !policy.is_at_floor;
      if (!can_end_piece()) continue;
      saved_parse saved = run_.save();
      if (policy.errors.count >= errors_to_pass_)
        if (const std::optional<std::size_t> next = old_.continuing(saved)) return {pieces(), next};
      begin_piece(std::move(saved), shown);
      shown = run_.source.scan.offset();
      wants_text = true;
    }
    return finish();
  }

private:
  struct open_piece {
    std::shared_ptr<parsed_piece> made;
    log_size logged_before;
    std::size_t errors_before;
  };

  Parse& run_;
  resumed_log& log_;
  const old_pieces& old_;
  const idle_filter& idle_;
  std::size_t errors_to_pass_, floor_offset_;
  std::vector<open_piece> open_;

  void begin_piece(saved_parse&& start, std::size_t window_end) {
    const auto made = std::make_shared<parsed_piece>();
    made->start_window = window_end;
    made->read = widened({start.offset - start.repairs.passed_behind, start.offset}, line_margin, 0);
    made->looked_back_to = made->logged_at = start.offset;
    made->start = std::move(start);
    open_.push_back({made, size_of(log_), run_.parse.policy.errors.count});
  }
  void join_last_two() {
    const std::shared_ptr<parsed_piece> last = std::move(open_.back().made);
    open_.pop_back();
    depend_on(last->read.end, last->looked_back_to);
  }
  void depend_on(std::size_t text_end, std::size_t looked_back_to) {
    parsed_piece& last = *open_.back().made;
    last.read.end = std::max(last.read.end, std::min(text_end, log_.text.size()));
    last.looked_back_to = std::min(last.looked_back_to, looked_back_to);
  }

  /// Call it at each pause. The pieces whose moves a repair has undone become part of the one before.
  void note_dependence(std::size_t shown) {
    auto& policy = run_.parse.policy;
    std::size_t looked_back_to = log_.has_looked_to_start ? 0 : log_.text.size();
    if (const std::optional<history_start> history = std::exchange(policy.latest_history, std::nullopt)) {
      const std::size_t in_token_before = std::max<std::size_t>(history->passed, 1) - 1;
      looked_back_to = std::min(looked_back_to, history->is_at_floor ? floor_offset_ : in_token_before);
    }
    depend_on(shown + gap_reach, looked_back_to);
    if (const std::optional<std::size_t> tokens = std::exchange(log_.went_back_to, std::nullopt))
      while (open_.size() > 1 && !open_.back().made->start.is_floor &&
             open_.back().logged_before.tokens >= *tokens)
        join_last_two();
    if (policy.is_at_floor) floor_offset_ = run_.source.scan.offset();
  }

  /// A deep stack is saved only after a long piece, so that memory stays in proportion to the text.
  bool can_end_piece() const {
    constexpr std::size_t shallow = 64, bytes_for_entry = 8;
    const std::size_t begin = open_.back().made->start.offset, end = run_.source.scan.offset();
    return run_.can_be_saved() && end > begin && log_.token_count() != open_.back().logged_before.tokens &&
           (run_.depth() <= shallow || run_.depth() * bytes_for_entry <= end - begin);
  }

  /// The last piece must have the reduction that makes the root.
  parsed_stretch finish() {
    if (run_.parse.has_accepted() && log_.move_count() == open_.back().logged_before.moves) {
      // With more errors to pass than there are, the next try goes on to the end.
      if (open_.size() == 1) return {{}, {}, run_.parse.policy.errors.count + 1};
      join_last_two();
    }
    depend_on(log_.text.size(), log_.text.size());
    open_.back().made->last_rule = last_rule_of(run_.parse);
    return {pieces(), std::nullopt};
  }

  document_pieces pieces() {
    const std::vector<error>& errors = run_.parse.policy.errors.errors;
    open_.push_back({nullptr, size_of(log_), errors.size()});
    document_pieces all;
    for (std::size_t number = 0; number + 1 != open_.size(); ++number) {
      const open_piece &own = open_[number], &next = open_[number + 1];
      log_size last = next.logged_before;
      logged_move* const moves = log_.moves.first;
      last.moves =
          static_cast<std::size_t>(idle_.apply(moves + own.logged_before.moves, moves + last.moves) - moves);
      parsed_piece& made = *own.made;
      copy_log(made.log, log_, own.logged_before, last, 0);
      made.errors.assign(errors.data() + own.errors_before, errors.data() + next.errors_before);
      for (const error& problem : made.errors) made.read.begin = std::min(made.read.begin, problem.offset());
      if (!made.errors.empty() || made.start.is_floor)
        made.stack_lines = lines_of(made.start.begins, log_.text);
      all.push_back({own.made, made.start.offset});
    }
    return all;
  }
};

} // namespace lrk::detail
