// Keeps those sets of expected tokens that have too many runs to fit in a `wide_set`.
#pragma once

#include <lrk/support/hash.hpp>
#include <lrk/support/token_set.hpp>

#if !defined(__GNUC__)
#include <atomic>
#endif

namespace lrk::detail {

/// Keeps one copy of each set, for any number of threads. It is a digital search tree on the sets' hashes. A
/// link is written once and nothing is removed, so no lock is needed. It has no destructor: that of a grammar
/// type must outlive every error, even one in a static object.
template <int Capacity>
class basic_set_store {
public:
  /// The copy of `set`; null if there is none and the store is full.
  const token_set* keep(const token_set& set) {
    word hash = hash_seed;
    for (const std::uint32_t bits : set.words) hash = mix(hash, bits);
    for (node** link = &root_;; hash = hash << 1 | hash >> 63) {
      node* found = load(*link);
      if (found == nullptr) found = attach(*link, set);
      if (found == nullptr) return nullptr;
      if (found->set == set) return &found->set;
      link = &found->children[hash >> 63];
    }
  }

protected:
  struct node {
    token_set set;
    node* children[2]{};
  };
  node* root_ = nullptr;
  int size_ = 0;

private:
  /// Gives the node at `link`, which another thread may have put there first.
  node* attach(node*& link, const token_set& set) {
    if (load(size_) >= Capacity) return load(link);
    node* const fresh = new node{set};
    if (replace<node*>(link, nullptr, fresh))
      for (int size = load(size_); !replace(size_, size, size + 1);) size = load(size_);
    else
      delete fresh;
    return load(link);
  }

  // <atomic> would slow every program's build.
  template <class T>
  static T load(T& shared) {
#if defined(__GNUC__)
    return __atomic_load_n(&shared, __ATOMIC_ACQUIRE);
#else
    return std::atomic_ref(shared).load();
#endif
  }
  template <class T>
  static bool replace(T& shared, T before, T after) {
#if defined(__GNUC__)
    return __atomic_compare_exchange_n(&shared, &before, after, false, __ATOMIC_ACQ_REL, __ATOMIC_ACQUIRE);
#else
    return std::atomic_ref(shared).compare_exchange_strong(before, after);
#endif
  }
};

/// A store that frees its sets.
template <int Capacity>
class basic_owned_set_store : public basic_set_store<Capacity> {
public:
  basic_owned_set_store() = default;
  basic_owned_set_store(basic_owned_set_store&& other) noexcept : basic_set_store<Capacity>(other) {
    other.root_ = nullptr;
    other.size_ = 0;
  }
  ~basic_owned_set_store() { release(this->root_); }

private:
  static void release(typename basic_set_store<Capacity>::node* tree) {
    if (tree == nullptr) return;
    release(tree->children[0]);
    release(tree->children[1]);
    delete tree;
  }
};

/// The sets depend on the stack, so hostile texts could ask for exponentially many. This many take 35 MB.
inline constexpr int most_kept_sets = 1 << 16;
using set_store = basic_set_store<most_kept_sets>;
using owned_set_store = basic_owned_set_store<most_kept_sets>;

} // namespace lrk::detail
