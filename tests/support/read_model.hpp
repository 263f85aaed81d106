// The text of a grammar file as the engine's model.
#pragma once

#include <string_view>

#include <lrk/grammar/declaration_reader.hpp>
#include <lrk/grammar/model_builder.hpp>

namespace lrk::testing {

using heap_model = detail::declared_model<detail::heap_column>;

/// A mistake in the text is the model's `problem`.
constexpr heap_model read_model(std::string_view text, int max_states = detail::run_time_max_states) {
  using namespace detail;
  const declaration source{declaration_kind::bnf, text.data(), static_cast<int>(text.size())};
  const declaration* const sources[] = {&source};
  settings defaults;
  defaults.max_states = max_states;
  const auto read = complete(declaration_reader<heap_column>(sources, 1, defaults));
  return complete(model_builder<heap_column>(read));
}

} // namespace lrk::testing
