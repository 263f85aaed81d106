// Keeps a template's members from costing a program that does not use the template.
#pragma once

namespace lrk::detail {

template <class T, class Owner>
struct dependent_type {
  using type = T;
};

/// T, named so that it depends on the template parameter `Owner`. Named plainly, a `std::vector` or a
/// `std::optional` is instantiated as soon as the header is read, and each adds half a percent to its cost.
template <class T, class Owner>
using lazily = typename dependent_type<T, Owner>::type;

} // namespace lrk::detail
