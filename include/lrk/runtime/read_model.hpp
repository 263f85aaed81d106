// From declarations to their model, on the heap.
#pragma once

#include <lrk/grammar/declaration_reader.hpp>
#include <lrk/grammar/model_builder.hpp>

namespace lrk::detail {

inline declared_model<heap_column> read_model(const declaration* const* declarations, int count) {
  settings defaults;
  defaults.max_states = run_time_max_states;
  const auto draft = complete(declaration_reader<heap_column>(declarations, count, defaults));
  return complete(model_builder<heap_column>(draft));
}

} // namespace lrk::detail
