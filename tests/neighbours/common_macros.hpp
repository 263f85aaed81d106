// The lower-case macros of <windows.h> and Qt, for machines that have neither.
#pragma once

#include <cstddef> // libstdc++ undefines `min` and `max` in its first header.

// NOLINTBEGIN
#define min(a, b) ((a) < (b) ? (a) : (b))
#define max(a, b) ((a) > (b) ? (a) : (b))
#define near
#define far
#define pascal
#define small char
#define interface struct
#define slots
#define signals public
#define emit
#define forever for (;;)
// NOLINTEND
