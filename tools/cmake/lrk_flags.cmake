# Flags for lrk's own programs. None of them reaches a project that uses lrk.

set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)

# Another project builds the tool with its own compiler and warnings, so LRK_WERROR is never on there.
set(lrk_warning_flags "")
if(NOT MSVC)
  set(lrk_warning_flags -Wall -Wextra -Wpedantic)
  if(LRK_WERROR)
    list(APPEND lrk_warning_flags -Werror)
  endif()
endif()

# g++ spends a tenth of its time on these programs in collecting garbage, unless it may keep a gigabyte.
set(lrk_memory_flags "")
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND LRK_BUILD_TESTS)
  set(lrk_memory_flags --param=ggc-min-heapsize=1000000)
endif()

function(lrk_warnings target)
  target_compile_options(${target} PRIVATE ${lrk_warning_flags} ${lrk_memory_flags})
endfunction()

set(lrk_sanitizer_flags "")
if(LRK_SANITIZE)
  set(lrk_sanitizer_flags -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_compile_options(${lrk_sanitizer_flags})
  add_link_options(${lrk_sanitizer_flags})
endif()
