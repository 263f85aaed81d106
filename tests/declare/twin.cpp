#include "twin.hpp"

namespace {

int act() { return 3; }

} // namespace

int lrk::testing::values_in_other_file() { return twin_values<twin<act>>(); }
