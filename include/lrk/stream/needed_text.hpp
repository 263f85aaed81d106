// How much of its input a stream must keep for the tokens that have yet to be shifted.
#pragma once

#include <lrk/parse/configuration.hpp>

namespace lrk::detail {

/// The offset of that text; `next` is where the source will go on. A repair may scan again from the end of the
/// last token that was taken, and a fork shifts its tokens late.
template <class Configuration>
constexpr std::size_t first_needed(const Configuration& now, std::size_t next) {
  if constexpr (Configuration::repairs) {
    const std::size_t passed = now.script.passed(now.states);
    return now.waiting != 0 && now.queue[0].where.begin < passed ? now.queue[0].where.begin : passed;
  }
  const std::size_t needed = now.doomed ? now.queue[now.judged - 1].where.begin : next;
  if constexpr (Configuration::forks) return now.forked.first_needed(needed);
  return needed;
}

} // namespace lrk::detail
