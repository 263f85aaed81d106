// Where a parse that recovers keeps its errors.
#pragma once

#include <vector>

#include <lrk/result/result.hpp>

namespace lrk::detail {

/// The first errors, for a parser that must not allocate.
class few_errors {
public:
  static constexpr std::size_t capacity = 4;

  /// There must be room.
  constexpr void push_back(const error& next) { errors_[size_++] = next; }
  constexpr const error* begin() const { return errors_; }
  constexpr const error* end() const { return errors_ + size_; }
  constexpr const error& operator[](std::size_t index) const { return errors_[index]; }
  constexpr std::size_t size() const { return size_; }
  constexpr bool empty() const { return size_ == 0; }

private:
  error errors_[capacity] = {error({}), error({}), error({}), error({})};
  std::size_t size_ = 0;
};

/// The error that is being written. It is made on first use, so that a parse without errors pays nothing for
/// it.
template <bool Fixed>
class error_draft {
public:
  constexpr error_draft() {}

  LRK_DETAIL_COLD_FOR_SPEED constexpr error_fields& draft() {
    if (!is_begun_) std::construct_at(&fields_);
    is_begun_ = true;
    return fields_;
  }
  /// It must have been begun.
  constexpr const error_fields& draft() const { return fields_; }

protected:
  constexpr void discard_draft() { is_begun_ = false; }

private:
  bool is_begun_ = false;
  union { // A `std::optional` takes long to compile.
    error_fields fields_;
  };
};
/// A parser with a fixed stack makes it at once, which takes less code.
template <>
class error_draft<true> {
public:
  constexpr error_fields& draft() { return fields_; }
  constexpr const error_fields& draft() const { return fields_; }

protected:
  constexpr void discard_draft() { fields_ = {}; }

private:
  error_fields fields_;
};

/// Takes the errors of one parse, and makes its result for a value of type T. An error is written into
/// `draft()`, which is blank before, and then committed.
template <bool Recovers, bool Fixed>
struct error_list : error_draft<Fixed> {
  template <class T>
  using result_type = result<T>;
  bool committed = false;

  constexpr explicit error_list(std::size_t) {}

  static constexpr bool keeps_next() { return true; }
  constexpr void commit() { committed = true; }
  constexpr bool has_any() const { return committed; }
  template <class T>
  LRK_DETAIL_COLD_FOR_SPEED constexpr result<T> without_value() {
    return result<T>(this->draft());
  }
  template <class T>
  constexpr result<T> with_value(stored<T>&& value) {
    return std::move(value);
  }
};

template <bool Fixed>
struct error_list<true, Fixed> : error_draft<Fixed> {
  using errors_type = std::conditional_t<Fixed, few_errors, std::vector<error>>;
  template <class T>
  using result_type = recovery_result<T, errors_type>;
  errors_type errors;
  std::size_t count = 0;
  std::size_t most_kept;

  /// Errors past the first `limit` are only counted.
  constexpr explicit error_list(std::size_t limit)
      : most_kept(Fixed && few_errors::capacity < limit ? few_errors::capacity : limit) {}

  constexpr bool keeps_next() const { return count < most_kept; }
  LRK_DETAIL_COLD_FOR_SPEED constexpr void commit() {
    if (keeps_next()) errors.push_back(error(this->draft()));
    ++count;
    this->discard_draft();
  }
  constexpr bool has_any() const { return count != 0; }
  template <class T>
  LRK_DETAIL_COLD_FOR_SPEED constexpr result_type<T> without_value() {
    return {std::move(errors), count};
  }
  template <class T>
  constexpr result_type<T> with_value(stored<T>&& value) {
    if (!has_any()) return std::move(value);
    return {std::move(value), errors, count};
  }
};

} // namespace lrk::detail
