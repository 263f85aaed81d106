// Under contextual lexing: the tokens that win over others which the parser could take in their place.
#pragma once

#include <string>
#include <vector>

#include <lrk/runtime.hpp>

namespace lrk::tool {

struct hidden_token {
  detail::symbol_id winner, hidden;
  std::string lost_sentence; ///< A text that the rules allow with `hidden`, and that the parser refuses.
};

/// Each pair of tokens comes once. The search is bounded, so it may miss some.
std::vector<hidden_token> find_hidden_tokens(const runtime_tables& tables);

} // namespace lrk::tool
