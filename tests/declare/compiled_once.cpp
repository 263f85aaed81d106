#include "compiled_once.hpp"
#include "design.hpp"

lrk::result<int> calculate(std::string_view text) { return lrk::parse<calculator>(text); }
