// An action of a parser as one integer.
#pragma once

namespace lrk::detail {

/// 0 is an error, a positive number names the next row of the table, and `-1 - r` reduces by rule r.
/// Reducing by rule 0 accepts.
using action_code = int;
inline constexpr action_code error_action = 0;
inline constexpr action_code accept_action = -1;

} // namespace lrk::detail
