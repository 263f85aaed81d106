// Counts heap allocations.
#pragma once

#include <cstddef>

namespace speed {

/// The calls of `operator new` so far. It misses `malloc`, which flex and RapidJSON call on every run,
/// and Bison when its stack outgrows 200 entries.
std::size_t allocation_count();

} // namespace speed
