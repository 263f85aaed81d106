// Builds a lexer at run time, where Unicode's properties need no header.
#pragma once

#include <lrk/lexer/lexer_builder.hpp>
#include <lrk/lexer/properties.hpp>

namespace lrk::detail {

inline lexer_dfa<heap_column> build_lexer(const declared_model<heap_column>& grammar) {
  return complete(lexer_builder<heap_column>(grammar, &find_property));
}

} // namespace lrk::detail
