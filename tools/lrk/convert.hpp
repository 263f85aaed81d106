// A grammar in another notation.
#pragma once

#include "grammar_file.hpp"

namespace lrk::tool {

/// The grammar without actions: in lrk's notation if that is the `format` asked for, or else as a C++ type.
std::string converted_grammar(const grammar_file& file, const request& asked);

} // namespace lrk::tool
