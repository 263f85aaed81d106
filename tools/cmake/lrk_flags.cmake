# Flags for lrk's own programs. None of them reaches a project that uses lrk.

set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)

function(lrk_warnings target)
  if(NOT MSVC)
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Werror)
  endif()
endfunction()

set(lrk_sanitizer_flags "")
if(LRK_SANITIZE)
  set(lrk_sanitizer_flags -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_compile_options(${lrk_sanitizer_flags})
  add_link_options(${lrk_sanitizer_flags})
endif()
