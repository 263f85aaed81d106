// The source for text that comes in chunks. It gives the tokens that the whole text has.
#pragma once

#include <lrk/errors/explain_policy.hpp>
#include <lrk/stream/captured_symbols.hpp>
#include <lrk/stream/fixed_text.hpp>
#include <lrk/stream/position_stack.hpp>
#include <lrk/text/text_source.hpp>

namespace lrk::detail {

/// Keeps a window of the text that begins no later than the unfinished token. Its `Capacity` is 0 unless
/// it is fixed.
template <class Parser, std::size_t Capacity, class Context = void>
class chunk_source : public text_source<Parser, partial_text, true, Context> {
  using base = text_source<Parser, partial_text, true, Context>;

public:
  using base::scan, base::text;

  constexpr explicit chunk_source(const Parser& parser = {}) : base(parser, {}) {}

  constexpr bool is_used() const { return head_.size() != 0; }
  /// The whole window, even the bytes of an unfinished character, as if the input ended here.
  constexpr partial_text all_so_far() const { return {window_, text.base, true, text.before}; }

  /// `run()` runs `parse` on this source.
  template <class Core, class Run>
  constexpr void feed(std::string_view chunk, Core& parse, const Run& run) {
    while (!chunk.empty() && parse.is_running()) {
      const std::string_view piece = chunk.substr(0, make_room(parse, run));
      head_.append(piece);
      window_.append(piece);
      chunk.remove_prefix(piece.size());
      advance(parse, run, false);
    }
  }

  template <class Core, class Run>
  constexpr void advance(Core& parse, const Run& run, bool last) {
    show_window(last);
    if (!opened_ && (last || !text.bytes.empty())) {
      opened_ = true;
      scan.restart_at(first_offset(Parser::lexer, text.bytes));
      this->positions_ = decltype(this->positions_)(scan.offset());
      parse.sink.begin(scan.offset());
    }
    if constexpr (captures_text<decltype(parse.sink)>) parse.sink.values.captured.show(text.bytes, text.base);
    if (opened_ && parse.is_running()) run();
  }

  template <class Sink>
  LRK_DETAIL_INLINE constexpr bool shift(const waiting_token& token, state_id target, Sink& sink) const {
    return sink.shift(token.kind, text_of(token), token.where, target);
  }
  constexpr void revise(auto& parse) const { reclassify(parse, *this); }
  LRK_DETAIL_INLINE constexpr std::string_view text_of(const waiting_token& token) const {
    if constexpr (tokens_wait)
      if (token.where.begin < text.base) return buffers_[token.buffer].copy;
    return base::text_of(token);
  }

  /// Whether the error can be described now. It cannot while text that has yet to come could show that the
  /// error is one of encoding.
  constexpr bool knows_cause(const waiting_token& culprit) const {
    if (text.last || Parser::lexer_type::bytes) return true;
    if (culprit.fault == unfinished_token && culprit.where.end == end_of(text)) return false;
    return !may_prove_wide(head_);
  }
  constexpr void describe(waiting_token& culprit, error_fields& fields) {
    this->find_cause(culprit, fields, head_);
    fields.start = position_in(culprit, fields.where.begin);
  }
  constexpr position position_in(const waiting_token&, std::size_t offset) {
    return position_of(offset, nothing{});
  }
  template <class Sink>
  constexpr position position_of(std::size_t offset, [[maybe_unused]] const Sink& sink) {
    if (offset >= text.base) return this->position_at(offset);
    if constexpr (has_modes)
      if (const auto& opener = scan.state.modes.unclosed; !opener.where.empty() && offset == opener.where.begin)
        return opener.start;
    if constexpr (tokens_wait)
      for (const buffered_token& kept : buffers_)
        if (!kept.place.where.empty() && offset >= kept.place.where.begin && offset <= kept.place.where.end)
          return position_within(kept.place, offset);
    if constexpr (keeps_positions<Sink>) return sink.positions.position_of(offset);
    return {};
  }

private:
  static constexpr std::size_t piece_size = 8192; ///< So that memory does not follow the size of a chunk.
  static constexpr bool has_modes = (possible_roles<typename Parser::lexer_type> & changes_mode) != 0;
  static constexpr bool tokens_wait = looks_further<typename Parser::syntax_type>;

  /// A token that waited for further lookahead while its text was dropped.
  struct buffered_token {
    extent place;
    owned_text<Capacity> copy;
  };

  owned_text<Capacity> window_;
  fixed_text<head_size> head_;
  only_if<tokens_wait, buffered_token[buffer_count<typename Parser::syntax_type>]> buffers_{};
  bool opened_ = false;
  std::size_t next_search_ = 0; ///< The offset that the text must reach before captures are looked for again.

  constexpr void show_window(bool last) {
    text.bytes = last || Parser::lexer_type::bytes ? std::string_view(window_) : whole_characters(window_);
    text.last = last;
  }

  /// Drops the text that is no longer needed. A window that can grow waits until that is half of it, which
  /// keeps the copying linear.
  template <class Core>
  constexpr void drop_used_text(Core& parse) {
    const auto& now = parse.now;
    std::size_t needed = parse.policy.first_needed(now, scan.offset());
    if constexpr (captures_text<decltype(parse.sink)>) {
      if (Capacity == 0 && end_of(text) <= next_search_) return;
      if (opened_) needed = first_captured<Parser>(parse, text.base, needed);
      next_search_ = end_of(text) + now.states.size();
    }
    if (needed <= text.base || (Capacity == 0 && 2 * (needed - text.base) < window_.size())) return;
    if constexpr (keeps_positions<decltype(parse.sink)>)
      parse.sink.positions.catch_up(parse.sink.values.spans,
                                    [&](std::size_t at) { return position_of(at, parse.sink); });
    if constexpr (tokens_wait)
      for (const waiting_token* token = now.waiting.at; token != now.waiting.at + now.waiting.size; ++token)
        if (token->kind != error_token && token->where.begin >= text.base) keep(*token);
    if constexpr (has_modes) scan.state.modes.locate([this](std::size_t at) { return this->position_at(at); });
    this->positions_.forget_before(text, needed);
    if constexpr (Parser::lexer_type::has_anchors)
      text.before = byte_before(text, address_in(text, needed), Parser::lexer_type::bytes);
    window_.erase(0, needed - text.base);
    text.base = needed;
    show_window(false);
  }

  constexpr void keep(const waiting_token& token) {
    auto& [place, copy] = buffers_[token.buffer];
    place = {token.where, this->position_at(token.where.begin), this->position_at(token.where.end)};
    copy.clear();
    copy.append(std::string_view(address_in(text, token.where.begin), token.where.size()));
  }

  /// How many bytes the window can take now. If none, the parse has ended.
  template <class Core, class Run>
  constexpr std::size_t make_room(Core& parse, [[maybe_unused]] const Run& run) {
    if constexpr (Capacity == 0) {
      drop_used_text(parse);
      return piece_size;
    } else {
      if (window_.size() < Capacity) return Capacity - window_.size();
      scan.retry_now();
      advance(parse, run, false);
      if (!parse.is_running()) return 0;
      drop_used_text(parse);
      if (window_.size() == Capacity)
        abandon_with(parse, {error_kind::too_long,
                             {text.base, text.base + Capacity},
                             this->position_at(text.base),
                             "",
                             {},
                             error_message()
                                 << "a token"
                                 << (captures_text<decltype(parse.sink)> ? ", or the text for an @," : "")
                                 << " does not fit the buffer of " << static_cast<int>(Capacity) << " bytes"});
      return Capacity - window_.size();
    }
  }
};

} // namespace lrk::detail
