// How an error holds its repairs: as numbers in the room that its message leaves, so that no error is larger
// for them.
//
//     notes  = opener choice* 0        opener: `no_opener`, plus one more than its offset if there is one
//     choice = edit* `end_of_choice`
//     edit   = head distance offset size            head: 2 * (terminal + 1), plus 1 for a deletion
//                                          distance: 2 * `tokens_before`, or if that is negative -2 * it - 1
#pragma once

#include <lrk/support/message.hpp>
#include <lrk/support/span.hpp>

namespace lrk {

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

inline constexpr std::size_t no_opener = 1, end_of_choice = 1;

constexpr const char* label_of(const char* labels, int terminal) {
  for (; terminal > 0; ++labels) terminal -= *labels == '\0' ? 1 : 0;
  return labels;
}

/// A number takes seven bits of each byte, the lowest first. The eighth says that more follow.
class note_reader {
public:
  static constexpr std::size_t none = ~std::size_t{0};
  static constexpr int most_edits = sizeof(error_message::text) / 4; ///< Each takes four numbers.
  std::size_t opener = none;

  constexpr note_reader(const error_message& holder, const char* labels)
      : text_(holder.text), labels_(labels), at_(holder.size) {
    if (const std::size_t noted = next(); noted > no_opener) opener = noted - no_opener - 1;
  }

  constexpr bool has_choice() const { return at_ < capacity && text_[at_] != 0; }
  /// False at the end of a choice. Terminal 0, which is never edited, stands for text that is no token.
  constexpr bool read(edit& into) {
    const std::size_t head = next();
    if (head == end_of_choice) return false;
    into.kind = head % 2 == 0 ? edit_kind::insert : edit_kind::remove;
    into.token = head / 2 == 1 ? "" : label_of(labels_, static_cast<int>(head / 2) - 1);
    const auto distance = static_cast<int>(next());
    into.tokens_before = distance % 2 == 0 ? distance / 2 : -1 - distance / 2;
    into.where.begin = next();
    into.where.end = into.where.begin + next();
    return true;
  }

private:
  static constexpr int capacity = sizeof(error_message::text);
  const char *text_, *labels_;
  int at_;

  /// 0 past the last.
  LRK_DETAIL_NOINLINE constexpr std::size_t next() {
    std::size_t number = 0;
    for (int shift = 0; at_ < capacity; shift += 7) {
      const auto byte = static_cast<std::size_t>(byte_of(text_[at_++]));
      number |= (byte & 127) << shift;
      if (byte < 128) break;
    }
    return number;
  }
};

} // namespace detail
} // namespace lrk
