// How many seeds a property is tried on.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <string>

namespace lrk::testing {

/// `LRK_SEEDS` in the environment, or else the `usual` number.
inline std::uint32_t seed_count(std::uint32_t usual) {
  const char* const asked = std::getenv("LRK_SEEDS");
  return asked != nullptr ? static_cast<std::uint32_t>(std::stoul(asked)) : usual;
}

} // namespace lrk::testing
