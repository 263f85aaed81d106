// always: this outcome would view a value that is about to be destroyed
#include <lrk/lrk.hpp>

#ifdef MISTAKE
using text = std::string_view;
#else
using text = std::string;
#endif

lrk::outcome<text> twice(const std::string& word) { return word + word; }
