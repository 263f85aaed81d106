// What differs between compilers.
#pragma once

#define LRK_VERSION_MAJOR 0
#define LRK_VERSION_MINOR 1
#define LRK_VERSION_PATCH 0

// The bit operations are macros because a call costs the constant evaluator more than the operation.
#if defined(__GNUC__)
#define LRK_DETAIL_LOWEST_BIT(word) __builtin_ctzll(word)
#define LRK_DETAIL_BIT_COUNT(word) __builtin_popcountll(word)
#define LRK_DETAIL_NOINLINE [[gnu::noinline]]
#define LRK_DETAIL_COLD [[gnu::cold, gnu::noinline]]
#define LRK_DETAIL_UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define LRK_DETAIL_UNREACHABLE() __builtin_unreachable()
#else
#include <bit>
#define LRK_DETAIL_LOWEST_BIT(word) std::countr_zero(static_cast<unsigned long long>(word))
#define LRK_DETAIL_BIT_COUNT(word) std::popcount(static_cast<unsigned long long>(word))
#define LRK_DETAIL_NOINLINE
#define LRK_DETAIL_COLD
#define LRK_DETAIL_UNLIKELY(condition) (condition)
#define LRK_DETAIL_UNREACHABLE() __assume(false)
#endif

// Without optimisation, forced inlining only gives one huge stack frame.
#if defined(__GNUC__) && defined(__OPTIMIZE__)
#define LRK_DETAIL_INLINE [[gnu::always_inline]] inline
#else
#define LRK_DETAIL_INLINE inline
#endif
