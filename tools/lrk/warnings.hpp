// What is suspect in a grammar whose tables could be built.
#pragma once

#include "grammar_file.hpp"

namespace lrk::tool {

/// The precedence levels that settle no conflict, and then the rules that the parser can never reduce by.
std::vector<diagnostic> table_warnings(const grammar_file& file, const runtime_tables& tables);

} // namespace lrk::tool
