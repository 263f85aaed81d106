// A vector whose places are the engine's numbers, which are signed.
#pragma once

#include <concepts>
#include <cstddef>
#include <utility>
#include <vector>

namespace lrk::detail {

template <class T>
struct numbered : std::vector<T> {
  numbered() = default;
  numbered(std::vector<T> elements) : std::vector<T>(std::move(elements)) {}
  explicit numbered(int count, const T& each = T()) : std::vector<T>(static_cast<std::size_t>(count), each) {}

  decltype(auto) operator[](std::integral auto number) {
    return std::vector<T>::operator[](static_cast<std::size_t>(number));
  }
  decltype(auto) operator[](std::integral auto number) const {
    return std::vector<T>::operator[](static_cast<std::size_t>(number));
  }
  void resize(int count) { std::vector<T>::resize(static_cast<std::size_t>(count)); }
};

} // namespace lrk::detail
