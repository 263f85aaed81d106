// The ways to give lrk a text. The build names one as SPEED_FEEDING.
#pragma once

#include "harness/contestant.hpp"

#include <lrk/push.hpp>

#include <optional>

namespace speed {

enum class feeding {
  whole,
  pushed,
  wrong_last_byte,  ///< The text with the first byte of its padding, which is no token.
  wrong_first_byte, ///< The grammar must recover from that.
};

#ifndef SPEED_FEEDING
#define SPEED_FEEDING whole
#endif

template <class G, class... Context>
auto parse_pushed(std::string_view text, Context&... context) {
  constexpr std::size_t chunk_size = 4096;
  lrk::push_parser<G, Context...> parser(context...);
  for (std::size_t at = 0; at < text.size() && parser.feed(text.substr(at, chunk_size));) at += chunk_size;
  return parser.finish();
}

/// Whether the damaged text gives just the error that it should.
template <class G, feeding How, class... Context>
bool finds_damage(input text, Context... context) {
  if constexpr (How == feeding::wrong_last_byte) {
    const auto parsed = lrk::parse<G>(std::string_view(text.data, text.size + 1), context...);
    return !parsed && parsed.error().offset() == text.size;
  } else {
    const char first = std::exchange(text.data[0], '@');
    const auto parsed = lrk::parse<G>(text.view(), context...);
    text.data[0] = first;
    return parsed.error_count() == 1 && parsed.recovered().has_value();
  }
}

/// Gives the value of a valid text to `finish`. A damaged text is parsed in its place while the clock runs.
template <class G, feeding How = feeding::SPEED_FEEDING, class Finish, class... Context>
bool feed(input text, [[maybe_unused]] bool timed, const Finish& finish, Context&... context) {
  if constexpr (How == feeding::pushed) {
    const auto parsed = parse_pushed<G>(text.view(), context...);
    return parsed && finish(*parsed);
  } else {
    if constexpr (How != feeding::whole)
      if (timed) return finds_damage<G, How>(text, context...);
    const auto parsed = lrk::parse<G>(text.view(), context...);
    return parsed && finish(*parsed);
  }
}

} // namespace speed
