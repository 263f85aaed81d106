// Results and errors alone: all that the callers of a parser compiled in another file need.
#pragma once

#include <lrk/support/hide_macros.hpp>

#include <lrk/result/error_list.hpp>
#include <lrk/result/error_text.hpp>

namespace lrk {

/// What `parse` gives for a grammar that has `error` rules and no `fixed_stack`.
template <class T>
using result_with_errors = recovery_result<T, std::vector<error>>;

} // namespace lrk

#include <lrk/support/restore_macros.hpp>
