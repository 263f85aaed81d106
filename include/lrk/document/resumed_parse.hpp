// A parse for a tree that can be saved at a pause, and begun from what was saved.
#pragma once

#include <lrk/document/parsed_piece.hpp>
#include <lrk/text/text_source.hpp>
#include <lrk/tree/concrete_parse.hpp>

namespace lrk::detail {

/// Its window is a beginning of the text. So when the parse pauses, it has seen nothing beyond that.
template <class Parser, class Context>
class document_source : public text_source<Parser, partial_text, true, Context> {
  using base = text_source<Parser, partial_text, true, Context>;

public:
  bool has_more = true; ///< If not, a repair makes do with the window.

  using base::base;

  bool has_shown(std::size_t offset) const { return !has_more || base::has_shown(offset); }
  /// The document adds the line and column.
  void describe(waiting_token& culprit, error_fields& fields) {
    this->find_cause(culprit, fields, this->text.bytes);
  }
};

/// A log that may begin in the middle of a parse.
class resumed_log : public repaired_log {
public:
  std::size_t symbols_before = 0; ///< How many entries the stack had then; 0 if it begins at the start.
  std::optional<std::size_t> went_back_to; ///< A count of tokens.
  bool has_looked_to_start = false;

  void keep_only(std::size_t kept_moves, std::size_t kept_tokens) {
    went_back_to = kept_tokens;
    repaired_log::keep_only(kept_moves, kept_tokens);
  }
  /// GLR calls it to place an ambiguity, for which only a whole log will do. So this notes the call; and any
  /// other log gives empty spans, since its parse will be made again.
  auto spans_on_stack(const auto& syntax) {
    has_looked_to_start = true;
    if (symbols_before != 0) return std::vector<token_span>(symbols_before + move_count());
    return repaired_log::spans_on_stack(syntax);
  }
};

/// It pauses at each floor, and tells how far back a repair has looked.
template <class Parser>
class resumed_policy : public repair_policy<resume_policy<Parser>> {
  using base = repair_policy<resume_policy<Parser>>;

public:
  std::optional<history_start> latest_history;
  bool is_at_floor = false;
  bool lacks_moves = false; ///< A repair has wanted some from before the log.

  using base::base;

  bool may_look_at(const history_start& window) {
    latest_history = window;
    lacks_moves = window.is_at_floor && lacks_floor_ && this->errors.count == 0;
    return !lacks_moves;
  }
  bool goes_on_from_floor() {
    is_at_floor = this->repairer_.has_floor();
    return !is_at_floor;
  }

  bool is_between_repairs() const {
    return !this->is_repairing_ && !this->has_misfit_ && !this->repairer_.script.is_active() &&
           !this->repairer_.awaits_floor();
  }
  template <class Core>
  void save_to(saved_parse& saved, const Core& parse) const {
    saved.is_floor = is_at_floor;
    saved.is_stalled = this->is_stalled_;
    saved.begins = this->repairer_.shifted.begins_in(parse.now);
    saved.repairs = this->repairer_.state_at(saved.offset);
  }
  template <class Core, class Source>
  void resume(const saved_parse& saved, const Core& parse, const Source& source) {
    lacks_floor_ = !saved.is_floor;
    this->is_stalled_ = saved.is_stalled;
    this->repairer_.resume(saved.repairs, saved.begins, parse, source);
  }

private:
  bool lacks_floor_ = false; ///< The real one lies before the log, whose beginning stands in for it.
};

template <class Parser>
using document_policy = with_forks<Parser, resumed_policy<Parser>>;

/// `Runner` has `attach(core)` and `run(core, source)`.
template <class Core, class Source, class Runner>
class resumed_parse {
  using lexer_type = typename Source::lexer_type;

public:
  Core parse;
  Source source;

  /// `likely_bytes` is how much of the text it will probably read.
  template <class Grammar, class Context>
  resumed_parse(const typename Core::parser_type& parser, const Grammar& grammar, Context* context,
                std::string_view text, const saved_parse& from, std::size_t likely_bytes)
      : parse(parser), source(parser, text), text_(text) {
    if constexpr (!std::is_void_v<Context>) source.lend_context(*context);
    begin_log(parse.sink, grammar, text, likely_bytes);
    parse.policy.errors.most_kept = ~std::size_t{0};
    Runner::attach(parse);
    if (from.offset != 0) resume(from);
  }

  /// Moves until the parse ends, comes to a floor, or needs the text from `window_end` on.
  void run_to(std::size_t window_end) {
    source.text.last = source.has_more && window_end >= text_.size();
    source.text.bytes = text_.substr(0, window_end);
    if (!source.text.last && !source.scan.lexer().bytes)
      source.text.bytes = whole_characters(source.text.bytes);
    parse.policy.is_at_floor = false;
    Runner::run(parse, source);
  }

  /// Whether it has failed for want of the moves before its log.
  bool lacks_moves() const {
    return parse.policy.lacks_moves || (parse.sink.has_looked_to_start && parse.sink.symbols_before != 0);
  }

  /// Whether all that it knows would be saved. A scan that has run far ahead, for one, is not.
  bool can_be_saved() const {
    if constexpr (may_fork<typename Core::syntax_type>)
      if (parse.policy.forks.is_active() || parse.policy.forks.has_unread()) return false;
    return parse.is_running() && parse.now.waiting.size == 0 && parse.policy.is_between_repairs() &&
           !source.scan.has_doomed_threads() && source.scan.unclosed_opener() == unclosed;
  }
  /// How many entries would be copied.
  std::size_t depth() const {
    if constexpr (requires { source.scan.state.modes.marked(); })
      return parse.now.states.size() + source.scan.state.modes.marked().size;
    return parse.now.states.size();
  }
  /// The scanner forgets the lexeme that it has begun, so that the window may shrink.
  saved_parse save() {
    saved_parse saved;
    saved.offset = source.scan.offset();
    saved.states.assign(parse.now.states.first, parse.now.states.top);
    parse.policy.save_to(saved, parse);
    if constexpr (lexer_type::keeps_state)
      saved.lexer.take_from(source.scan.state, saved.offset, saved.offset - saved.repairs.passed_behind);
    source.scan.jump_to(saved.offset);
    return saved;
  }

private:
  std::string_view text_;

  void resume(const saved_parse& saved) {
    for (std::size_t entry = 1; entry != saved.states.size() && parse.make_room(); ++entry)
      parse.now.states.enter(saved.states[entry]);
    parse.sink.symbols_before = saved.states.size();
    source.scan.jump_to(saved.offset);
    if constexpr (lexer_type::keeps_state) saved.lexer.give_to(source.scan.state, saved.offset);
    parse.policy.resume(saved, parse, source);
  }
};

} // namespace lrk::detail
