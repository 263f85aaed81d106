// Shared ownership of an object of any type, in a form that a literal type can hold.
#pragma once

#include <utility>

namespace lrk::detail {

/// Does what a `std::shared_ptr<const void>` would, were that allowed in a constant expression. In a constant
/// expression it is always empty.
class kept_alive {
public:
  constexpr kept_alive() = default;
  /// Keeps a copy of `handle`, which is a smart pointer or the like.
  template <class Handle>
  static kept_alive of(const Handle& handle) {
    kept_alive made;
    made.share_ = new share_of<Handle>(handle);
    return made;
  }

  constexpr kept_alive(const kept_alive& other) : share_(other.share_ ? other.share_->copy() : nullptr) {}
  constexpr kept_alive(kept_alive&& other) noexcept : share_(std::exchange(other.share_, nullptr)) {}
  constexpr kept_alive& operator=(kept_alive other) noexcept {
    std::swap(share_, other.share_);
    return *this;
  }
  constexpr ~kept_alive() {
    if (share_ != nullptr) share_->release();
  }

private:
  struct share {
    virtual share* copy() const = 0;
    virtual void release() = 0;

  protected:
    ~share() = default;
  };
  template <class Handle>
  struct share_of final : share {
    Handle handle;

    explicit share_of(const Handle& kept) : handle(kept) {}
    share* copy() const override { return new share_of(handle); }
    void release() override { delete this; }
  };

  share* share_ = nullptr;
};

/// An error points into its grammar for the names of tokens. So whatever a run-time parser gives keeps the
/// grammar alive, in a private `grammar_`, if it holds an error.
struct grammar_access {
  template <class Holder>
  static kept_alive& in(Holder& holder) {
    return holder.grammar_;
  }
};

} // namespace lrk::detail
