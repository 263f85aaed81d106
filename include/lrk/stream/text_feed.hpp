// Cuts text that comes in chunks into the tokens that the whole text has.
#pragma once

#include <lrk/stream/fixed_text.hpp>
#include <lrk/stream/stream_parse.hpp>

namespace lrk::detail {

/// `text` without a last character that has been begun but not finished.
constexpr std::string_view whole_characters(std::string_view text) {
  for (std::size_t count = 1; count <= 3 && count <= text.size(); ++count) {
    const int byte = byte_of(text[text.size() - count]);
    if ((byte & 0xC0) == 0x80) continue;
    const std::size_t length = byte > 0xF4 ? 1 : byte >= 0xF0 ? 4 : byte >= 0xE0 ? 3 : byte >= 0xC2 ? 2 : 1;
    return count < length ? text.substr(0, text.size() - count) : text;
  }
  return text;
}

struct deaf_listener {
  static constexpr bool shift(const token&, state_id) { return true; }
  static constexpr bool reduce(rule_id, int, state_id) { return true; }
};

/// Keeps a window of the text that begins no later than the unfinished token. Its `Capacity` is 0 unless
/// it is fixed. Each function takes the `stream_parse` that the tokens go to.
template <class Parser, std::size_t Capacity>
class text_feed {
public:
  constexpr bool is_used() const { return head_.size() != 0; }
  /// Whether there is an error that waits for more text to tell its cause.
  constexpr bool holds_error() const { return held_.has_value(); }

  template <class Parse>
  constexpr void feed(std::string_view chunk, Parse& parse) {
    while (!chunk.empty() && parse.running()) {
      const std::string_view piece = chunk.substr(0, make_room(parse));
      head_.append(piece);
      window_.append(piece);
      chunk.remove_prefix(piece.size());
      advance(parse, false);
    }
  }

  template <class Parse>
  constexpr void finish(Parse& parse) {
    advance(parse, true);
  }

  /// Gives `trial` the tokens that are left if the text ends here; false if it cannot take them all.
  template <class Machine>
  constexpr bool rehearse(Machine& trial) const {
    if (held_) return false;
    deaf_listener nobody;
    for (auto source = scanner_;;) {
      const token next = read_token(Parser{}, source, trial, window_, base_, true);
      if (next.kind == end_of_input) return true;
      if (!trial.can_take(next.kind) || trial.take(next, nobody) != machine_status::wants_token) return false;
    }
  }

private:
  static constexpr bool bytes = Parser::lexer_type::bytes;
  static constexpr std::size_t piece_size = 8192; ///< So that memory does not follow the size of a chunk.
  static constexpr std::size_t head_size = 4;     ///< What `looks_like_utf16` reads.

  owned_text<Capacity> window_;
  std::size_t base_ = 0; ///< The offset of the window.
  fixed_text<head_size> head_;
  scanner<typename Parser::lexer_type, Capacity != 0> scanner_{Parser::lexer};
  std::optional<token> held_;
  position_tracker tracker_;
  std::size_t tracked_ = 0;

  constexpr const char* address_of(std::size_t offset) const { return window_.data() + (offset - base_); }
  constexpr position track_to(std::size_t offset) {
    tracker_.pass(address_of(tracked_), address_of(offset));
    tracked_ = offset;
    return tracker_.where;
  }

  /// Dropping text only when that halves a window that can grow keeps the copying linear.
  constexpr void drop_used_text() {
    const std::size_t needed = held_ ? held_->where.begin : scanner_.offset();
    if (needed == base_ || (Capacity == 0 && 2 * (needed - base_) < window_.size())) return;
    track_to(needed);
    window_.erase(0, needed - base_);
    base_ = needed;
  }

  /// How many bytes the window can take now. If none, the parse has ended.
  template <class Parse>
  constexpr std::size_t make_room(Parse& parse) {
    if constexpr (Capacity == 0) {
      return drop_used_text(), piece_size;
    } else {
      if (window_.size() < Capacity) return Capacity - window_.size();
      scanner_.retry_now();
      advance(parse, false);
      drop_used_text();
      if (window_.size() == Capacity && parse.running())
        parse.abandon(error_kind::too_long, {base_, base_ + Capacity}, tracker_.where,
                      error_message() << "a token does not fit the buffer of " << static_cast<int>(Capacity)
                                      << " bytes");
      return Capacity - window_.size();
    }
  }

  template <class Parse>
  constexpr void advance(Parse& parse, bool last) {
    const std::string_view text = last || bytes ? std::string_view(window_) : whole_characters(window_);
    if (!parse.has_begun()) {
      if (text.empty() && !last) return;
      scanner_.restart_at(tracked_ = first_offset(Parser{}, text));
      parse.begin(tracked_);
    }
    while (parse.running()) {
      const token next = held_ ? *held_ : read_token(Parser{}, scanner_, parse.driver(), text, base_, last);
      held_.reset();
      if (next.kind == needs_more_text) return;
      if (!last && cause_is_open(next, base_ + text.size()) && !parse.driver().can_take(next.kind)) {
        held_ = next;
        return;
      }
      offer(next, text, parse);
    }
  }

  /// Whether text after `end` could show that an error at this token is one of encoding.
  constexpr bool cause_is_open(const token& next, std::size_t end) const {
    if (bytes) return false;
    if (next.slot != 0 && next.where.end == end) return true;
    if (head_.size() == head_size) return false;
    return head_.size() < 2 || (head_.data()[0] == 0) != (head_.data()[1] == 0);
  }

  template <class Parse>
  constexpr void offer(const token& next, std::string_view text, Parse& parse) {
    const position start = track_to(next.where.begin);
    const position_tracker at_start = tracker_;
    const auto describe = [&](error_fields& fields) {
      if (!bytes && fields.where.begin < head_size && looks_like_utf16(head_)) return describe_utf16(fields);
      if (fields.kind != error_kind::lexical) return;
      describe_bad_text(fields, text, base_, bytes, next.slot != 0);
      position_tracker inside = at_start;
      inside.pass(address_of(next.where.begin), address_of(fields.where.begin));
      fields.start = inside.where;
    };
    parse.offer(next.kind, {next.where, start, track_to(next.where.end)},
                {address_of(next.where.begin), next.where.size()}, describe);
  }
};

} // namespace lrk::detail
