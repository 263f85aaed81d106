// Hashing that must tell its inputs apart, because nothing compares them afterwards.
#pragma once

#include <lrk/support/column.hpp>

namespace lrk::detail {

/// Where every hash begins.
inline constexpr word hash_seed = 0x243F6A8885A308D3U;

/// `hash` after one more value. The hash is scrambled before the value is added, so that a difference in the
/// value cancels a difference in the hash only by chance.
constexpr word mix(word hash, word value) {
  hash = (hash ^ hash >> 32) * 0xD6E8FEB86659FD93U + value;
  return (hash ^ hash >> 29) * 0x9E3779B97F4A7C15U;
}

/// Takes eight bytes for each call, since calls are what the constant evaluator pays for.
constexpr word mix_bytes(word hash, const char* bytes, int size) {
  for (int i = 0; i < size;) {
    word piece = 0;
    for (const int end = size - i < 8 ? size : i + 8; i < end; ++i)
      piece = piece << 8 | static_cast<unsigned char>(bytes[i]);
    hash = mix(hash, piece);
  }
  return hash;
}

} // namespace lrk::detail
