// How an error holds its repairs: as numbers in the room that its message leaves, so that no error is larger
// for them.
//
//     notes  = opener choice* 0        opener: `no_opener`, plus one more than its offset if there is one
//     choice = edit* `end_of_choice`
//     edit   = head tokens_before offset size       head: 2 * (terminal + 1), plus 1 for a deletion
#pragma once

#include <optional>
#include <vector>

#include <lrk/support/message.hpp>
#include <lrk/support/span.hpp>

namespace lrk {

enum class edit_kind { insert, remove };

/// One step of a repair.
struct edit {
  edit_kind kind = edit_kind::insert;
  std::string_view token;        ///< As errors name it; empty for text that is no token.
  span where;                    ///< The text to delete, or the empty place to insert at.
  std::size_t tokens_before = 0; ///< How many are kept between the edit before, or the error, and this.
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
  constexpr explicit note_reader(const error_message& holder) : holder_(holder), at_(holder.size) {}

  /// 0 past the last.
  constexpr std::size_t next() {
    std::size_t number = 0;
    for (int shift = 0; at_ < int{sizeof holder_.text}; shift += 7) {
      const auto byte = static_cast<std::size_t>(byte_of(holder_.text[at_++]));
      number |= (byte & 127) << shift;
      if (byte < 128) break;
    }
    return number;
  }

  /// Terminal 0, which is never edited, stands for text that is no token.
  template <class Edit>
  constexpr std::vector<std::vector<Edit>> repairs(const char* labels) {
    std::vector<std::vector<Edit>> choices;
    for (std::size_t head = next() == 0 ? 0 : next(); head != 0; head = next())
      for (choices.emplace_back(); head != end_of_choice; head = next()) {
        const int terminal = static_cast<int>(head / 2) - 1;
        const std::size_t kept = next(), offset = next(), size = next();
        choices.back().push_back({head % 2 == 0 ? edit_kind::insert : edit_kind::remove,
                                  terminal == 0 ? "" : label_of(labels, terminal),
                                  {offset, offset + size},
                                  kept});
      }
    return choices;
  }

private:
  const error_message& holder_;
  int at_;
};

} // namespace detail
} // namespace lrk
