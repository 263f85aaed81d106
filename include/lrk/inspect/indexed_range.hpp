// A range whose elements are made on request, from their numbers.
#pragma once

#include <cstddef>
#include <utility>

#include <lrk/inspect/failure.hpp>

namespace lrk::detail {

/// Element i is `make(i)`. Iterators hold a copy of `make`, so they outlive the range.
template <class Make>
class indexed_range {
public:
  using value_type = decltype(std::declval<const Make&>()(0));

  struct iterator {
    using value_type = indexed_range::value_type;
    using difference_type = std::ptrdiff_t;

    Make make{};
    std::size_t index = 0;

    constexpr value_type operator*() const { return make(index); }
    constexpr iterator& operator++() {
      ++index;
      return *this;
    }
    constexpr iterator operator++(int) { return {make, index++}; }
    constexpr bool operator==(const iterator& other) const { return index == other.index; }
  };

  constexpr indexed_range(Make make, std::size_t size) : make_(make), size_(size) {}

  constexpr std::size_t size() const { return size_; }
  constexpr bool empty() const { return size_ == 0; }
  constexpr iterator begin() const { return {make_, 0}; }
  constexpr iterator end() const { return {make_, size_}; }
  constexpr value_type operator[](std::size_t index) const { return make_(checked(index)); }
  constexpr value_type back() const { return (*this)[size_ - 1]; }

private:
  Make make_;
  std::size_t size_;

  constexpr std::size_t checked(std::size_t index) const {
    if (index >= size_)
      refuse::number_is_out_of_range("element", static_cast<int>(index), static_cast<int>(size_));
    return index;
  }
};

} // namespace lrk::detail
