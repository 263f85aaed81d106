// Each public header begins with this, and ends with restore_macros.hpp. <windows.h> defines `min` and `max`,
// which would break the standard headers that lrk includes too. It is included repeatedly, and has no guard.
#pragma push_macro("min")
#pragma push_macro("max")
#undef min
#undef max
