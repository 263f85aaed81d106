// A text after an error, as each trial of edits finds it.
#pragma once

#include <lrk/repair/input_ahead.hpp>

namespace lrk::detail {

/// A text. Each token is scanned once for each point, unless the parser's opinion has decided what it is.
template <class Lexer, class Context>
class text_ahead final : public input_ahead {
  static constexpr bool follows = follows_tokens<Lexer>;
  static constexpr bool terminates = (possible_roles<Lexer> & terminator_roles) != 0;
  /// How many of the innermost open modes and blocks are copied. All might take long, and a trial closes few.
  static constexpr std::size_t most_open = 32;
  /// `gather` waits for this many bytes past the view, so that the view ends at the same whole character
  /// whether or not the text comes in chunks.
  static constexpr std::size_t longest_character = 4;

public:
  template <class Source>
  constexpr text_ahead(const Source& source, const view_start& start)
      : text_ahead(source, start, source.scan) {}
  /// `scan` has the `offset()` at which the view begins, and any `state` of the lexer there.
  template <class Source, class Scan>
  constexpr text_ahead(const Source& source, const view_start& start, const Scan& scan)
      : held_(start.held), scan_(source.scan.lexer(), scan.offset()), error_(start.tokens_to_error) {
    const std::size_t end = start.error_end + horizon_bytes;
    text_ = {source.text.bytes.substr(0, end - source.text.base), source.text.base,
             source.text.last && end >= end_of(source.text), source.text.before};
    if (!text_.last && !scan_.lexer().bytes) text_.bytes = whole_characters(text_.bytes);
    if constexpr (Lexer::keeps_state) {
      scan_.state.context = source.scan.state.context;
      scan_.state.is_rehearsal = true;
    }
    if constexpr (follows) {
      const auto& real = scan.state;
      if constexpr (state_type::has_modes) {
        scan_.state.modes.copy_top(real.modes, most_open);
        lacks_modes_ = real.modes.marked().size > most_open;
      }
      if constexpr (state_type::has_layout) scan_.state.lines.copy_top(real.lines, most_open);
      scan_.state.terminators = real.terminators;
      scan_.state.lone = real.lone;
    }
    add_point({scan_.offset(), start.passed == 0 ? first_begin() : start.passed});
  }

  template <class Source>
  static constexpr bool gather(const Source& source, const edit_script&, std::size_t error_end) {
    return source.has_shown(error_end + horizon_bytes + longest_character);
  }

  constexpr detail::look look(int number, const imagined_opinion& allowed) override {
    if (const std::optional<detail::look>& known = seen_.at[number]) return *known;
    return scan_at(number, allowed);
  }

  constexpr int after_deleting(const detail::look& seen) override {
    if constexpr (follows)
      if (may_have_effect(seen.token) || has_changed_phase(points_.at[seen.next]))
        return edited(seen.next, no_symbol, [&] { note_deletion(scan_, seen.token); });
    return seen.next;
  }
  constexpr int after_inserting(int number, [[maybe_unused]] symbol_id terminal) override {
    if constexpr (follows)
      if (const int edit = nests(terminal) ? terminal : phase_edit(points_.at[number], terminal);
          edit != no_edit)
        return edited(number, edit, [&] { note_insertion(scan_, terminal, insertion_offset(number)); });
    return number;
  }

  constexpr bool nests([[maybe_unused]] symbol_id terminal) const override {
    if constexpr (follows) return has_effect(terminal) && terminal != scan_.lexer().rules.newline;
    return false;
  }
  constexpr bool may_give([[maybe_unused]] symbol_id terminal) const override {
    if constexpr (follows) return states_.front().may_give(scan_.lexer(), terminal);
    return true;
  }
  constexpr std::size_t insertion_offset(int number) const override { return points_.at[number].passed; }
  constexpr std::size_t progress(const detail::look& seen) const override { return seen.token.where.begin; }
  /// An INDENT, a DEDENT or a terminator may be the edit's own doing. And almost any text fits once an invented
  /// bracket joins its lines, or a quote makes it a string.
  constexpr bool is_weak(const detail::look& seen) const override {
    const nesting invented = points_.at[seen.next].invented;
    return changes_block(scan_.lexer(), seen.token.kind) ||
           is_automatic_terminator(scan_.lexer(), seen.token) || invented.brackets != 0 || invented.modes != 0;
  }
  constexpr bool is_in_invented_mode(int number) const override {
    return points_.at[number].invented.modes != 0;
  }
  constexpr bool is_in_culprit_mode(int number) const override { return points_.at[number].culprit_mode != 0; }

private:
  using scanner_type = scanner_for<Lexer, false, partial_text, Context>;
  using state_type = lexer_state<Lexer, Context>;

  /// What is open: brackets, and modes.
  struct nesting {
    std::size_t brackets = 0, modes = 0;
    int mode = main_mode;

    constexpr bool has_other_mode_than(const nesting& outer) const {
      return modes > outer.modes && mode != outer.mode;
    }
  };

  struct point {
    std::size_t offset = 0, passed = 0;
    int tokens = 0;
    /// Of the brackets, and of the modes, that are open only because of edits: the depth of the outermost, or
    /// 0.
    nesting invented{};
    std::size_t culprit_mode = 0; ///< Likewise the depth of a mode that the token at the error pushed.
    /// An inserted quote has opened one. It may not run past its line, or it would turn every later string
    /// inside out.
    bool is_in_invented_string = false;
    int state = 0;
    /// Every token changes this, so it is not in the `state`, which points share.
    only_if<terminates, terminator_state<true>> terminators{};
  };

  const std::vector<waiting_token>& held_;
  partial_text text_;
  scanner_type scan_;
  int error_; ///< How many tokens come before it.
  bool lacks_modes_ = false;
  heap_column<point> points_;
  heap_column<std::optional<detail::look>> seen_; ///< By point: its token, unless that depends on the parser.
  only_if<follows, std::vector<state_type>> states_;
  static constexpr int not_stored = -1;
  int state_now_ = not_stored; ///< Which of `states_` equals the scanner's state, if any.
  tuple_pool ways_;
  heap_column<int> way_ends_;
  static constexpr int edit_size = -1; ///< In `ways_`, in place of the size of a token.

  constexpr std::size_t first_begin() const {
    return held_.empty() ? scan_.offset() : held_.front().where.begin;
  }
  constexpr bool has_effect(int kind) const {
    if (kind <= end_of_input) return false;
    return changes_block(scan_.lexer(), kind) ||
           (state_type::roles_of(scan_.lexer(), kind) &
            (changes_mode | opens_bracket | closes_bracket | ends_line)) != 0;
  }

  constexpr bool may_have_effect(const scanned_token& token) const {
    const bool is_bad = token.kind == scan_.lexer().terminal_count;
    return is_bad ? token.fault > unfinished_token : has_effect(token.lexeme());
  }

  /// Whether the token before a point has changed the `statement_phase`.
  static constexpr bool has_changed_phase([[maybe_unused]] const point& at) {
    if constexpr (terminates) return at.terminators.phase != at.terminators.before;
    return false;
  }
  /// Insertions that only change the `statement_phase` are told apart by that alone, so that they share a
  /// point.
  static constexpr int no_edit = no_symbol - 1;
  constexpr int phase_edit([[maybe_unused]] const point& at, [[maybe_unused]] symbol_id terminal) const {
    if constexpr (terminates)
      if (const auto& rules = scan_.lexer().rules; rules.terminator != 0)
        if (const statement_phase next = at.terminators.phase_after(rules, terminal);
            next != at.terminators.phase)
          return no_edit - 1 - static_cast<int>(next);
    return no_edit;
  }

  /// Whether the terminal that was just inserted has pushed a mode which it also pops.
  constexpr bool opens_string([[maybe_unused]] int inserted, [[maybe_unused]] const nesting& before,
                              [[maybe_unused]] const nesting& after) const {
    if constexpr (follows)
      if constexpr (state_type::has_modes)
        return inserted > 0 && after.has_other_mode_than(before) &&
               scan_.state.change_by(scan_.lexer(), inserted) == mode_change::pop;
    return false;
  }
  constexpr std::string_view text_of(const scanned_token& token) const {
    return {address_in(text_, token.where.begin), token.where.size()};
  }

  constexpr nesting nesting_now() const {
    nesting now;
    if constexpr (follows) {
      if constexpr (state_type::has_layout) now.brackets = scan_.state.lines.open_brackets;
      if constexpr (state_type::has_modes) {
        now.modes = scan_.state.modes.marked().size;
        now.mode = scan_.state.mode();
      }
    }
    return now;
  }

  /// Adds a point that has the scanner's present state. That takes long to copy, so points share one copy until
  /// a token changes it.
  constexpr int add_point(point made) {
    const nesting now = nesting_now();
    if (made.invented.brackets > now.brackets) made.invented.brackets = 0;
    if (made.invented.modes > now.modes) made.invented.modes = 0;
    if (made.invented.modes == 0) made.is_in_invented_string = false;
    if (made.culprit_mode > now.modes) made.culprit_mode = 0;
    if constexpr (follows) {
      if (state_now_ == not_stored) {
        state_now_ = static_cast<int>(states_.size());
        states_.push_back(scan_.state);
      }
      made.state = state_now_;
    }
    if constexpr (terminates) made.terminators = scan_.state.terminators;
    points_.push(made);
    seen_.extend(1);
    return points_.size - 1;
  }
  constexpr void go_to(const point& from) {
    if constexpr (follows)
      if (std::exchange(state_now_, from.state) != from.state)
        scan_.state = states_[static_cast<std::size_t>(from.state)];
    if constexpr (terminates) scan_.state.terminators = from.terminators;
    if constexpr (may_read_lone_phrase<Lexer>) scan_.state.lone.has_ended = false;
    if (scan_.offset() != from.offset || !scan_.is_idle()) scan_.jump_to(from.offset);
  }
  LRK_DETAIL_NOINLINE constexpr detail::look scan_at(int number, const imagined_opinion& allowed) {
    const point from = points_.at[number];
    go_to(from);
    const nesting before = nesting_now();
    watched_opinion opinion{allowed};
    const scanned_token next = read(from, opinion);
    detail::look seen{next, number};
    if (next.kind == needs_more_text && from.tokens <= error_ + horizon_tokens)
      seen = {{needs_more_text, 0, {from.offset, from.offset}}, number, true};
    if (from.is_in_invented_string && next.kind > end_of_input && holds_line_end(text_of(next)))
      seen.token = {scan_.lexer().terminal_count, 0, next.where, stray_character};
    if (next.fault == nothing_to_pop && lacks_modes_) // The view also ends where the copy of the modes does.
      seen = {{needs_more_text}, number};
    const auto next_point = [&] {
      const nesting after = nesting_now();
      const std::size_t culprit_mode =
          from.tokens == error_ && after.has_other_mode_than(before) ? after.modes : from.culprit_mode;
      return point{scan_.offset(),  next.where.empty() ? from.passed : next.where.end,
                   from.tokens + 1, from.invented,
                   culprit_mode,    from.is_in_invented_string};
    };
    if (seen.token.kind > end_of_input)
      seen.next = opinion.is_asked
                      ? point_for(number, next.kind, static_cast<int>(next.where.size()), next_point)
                      : add_point(next_point());
    if (!opinion.is_asked) seen_.at[number] = seen;
    return seen;
  }
  /// The token at `from`, where the scanner must already be.
  constexpr scanned_token read(const point& from, watched_opinion& allowed) {
    const auto index = static_cast<std::size_t>(from.tokens);
    if (index < held_.size()) {
      note_held(scan_, held_[index]);
      return held_[index];
    }
    if (from.tokens > error_ + horizon_tokens) return {needs_more_text};
    if constexpr (follows) {
      const bool begins_line = scan_.state.begins_line(scan_.lexer());
      const scanned_token next = scan_.next(text_, allowed);
      if (begins_line || next.kind <= end_of_input || may_have_effect(next) ||
          scan_.state.past.changed_until > from.offset)
        state_now_ = not_stored;
      return next;
    }
    return scan_.next(text_, allowed);
  }

  /// The point that `change` leads to from another. `which` is the terminal that it inserts, or `no_symbol` for
  /// a deletion, or a `phase_edit`.
  template <class Change>
  constexpr int edited(int number, int which, const Change& change) {
    return point_for(number, which, edit_size, [&] {
      const point from = points_.at[number];
      go_to(from);
      const nesting before = nesting_now();
      change();
      state_now_ = not_stored;
      const nesting after = nesting_now();
      nesting invented = from.invented;
      if (invented.brackets == 0 && which != no_symbol && after.brackets > before.brackets)
        invented.brackets = after.brackets;
      // To delete the token that pops a mode leaves that open, as to insert the one that pushes it does.
      if (invented.modes == 0 && after.has_other_mode_than(before)) invented.modes = after.modes;
      return point{from.offset,       from.passed,
                   from.tokens,       invented,
                   from.culprit_mode, from.is_in_invented_string || opens_string(which, before, after)};
    });
  }
  /// The point after `from` and a token of this kind and size; or an edit, with `edit_size`. `make` is
  /// called only if the point is new.
  template <class Make>
  constexpr int point_for(int from, int kind, int size, const Make& make) {
    const int way = ways_.number(from, kind, size);
    if (way == way_ends_.size) way_ends_.push(add_point(make()));
    return way_ends_.at[way];
  }
};

template <class Source>
struct input_ahead_of : std::type_identity<tokens_ahead> {};
template <scans_text Source>
struct input_ahead_of<Source>
    : std::type_identity<text_ahead<typename Source::lexer_type, typename Source::context_type>> {};

} // namespace lrk::detail
