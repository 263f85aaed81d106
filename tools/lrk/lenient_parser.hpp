// The parser of `lrk parse` and of the playground.
#pragma once

#include "grammar_file.hpp"

namespace lrk::tool {

/// A parser for any tables: a token without a pattern matches its name, and every conflict is settled.
runtime_parser lenient_parser(const grammar_file& file, const runtime_tables& tables);

} // namespace lrk::tool
