// What the callers of a parser that is compiled in another file see of it.
#pragma once

#include <lrk/result.hpp>

lrk::result<int> calculate(std::string_view text);
