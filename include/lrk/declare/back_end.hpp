// Chooses the driver for the first pass over a text.
#pragma once

#include "../parse/table_driver.hpp"
#include "compiled_parser.hpp"

namespace lrk::detail {

/// Parses up to the first error.
template <class Parser, class Handler>
LRK_DETAIL_INLINE constexpr run_status run_quickly(std::string_view text, Handler handler) {
  constexpr Parser parser;
  if constexpr (Parser::quick) {
    return run_by_table<Parser>(text, first_offset(parser, text), handler);
  } else {
    text_listener<Handler> listener{handler, text};
    return run_by_machine(parser, text, listener);
  }
}

} // namespace lrk::detail
