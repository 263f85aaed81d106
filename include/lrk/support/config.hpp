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
#include <cstdlib>
#define LRK_DETAIL_LOWEST_BIT(word) std::countr_zero(static_cast<unsigned long long>(word))
#define LRK_DETAIL_BIT_COUNT(word) std::popcount(static_cast<unsigned long long>(word))
#define LRK_DETAIL_NOINLINE
#define LRK_DETAIL_COLD
#define LRK_DETAIL_UNLIKELY(condition) (condition)
#define LRK_DETAIL_UNREACHABLE() std::abort()
#endif

// Keeps a function as one copy: not inlined, not cloned for a constant argument, not merged with an equal one.
#if defined(__GNUC__) && !defined(__clang__)
#define LRK_DETAIL_APART [[gnu::noipa]]
#else
#define LRK_DETAIL_APART LRK_DETAIL_NOINLINE
#endif

// These silence the warnings about a friend that one template declares and another defines, which is intended.
#if defined(__NVCC__)
#define LRK_DETAIL_FRIENDS_FOR_NVCC _Pragma("nv_diag_suppress 1301")
#else
#define LRK_DETAIL_FRIENDS_FOR_NVCC
#endif
#if defined(__GNUC__) && !defined(__clang__)
#define LRK_DETAIL_BEGIN_FRIENDS                                                                               \
  LRK_DETAIL_FRIENDS_FOR_NVCC _Pragma("GCC diagnostic push") _Pragma("GCC diagnostic ignored \"-Wpragmas\"")   \
      _Pragma("GCC diagnostic ignored \"-Wnon-template-friend\"")                                              \
          _Pragma("GCC diagnostic ignored \"-Wsfinae-incomplete\"")
#define LRK_DETAIL_END_FRIENDS _Pragma("GCC diagnostic pop")
#else
#define LRK_DETAIL_BEGIN_FRIENDS
#define LRK_DETAIL_END_FRIENDS
#endif

// For a function whose mangled name would hold a whole grammar, or a tiny one that each type of value has. It
// is inlined in every build, so that it is never emitted.
#if defined(__GNUC__)
#define LRK_DETAIL_NAMELESS [[gnu::always_inline]]
#else
#define LRK_DETAIL_NAMELESS
#endif

// nvcc's front end claims to be GCC, but lacks most of its operations on vectors.
#if defined(__GNUC__) && !defined(__NVCC__) && (defined(__SSE2__) || defined(__ARM_NEON))
#define LRK_DETAIL_HAS_VECTORS 1
#else
#define LRK_DETAIL_HAS_VECTORS 0
#endif

// The bytes in a vector. Defining it as 0 turns vectors off.
#if !defined(LRK_VECTOR_WIDTH)
#if LRK_DETAIL_HAS_VECTORS && defined(__AVX2__)
#define LRK_VECTOR_WIDTH 32
#elif LRK_DETAIL_HAS_VECTORS && (defined(__SSE2__) || defined(__AARCH64EL__))
#define LRK_VECTOR_WIDTH 16
#else
#define LRK_VECTOR_WIDTH 0
#endif
#endif

// Marks a function whose code depends on the vector width or on optimisation, or a type that all such templates
// take. Each build then has its own symbols, and the linker cannot mix them.
#if LRK_VECTOR_WIDTH == 32
#define LRK_DETAIL_WIDTH_NAME "v32"
#elif LRK_VECTOR_WIDTH == 16
#define LRK_DETAIL_WIDTH_NAME "v16"
#elif LRK_VECTOR_WIDTH == 0
#define LRK_DETAIL_WIDTH_NAME "v0"
#else
#error "lrk: LRK_VECTOR_WIDTH must be 0, 16 or 32"
#endif
#if !defined(__GNUC__)
#define LRK_DETAIL_PER_BUILD
#elif defined(__OPTIMIZE__)
#define LRK_DETAIL_PER_BUILD [[gnu::abi_tag(LRK_DETAIL_WIDTH_NAME "o")]]
#else
#define LRK_DETAIL_PER_BUILD [[gnu::abi_tag(LRK_DETAIL_WIDTH_NAME)]]
#endif

// Without optimisation, forced inlining only gives one huge stack frame.
#if defined(__GNUC__) && defined(__OPTIMIZE__)
#define LRK_DETAIL_INLINE [[gnu::always_inline]] inline
#else
#define LRK_DETAIL_INLINE inline
#endif
// For code that the `compact` back end shares: a build for size leaves the inlining to the compiler.
#if defined(__OPTIMIZE_SIZE__)
#define LRK_DETAIL_INLINE_FOR_SPEED inline
#define LRK_DETAIL_NOINLINE_FOR_SPEED
#define LRK_DETAIL_COLD_FOR_SPEED
#else
#define LRK_DETAIL_INLINE_FOR_SPEED LRK_DETAIL_INLINE
#define LRK_DETAIL_NOINLINE_FOR_SPEED LRK_DETAIL_NOINLINE
#define LRK_DETAIL_COLD_FOR_SPEED LRK_DETAIL_COLD
#endif
