// Why a parser has stopped moving.
#pragma once

namespace lrk::detail {

enum class halt {
  none,        ///< It can go on.
  needs_input, ///< The source has no token for now. The same call can be made again when it has.
  accepted,
  failed,

  // The policy handles the rest.
  refused,      ///< The table has no action.
  too_deep,     ///< The next move would overflow the stack.
  wants_trial,  ///< Before the next move, the policy wants to know whether a token can come next.
  diverted,     ///< The policy makes the next moves itself.
  in_converter, ///< The function that makes a token's value has stopped the parse. Nothing was shifted.
  in_action,    ///< A rule's action has. Nothing was reduced.
};

} // namespace lrk::detail
