// How an error holds its repairs: as a list of numbers, so that it stays plain data.
//
//     notes  = opener choice*               opener: 0 if there is none, or one more than its offset
//     choice = edit* `end_of_choice`
//     edit   = head distance offset size    head: 2 * (token + 4), plus 1 for a deletion
//                                           distance: `tokens_before`; offset: from the error; both `folded`
//
// So the notes take as many bytes wherever the error lies, and a document can move them with its text.
#pragma once

#include <lrk/support/message.hpp>
#include <lrk/support/span.hpp>

namespace lrk {

/// What an `edit` does.
enum class edit_kind { insert, remove };

/// One step of a repair.
struct edit {
  edit_kind kind = edit_kind::insert;
  std::string_view token; ///< As errors name it; empty for text that is no token.
  span where;             ///< The text to delete, or the empty place to insert at.
  /// How many tokens are kept between the edit before, or the error, and this. Negative if it lies before the
  /// error.
  int tokens_before = 0;
};

namespace detail {

using error_message = basic_message<120>;

/// A message, and a list of numbers that is written after it is complete. They share one buffer, since few
/// errors have much of both, and a second would make every result larger. A number takes seven bits of each
/// byte, the lowest first; the eighth says that more follow.
struct annotated_message : error_message {
  int note_bytes = 0;

  constexpr annotated_message() = default;
  constexpr annotated_message(const error_message& words) : error_message(words) {}

  constexpr bool has_overflowed() const { return size + note_bytes > int{sizeof text}; }
  constexpr void annotate(std::size_t number, int least_bytes = 1) {
    for (bool more = true; more; number >>= 7) {
      --least_bytes;
      more = number > 127 || least_bytes > 0;
      ++note_bytes;
      if (!has_overflowed())
        text[size + note_bytes - 1] = static_cast<char>((number & 127) | (more ? 128U : 0U));
    }
  }
  /// It is the first number, and any offset of 32 bits takes the same room.
  constexpr void annotate_opener(std::size_t offset) { annotate(offset + 1, 5); }
  /// Reads the number that begins `place` bytes into the notes, and moves `place` past it.
  LRK_DETAIL_NOINLINE constexpr std::size_t note_at(int& place) const {
    std::size_t number = 0;
    for (int shift = 0;; shift += 7) {
      const auto byte = static_cast<std::size_t>(byte_of(text[size + place++]));
      number |= (byte & 127) << shift;
      if (byte < 128) return number;
    }
  }
};

inline constexpr std::size_t end_of_choice = 1;

/// 0, -1, 1, -2 and so on become 0, 1, 2, 3.
constexpr std::size_t folded(std::ptrdiff_t number) {
  return static_cast<std::size_t>(number < 0 ? -2 * number - 1 : 2 * number);
}
constexpr std::ptrdiff_t unfolded(std::size_t number) {
  const auto half = static_cast<std::ptrdiff_t>(number / 2);
  return number % 2 == 0 ? half : -1 - half;
}

// The *token* of an edit is a terminal; or 0 for text that is no token; or, from this up to -1, a quote that
// closes a string.
inline constexpr int first_quote = -3;
constexpr char mark_of_quote(int quote) { return "\"'`"[quote - first_quote]; }
constexpr std::size_t head_of_edit(int token, bool deletes) {
  return 2 * static_cast<std::size_t>(token - first_quote + 1) + (deletes ? 1 : 0);
}

constexpr const char* label_of(const char* labels, int terminal) {
  for (; terminal > 0; ++labels) terminal -= *labels == '\0' ? 1 : 0;
  return labels;
}

class note_reader {
public:
  static constexpr int most_edits = sizeof(error_message::text) / 4; ///< An edit takes at least four bytes.

  constexpr note_reader(const annotated_message& holder, const char* labels, std::size_t error_offset)
      : holder_(holder), labels_(labels), error_offset_(error_offset) {
    if (holder.note_bytes != 0) noted_opener_ = next();
  }

  constexpr bool has_opener() const { return noted_opener_ != 0; }
  constexpr std::size_t opener() const { return noted_opener_ - 1; }
  constexpr bool has_choice() const { return place_ != holder_.note_bytes; }
  /// False at the end of a choice.
  constexpr bool read(edit& into) {
    const std::size_t head = next();
    if (head == end_of_choice) return false;
    into.kind = head % 2 == 0 ? edit_kind::insert : edit_kind::remove;
    into.token = name_of(static_cast<int>(head / 2) - 1 + first_quote);
    into.tokens_before = static_cast<int>(unfolded(next()));
    into.where.begin = error_offset_ + static_cast<std::size_t>(unfolded(next()));
    into.where.end = into.where.begin + next();
    return true;
  }

private:
  const annotated_message& holder_;
  const char* labels_;
  std::size_t error_offset_;
  int place_ = 0;
  std::size_t noted_opener_ = 0;

  constexpr std::size_t next() { return holder_.note_at(place_); }
  constexpr const char* name_of(int token) const {
    if (token > 0) return label_of(labels_, token);
    return label_of("'\"'\0'\\''\0'`'\0", token - first_quote);
  }
};

} // namespace detail
} // namespace lrk
