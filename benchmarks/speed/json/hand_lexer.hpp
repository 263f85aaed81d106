// JSON's tokens by hand, with SSE2 on spaces and strings. It relies on the input's zero padding.
//
// Each function takes a position and returns the one after what it read, or null if that is malformed.
#pragma once

#include <bit>
#include <cstring>
#include <string_view>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

namespace speed::json::hand {

/// Skips bytes up to the first for which `stops` holds. It is given a signed byte, or a vector of them.
inline const char* skip_until(const char* at, auto stops) {
#ifdef __SSE2__
  using block = signed char __attribute__((vector_size(16)));
  for (block bytes;; at += sizeof bytes) {
    std::memcpy(&bytes, at, sizeof bytes);
    const unsigned found = _mm_movemask_epi8(std::bit_cast<__m128i>(stops(bytes)));
    if (found != 0) return at + std::countr_zero(found);
  }
#else
  while (!stops(static_cast<signed char>(*at))) ++at;
  return at;
#endif
}

inline bool within(unsigned char byte, unsigned char low, unsigned char high) {
  return low <= byte && byte <= high;
}

inline const char* skip_spaces(const char* at) {
  if (*at > ' ') return at;
  if (*at == ' ' && at[1] > ' ') return at + 1;
  return skip_until(
      at, [](auto byte) { return ((byte == ' ') | (byte == '\n') | (byte == '\r') | (byte == '\t')) == 0; });
}

inline const char* read_digits(const char* at) {
  if (!within(*at, '0', '9')) return nullptr;
  while (within(*++at, '0', '9')) {
  } // Measured faster than vectors: runs of digits are short.
  return at;
}

inline const char* read_number(const char* at) {
  if (*at == '-') ++at;
  at = *at == '0' ? at + 1 : read_digits(at);
  if (at != nullptr && *at == '.') at = read_digits(at + 1);
  if (at != nullptr && (*at | 0x20) == 'e') at = read_digits(at + 1 + (at[1] == '+' || at[1] == '-'));
  return at;
}

inline const char* read_escape(const char* at) {
  switch (at[1]) {
  case '"':
  case '\\':
  case '/':
  case 'b':
  case 'f':
  case 'n':
  case 'r':
  case 't': return at + 2;
  case 'u':
    for (const char digit : std::string_view(at + 2, 4))
      if (!within(digit, '0', '9') && !within(digit | 0x20, 'a', 'f')) return nullptr;
    return at + 6;
  default: return nullptr;
  }
}

/// Reads one well-formed UTF-8 sequence of two bytes or more.
inline const char* read_multibyte(const char* at) {
  const unsigned char lead = *at;
  const auto tail = [at](int index) { return within(at[index], 0x80, 0xBF); };
  if (within(lead, 0xE0, 0xEF))
    return within(at[1], lead == 0xE0 ? 0xA0 : 0x80, lead == 0xED ? 0x9F : 0xBF) && tail(2) ? at + 3 : nullptr;
  if (within(lead, 0xC2, 0xDF)) return tail(1) ? at + 2 : nullptr;
  const bool starts_well =
      within(lead, 0xF0, 0xF4) && within(at[1], lead == 0xF0 ? 0x90 : 0x80, lead == 0xF4 ? 0x8F : 0xBF);
  return starts_well && tail(2) && tail(3) ? at + 4 : nullptr;
}

/// `at` is the opening quote.
inline const char* read_string(const char* at) {
  for (++at;;) {
    // Bytes beyond ASCII are negative, so one comparison finds them and the control characters.
    at = skip_until(at, [](auto byte) { return (byte < ' ') | (byte == '"') | (byte == '\\'); });
    if (*at == '"') return at + 1;
    do {
      at = *at == '\\' ? read_escape(at) : read_multibyte(at);
      if (at == nullptr) return nullptr;
    } while ((*at & 0x80) != 0);
  }
}

inline const char* read_word(const char* at, std::string_view word) {
  return std::memcmp(at, word.data(), word.size()) == 0 ? at + word.size() : nullptr;
}

} // namespace speed::json::hand
