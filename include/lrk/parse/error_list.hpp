// Where a parse that recovers keeps its errors.
#pragma once

#include <vector>

#include <lrk/parse/result.hpp>

namespace lrk::detail {

/// The first errors, for a parser that must not allocate.
class few_errors {
public:
  static constexpr std::size_t capacity = 4;

  constexpr void push_back(const error& next) {
    if (size_ < capacity) errors_[size_++] = next;
  }
  constexpr const error* begin() const { return errors_; }
  constexpr const error* end() const { return errors_ + size_; }
  constexpr const error& operator[](std::size_t index) const { return errors_[index]; }
  constexpr std::size_t size() const { return size_; }
  constexpr bool empty() const { return size_ == 0; }

private:
  error errors_[capacity] = {error({}), error({}), error({}), error({})};
  std::size_t size_ = 0;
};

/// Takes the errors of one parse and makes its result.
template <class T, bool Recovers, bool Fixed>
struct error_list {
  using result_type = result<T>;
  std::optional<error> first;

  constexpr void operator()(const error_fields& fields) { first.emplace(fields); }
  constexpr bool empty() const { return !first.has_value(); }
  constexpr result_type without_value() { return *first; }
  constexpr result_type with_value(stored<T>&& value) { return std::move(value); }
};

template <class T, bool Fixed>
struct error_list<T, true, Fixed> {
  using errors_type = std::conditional_t<Fixed, few_errors, std::vector<error>>;
  using result_type = recovery_result<T, errors_type>;
  errors_type errors;
  std::size_t count = 0;

  constexpr void operator()(const error_fields& fields) { errors.push_back(error(fields)), ++count; }
  constexpr bool empty() const { return count == 0; }
  constexpr result_type without_value() { return {std::move(errors), count}; }
  constexpr result_type with_value(stored<T>&& value) {
    if (empty()) return std::move(value);
    result_type recovered = without_value();
    recovered.recovered().emplace(std::move(value));
    return recovered;
  }
};

/// The error that an action's or a converter's failure makes.
constexpr error_fields failure_fields(const fail& why, position start) {
  return {why.kind, why.where, start, "", {}, why.message};
}

} // namespace lrk::detail
