// The time that some work takes.
#pragma once

#include <chrono>

template <class Work>
double seconds_for(const Work& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}
template <class Work>
double milliseconds_for(const Work& work) {
  return 1000 * seconds_for(work);
}
