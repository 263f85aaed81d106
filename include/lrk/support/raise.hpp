// Throwing, in a program of which any part may be built without exceptions.
#pragma once

#include <cstdlib>

namespace lrk::detail {

// The linker keeps one copy of each inline function, and it may be that of a file without exceptions. So such a
// file refers weakly to the function that throws, which exists exactly if a file that can catch has used it.
#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
template <class Exception, class... Arguments>
#if defined(__clang__)
[[gnu::noinline]]
#elif defined(__GNUC__)
[[gnu::noipa]]
#endif
void throw_new(const Arguments&... arguments) {
  throw Exception(arguments...);
}
#elif defined(__GNUC__) && defined(__ELF__)
template <class Exception, class... Arguments>
[[gnu::weak]] void throw_new(const Arguments&... arguments);
#endif

/// Throws `Exception(arguments...)`, or returns if the program has no exceptions.
template <class Exception, class... Arguments>
void try_to_throw([[maybe_unused]] const Arguments&... arguments) {
#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
  detail::throw_new<Exception, Arguments...>(arguments...);
#elif defined(__GNUC__) && defined(__ELF__)
  if (const auto thrower = &detail::throw_new<Exception, Arguments...>) thrower(arguments...);
#endif
}

[[noreturn]] inline void end_program() {
#if defined(__GNUC__) && defined(_NEWLIB_VERSION)
  __builtin_trap(); // newlib's abort links signals, and with them malloc.
#else
  std::abort();
#endif
}

} // namespace lrk::detail
