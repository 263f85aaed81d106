// Keeps the allocator from deciding a comparison.
#pragma once

#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace speed {

/// Stops glibc from returning freed memory to the kernel. Otherwise a contestant's page faults depend on
/// which one ran before it.
inline void keep_freed_memory() {
#ifdef __GLIBC__
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, -1);
#endif
}

} // namespace speed
