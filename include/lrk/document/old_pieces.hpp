// Where the parse of an edited text should pause, and where it can stop since the rest is as before.
#pragma once

#include <lrk/document/piece.hpp>

namespace lrk::detail {

/// A window that ends here, between `least` and about twice as far, pauses a parse at the beginning of a line
/// with the least indentation. Few nodes are likely to cross that place.
inline std::size_t shallow_window_end(std::string_view text, std::size_t from, std::size_t least) {
  const std::string_view ahead = text.substr(0, from + 2 * least);
  std::size_t best = from + least, least_blanks = ahead.npos;
  for (std::size_t feed = ahead.find('\n', best); feed != ahead.npos && least_blanks != 0;) {
    const std::size_t first = ahead.find_first_not_of(" \t", feed + 1);
    if (first == ahead.npos) break;
    if (is_word_byte(ahead[first]) && first - feed - 1 < least_blanks) {
      least_blanks = first - feed - 1;
      best = first + 1;
    }
    feed = ahead.find('\n', first);
  }
  return best;
}

/// The pieces of a document before an edit, as the parse after it sees them. They still have the offsets of the
/// old text; every offset that this takes or gives is of the new one.
class old_pieces {
public:
  /// New pieces will have from `piece_bytes` to twice as many bytes, as a rule.
  old_pieces(const document_pieces& all, const text_edit& edit, std::string_view new_text,
             std::size_t piece_bytes)
      : all_(all), edit_(edit), text_(new_text), piece_size_(piece_bytes) {}

  std::size_t piece_size() const { return piece_size_; }

  /// Whether it makes the same moves, given its start, and that the new pieces all end by `changed_until`.
  bool can_reuse(std::size_t number, std::size_t changed_until) const {
    const parsed_piece& old = *all_[number].parsed;
    return old.survives(edit_, text_) && edit_.moved(old.looked_back_to) >= changed_until;
  }
  document_piece reused(std::size_t number) const {
    document_piece same = all_[number];
    same.offset = number == 0 ? 0 : edit_.moved(same.offset);
    same.is_new = false;
    return same;
  }
  // These two take a piece of the new list.
  saved_parse start_of(const document_piece& listed) const {
    saved_parse start = listed.parsed->start;
    if (!listed.is_new) start.follow(edit_);
    return start;
  }
  std::size_t start_window_of(const document_piece& listed) const {
    return listed.is_new ? listed.parsed->start_window : edit_.moved(listed.parsed->start_window);
  }

  /// The number of the piece that can go on from there, if any.
  std::optional<std::size_t> continuing(const saved_parse& reached) const {
    const std::size_t number = first_from(reached.offset);
    if (number == all_.size() || edit_.moved(all_[number].offset) != reached.offset) return std::nullopt;
    if (!can_reuse(number, reached.offset) || start_of(reused(number)) != reached) return std::nullopt;
    return number;
  }

  /// For a piece that begins at `offset`, and has been shown the text up to `shown`. If it can, it ends where
  /// an old one began.
  std::size_t next_window_end(std::size_t offset, std::size_t shown) const {
    for (std::size_t number = first_from(offset + piece_size_ / 4 + 1); number != all_.size(); ++number) {
      const parsed_piece& old = *all_[number].parsed;
      if (edit_.moved(old.start.offset) > offset + 3 * piece_size_) break;
      if (!old.start.is_floor && edit_.moved(old.start_window) > shown) return edit_.moved(old.start_window);
    }
    return shallow_window_end(text_, shown, piece_size_);
  }

private:
  const document_pieces& all_;
  text_edit edit_;
  std::string_view text_;
  std::size_t piece_size_;

  /// It is never the first piece, which alone can begin a parse.
  std::size_t first_from(std::size_t offset) const {
    if (all_.empty()) return 0;
    const auto is_before = [&](const document_piece& old) { return edit_.moved(old.offset) < offset; };
    return static_cast<std::size_t>(std::partition_point(all_.begin() + 1, all_.end(), is_before) -
                                    all_.begin());
  }
};

} // namespace lrk::detail
