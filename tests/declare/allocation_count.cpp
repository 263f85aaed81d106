// Replaces the global allocator with one that counts.
#include <cstdlib>
#include <new>

namespace {
thread_local std::size_t count = 0;
}

namespace lrk::testing {
std::size_t allocation_count() { return count; }
} // namespace lrk::testing

void* operator new(std::size_t size, const std::nothrow_t&) noexcept {
  ++count;
  return std::malloc(size == 0 ? 1 : size);
}
void* operator new(std::size_t size) {
  if (void* const block = operator new(size, std::nothrow)) return block;
  throw std::bad_alloc();
}
void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t) noexcept { std::free(block); }
