// Undoes hide_macros.hpp. It is included repeatedly, and has no guard.
#pragma pop_macro("min")
#pragma pop_macro("max")
