// Lets the patterns of a grammar type name Unicode's properties, as in `\p{XID_Start}`. See docs/patterns.md.
#pragma once

#include <lrk/support/hide_macros.hpp>

#include <lrk/compile/source.hpp>
#include <lrk/lexer/properties.hpp>

namespace lrk::detail {

/// `lexer_recipe` looks it up by its argument, and so has the properties only if this header is included.
template <word Hash>
constexpr property_finder properties_for(key<Hash>) {
  return &find_property;
}

} // namespace lrk::detail

#include <lrk/support/restore_macros.hpp>
