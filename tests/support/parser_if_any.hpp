// The parser of a random grammar, which may have none.
#pragma once

#include <lrk/runtime.hpp>

namespace lrk::testing {

inline std::optional<runtime_parser> parser_if_any(std::string_view rules) {
  const auto grammar = read_grammar(rules);
  if (!grammar) return std::nullopt;
  const auto tables = grammar->tables();
  if (!tables) return std::nullopt;
  auto parser = tables->parser();
  return parser ? std::optional(*parser) : std::nullopt;
}

} // namespace lrk::testing
